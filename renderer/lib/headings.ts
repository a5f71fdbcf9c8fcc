import { getContext, setContext } from 'svelte';

const KEY = Symbol('under a headline');

/** The cards inside this component stand under its own second-level heading. */
export const nestHeadings = (): void => void setContext(KEY, true);

export const cardHeading = (): 'h2' | 'h3' => (getContext(KEY) ? 'h3' : 'h2');
