// What the labels of totals say.

const TOTAL =
  '(?:sub[- ]?|sous[- ])?(?:totals?|totale|totaal|totaux|totalt)|(?:zwischen|gesamt|end)?summe|sum|summa|suma|(?:ins)?gesamt\\p{L}*|итого|всего|razem';
const WHOLE =
  'grand|overall|accounts?|portfolio|fund|net|gross|all|general|général|holdings|positions|book|assets?|value|market|investments|nav|depot|of|the';
const AVERAGE = '(?:weighted )?(?:average|mean)';
/** A label that says "total" and no more. */
const PLAIN = new RegExp(
  `^\\W*(?:(?:(?:${WHOLE}) )*(?:${TOTAL}|${AVERAGE})(?: (?:${WHOLE}))*(?: \\(.*\\))?|(?:sub[- ]?total|grand total|zwischensumme)\\b.*|net assets?(?: value)?|[合小総][计計]|总计)[\\s:*]*$`,
  'iu',
);
/** "Total equities", but also "Total Return Fund". */
export const PHRASE = new RegExp(`(?:^|[^\\p{L}])(?:${TOTAL})(?!\\p{L})|[合小総][计計]`, 'iu');
export const SECURITY =
  /total (return|(stock|bond|world|international|us) \p{L}|market (index|etf|fund))|\b(inc|plc|se|sa|ltd|corp|etf)\b/iu;
export const GROUP = new RegExp(
  `^(?:(?:${WHOLE}|equit(?:y|ies)|stocks|shares|bonds|fixed income|funds|commodities|alternatives|aktien|anleihen)(?: |:?$))+$`,
  'iu',
);
export const TICKER = /^[A-Z\d][A-Z\d.^=/-]{0,11}$/;

export const saysTotal = (text: string): boolean => text.length < 80 && PLAIN.test(text);
export const saysAverage = (text: string): boolean => /average|mean/i.test(text);
