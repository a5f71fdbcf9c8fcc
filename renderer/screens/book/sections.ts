import AnalysesScreen from '../analyses/AnalysesScreen.svelte';
import LibraryScreen from '../library/LibraryScreen.svelte';
import NetworkScreen from '../network/NetworkScreen.svelte';
import OverviewScreen from '../overview/OverviewScreen.svelte';
import type { Section } from '../sections.ts';
import SetupScreen from '../setup/SetupScreen.svelte';
import BookHistory from '../roll/BookHistory.svelte';

export const BOOK_SECTIONS: Section[] = [
  { key: 'overview', title: 'Overview', letter: 'o', screen: OverviewScreen },
  { key: 'setup', title: 'Set-up', letter: 's', screen: SetupScreen },
  { key: 'network', title: 'Network', letter: 'n', screen: NetworkScreen },
  { key: 'analyses', title: 'Analyses', letter: 'a', screen: AnalysesScreen },
  { key: 'library', title: 'Scenario library', letter: 'l', screen: LibraryScreen },
  { key: 'history', title: 'History', letter: 'y', screen: BookHistory },
];

export const sectionsFor = ({ kind }: { kind: string | null }): Section[] =>
  BOOK_SECTIONS.filter(({ key }) => key !== 'network' || (kind && kind !== 'portfolio'));
