import type { Factor } from '../factor.ts';

const INDEX =
  /\b(index|market|mkt|benchmark|spx|gspc|spy|qqq|ndx|djia?|rut|nasdaq|dow jones|russell|g?daxi?|cac|ibex|sx5e|ukx|topix|n225|nky|hsi|smi|bvsp|bsesn)\b|s&p|sp ?500|stoxx|ftse|nikkei|hang ?seng|bovespa|sensex|nifty|msci \w/i;

/** A guess at whether an equity factor is a whole market's, unless its tag `index` says. */
export const isIndex = ({ name, kind, tags }: Factor): boolean =>
  kind === 'equity' && (tags?.index ? tags.index !== 'no' : INDEX.test(name.replace(/[_^]/g, ' ')));
