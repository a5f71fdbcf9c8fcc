import type { Section } from '../../lib/section.ts';
import AnalysesScreen from '../analyses/AnalysesScreen.svelte';
import { placeOf, PLACES } from '../analyses/places.ts';
import PlaceScreen from '../analyses/PlaceScreen.svelte';
import HoldingsScreen from '../holdings/HoldingsScreen.svelte';
import LibraryScreen from '../library/LibraryScreen.svelte';
import NetworkScreen from '../network/NetworkScreen.svelte';
import OverviewScreen from '../overview/OverviewScreen.svelte';
import SetupScreen from '../setup/SetupScreen.svelte';
import BookHistory from '../roll/BookHistory.svelte';

/** `kinds` are the kinds of book that have the section, if not all. */
export const BOOK_SECTIONS: (Section & { kinds?: string[]; forBanks?: true })[] = [
  { key: 'overview', title: 'Overview', letter: 'o', screen: OverviewScreen },
  { key: 'holdings', title: 'Holdings', letter: 'h', screen: HoldingsScreen, kinds: ['portfolio'] },
  {
    key: 'network',
    title: 'Network',
    letter: 'n',
    screen: NetworkScreen,
    kinds: ['interbank', 'clearing', 'reinsurance'],
  },
  { key: 'capital', title: PLACES.capital.title, letter: 'i', screen: PlaceScreen, forBanks: true },
  { key: 'risk', title: PLACES.risk.title, letter: 'v', screen: PlaceScreen },
  { key: 'manage', title: PLACES.manage.title, letter: 'm', screen: PlaceScreen },
  { key: 'find', title: PLACES.find.title, letter: 'f', screen: PlaceScreen },
  { key: 'contagion', title: PLACES.contagion.title, letter: 'x', screen: PlaceScreen, kinds: ['interbank'] },
  { key: 'library', title: 'Library', letter: 'l', screen: LibraryScreen },
  { key: 'returns', title: PLACES.returns.title, letter: 't', screen: PlaceScreen, kinds: ['portfolio'] },
  { key: 'history', title: 'Month by month', letter: 'y', screen: BookHistory },
  { key: 'setup', title: 'Set-up', letter: 's', screen: SetupScreen },
  { key: 'analyses', title: 'All methods', letter: 'a', screen: AnalysesScreen, unlisted: true },
];

export const sectionsFor = ({ kind, isBank }: { kind: string | null; isBank?: boolean }): Section[] =>
  BOOK_SECTIONS.filter(({ kinds, forBanks }) => (!kinds || kinds.includes(kind ?? '')) && (!forBanks || isBank));

/** The key of the section that an address within a book belongs to. */
export const sectionAt = ([key = 'overview', kind]: string[]): string =>
  key === 'analyses' && kind ? placeOf(kind) : key;
