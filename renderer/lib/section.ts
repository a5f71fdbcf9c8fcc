import type { Component } from 'svelte';

/** A screen may take the segments of the address that follow its own key. */
export interface Section {
  key: string;
  title: string;
  /** G and then this letter opens it. */
  letter: string;
  /** Left out of the side bar. */
  unlisted?: boolean;
  screen: Component<{ path: string[] }> | Component<Record<string, never>>;
}

export const screenOf = ({ screen }: Section): Component<{ path: string[] }> => screen as Component<{ path: string[] }>;
