import type { LucideIcon } from '@lucide/svelte';
import ChartLine from '@lucide/svelte/icons/chart-line';
import Columns from '@lucide/svelte/icons/columns-2';
import Dashboard from '@lucide/svelte/icons/layout-dashboard';
import Library from '@lucide/svelte/icons/library';
import List from '@lucide/svelte/icons/list';
import Package from '@lucide/svelte/icons/package';
import ScrollText from '@lucide/svelte/icons/scroll-text';
import type { Section } from '../lib/section.ts';
import CompareScreen from './compare/CompareScreen.svelte';
import DataScreen from './data/DataScreen.svelte';
import HouseScreen from './library/HouseScreen.svelte';
import RecordsScreen from './records/RecordsScreen.svelte';
import RunsScreen from './runs/RunsScreen.svelte';
import SubmissionsScreen from './submissions/SubmissionsScreen.svelte';
import FirmScreen from './firm/FirmScreen.svelte';

/** The side bar, below the books. */
export const SECTIONS: (Section & { icon: LucideIcon })[] = [
  { key: 'firm', title: 'Dashboard', letter: 'b', icon: Dashboard, screen: FirmScreen },
  { key: 'data', title: 'Market data', letter: 'd', icon: ChartLine, screen: DataScreen },
  { key: 'house', title: 'House scenarios', letter: 'u', icon: Library, screen: HouseScreen },
  { key: 'runs', title: 'Runs', letter: 'r', icon: List, screen: RunsScreen },
  { key: 'compare', title: 'Compare', letter: 'c', icon: Columns, screen: CompareScreen },
  { key: 'submissions', title: 'Reports', letter: 'p', icon: Package, screen: SubmissionsScreen },
  { key: 'records', title: 'Records', letter: 'e', icon: ScrollText, screen: RecordsScreen },
];
