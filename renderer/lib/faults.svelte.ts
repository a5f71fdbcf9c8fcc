import { untrack } from 'svelte';
import { keysIn } from '../../core/present/place.ts';

let shown = $state.raw<{ keys: string[] }[]>([]);

/** Marks the fields that a fault names, until the function that it returns is called. */
export function markFields(where: string): () => void {
  const fault = { keys: keysIn(where) };
  shown = [...untrack(() => shown), fault];
  return () => (shown = shown.filter((other) => other !== fault));
}

export const isAtFault = (key: string): boolean => shown.some(({ keys }) => keys.at(-1) === key || keys[0] === key);
