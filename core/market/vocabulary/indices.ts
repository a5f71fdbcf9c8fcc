// Stock market indices, by the names and codes that vendors and regulators give them.
import type { Factor } from '../factor.ts';

export interface StockIndex {
  /** Its place in the table, which identifies it. Of two indices in one currency, the earlier is the benchmark. */
  rank: number;
  currency?: string;
}

const INDICES: [currency: string | undefined, words: string][] = [
  ['USD', 's&p ?500|sp ?500|spx|gspc|spy'],
  ['USD', 'russell'],
  ['USD', 'nasdaq|ndx|qqq|ixic'],
  ['USD', 'dow jones|djia?'],
  ['USD', 'rut'],
  ['EUR', 'euro ?stoxx|stoxx ?50e?|sx5e'],
  ['EUR', 'eurobloc|msci emu'],
  ['EUR', 'stoxx|msci europe|ftse ?eurofirst'],
  ['EUR', 'g?daxi?'],
  ['EUR', 'cac|fchi'],
  ['EUR', 'ftse ?mib'],
  ['EUR', 'ibex'],
  ['GBP', 'ftse ?100|ukx|ftse(?= index$|$)'],
  ['GBP', 'ftse ?(250|350|all.share)'],
  ['JPY', 'nikkei|n225|nky'],
  ['JPY', 'topix'],
  ['CHF', 'smi|swiss market'],
  ['HKD', 'hang ?seng|hsi'],
  ['CNY', 'csi ?300|shanghai'],
  ['INR', 'sensex|bsesn|nifty|bse ?100'],
  ['KRW', 'kospi'],
  ['TWD', 'taiex|taiwan stock'],
  ['SGD', 'straits times'],
  ['IDR', 'jakarta'],
  ['AUD', 'asx ?[23]00'],
  ['CAD', 'tsx'],
  ['BRL', 'i?bovespa|bvsp'],
  ['ZAR', 'jse'],
  ['SEK', 'omx ?(stockholm|s30)'],
  ['DKK', 'omx ?(copenhagen|c2[05])'],
  ['NOK', 'obx'],
  ['TRY', 'bist ?(30|100)'],
  [undefined, 'msci \\w+|ftse'],
  ['USD', 's&p(?![/ ]?(merval|e?lli))'],
];
const PATTERNS = INDICES.map(([, words]) => new RegExp(`\\b(?:${words})(?![a-z])`, 'i'));
const SAYS_INDEX = /\b(index|market|mkt|benchmark|equity|equities)\b/i;

const spaced = (name: string): string => name.replace(/[_^]/g, ' ').trim();

/** The well-known index that a name mentions. */
export function indexNamed(name: string): StockIndex | undefined {
  const text = spaced(name);
  const rank = PATTERNS.findIndex((pattern) => pattern.test(text));
  return rank < 0 ? undefined : { rank, currency: INDICES[rank][0] };
}

/** Whether an equity factor's name is that of a whole market. Bloomberg's `AAPL US Equity` is one share. */
export const namesIndex = (name: string): boolean =>
  !/ [A-Z]{2} equity$/i.test(name) && (!!indexNamed(name) || SAYS_INDEX.test(spaced(name)));

/** Whether an equity factor is a whole market's. Its tag `index` decides, and otherwise its name. */
export const isIndex = ({ name, kind, tags }: Pick<Factor, 'name' | 'kind' | 'tags'>): boolean =>
  kind === 'equity' && (tags?.index ? !/^(no|false)$/i.test(tags.index) : namesIndex(name));
