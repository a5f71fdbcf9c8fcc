import AnalysesScreen from '../analyses/AnalysesScreen.svelte';
import LibraryScreen from '../library/LibraryScreen.svelte';
import OverviewScreen from '../overview/OverviewScreen.svelte';
import type { Section } from '../sections.ts';
import SetupScreen from '../setup/SetupScreen.svelte';

/** The screens of every book. */
export const BOOK_SECTIONS: Section[] = [
  { key: 'overview', title: 'Overview', letter: 'o', screen: OverviewScreen },
  { key: 'setup', title: 'Set-up', letter: 's', screen: SetupScreen },
  { key: 'analyses', title: 'Analyses', letter: 'a', screen: AnalysesScreen },
  { key: 'library', title: 'Scenario library', letter: 'l', screen: LibraryScreen },
];
