import type { LucideIcon } from '@lucide/svelte';
import ChartLine from '@lucide/svelte/icons/chart-line';
import List from '@lucide/svelte/icons/list';
import type { Component } from 'svelte';
import DataScreen from './data/DataScreen.svelte';
import RunsScreen from './runs/RunsScreen.svelte';

/** A screen may take the segments of the address that follow its own key. */
export interface Section {
  key: string;
  title: string;
  screen: Component<{ path: string[] }> | Component<Record<string, never>>;
}

export const screenOf = ({ screen }: Section): Component<{ path: string[] }> => screen as Component<{ path: string[] }>;

/** The side bar, below the books. */
export const SECTIONS: (Section & { icon: LucideIcon })[] = [
  { key: 'data', title: 'Market data', icon: ChartLine, screen: DataScreen },
  { key: 'runs', title: 'Runs', icon: List, screen: RunsScreen },
];
