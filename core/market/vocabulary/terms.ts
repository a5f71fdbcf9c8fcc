// The words in which files give a holding's side and terms.
import { mentions, spells } from './words.ts';

/** −1 for what is owed, sold or paid, and 1 for what is held. "L" alone is settled by its column. */
export const signOf = spells<1 | -1>([
  [
    -1,
    'liabilit(y|ies)|passi[vf]\\w*|pasivos?|short( sales?| positions?)?|sold short|cr|credit|sell|sold|written|s|verkauf|vente|court|venta|cort[oa]|pay(er|s)?( fixed)?|sell protection|protection sold',
  ],
  [
    1,
    'assets?|a[ck]ti[vf]\\w*|long( positions?)?|dr|debit|buy|bought|purchased|a|b|l|kauf|achat|compra|larg[oa]|rec(eiver?|eives)?( fixed)?|buy protection|protection bought',
  ],
]);

/** The words that make a column one of sides, whatever its header. */
export const namesSide = spells([
  [
    true,
    '(long|short)( sales?| positions?)?|dr|cr|assets?|liabilit(y|ies)|a[ck]tiva|passiva|actif|passif|activo|pasivo',
  ],
]);

/** The side of a swap or a CDS, from its name. */
export const sideInName = mentions<1 | -1>([
  [-1, 'pay(er|s)?(?! float)|rec(eives?)? float\\w*|sell|sold'],
  [1, 'rec(eiver?|eives)?|pays? float\\w*|buy|bought'],
]);

/** Of a section's heading, or of a class. */
export const sideOfHeading = mentions<1 | -1>([
  [1, 'assets? (and|less|&) liabilities|net of liabilities'],
  [
    -1,
    'liabilit(y|ies)|passiva|passif|pasivos?|verbindlichkeiten|short (positions?|sales?)|sold short|^shorts?$|written options|options written',
  ],
  [1, '^(total |current |other )?assets?|aktiva|actif|activos?|long positions?|^longs?$'],
]);

export const rateTypeOf = mentions<'fixed' | 'floating' | 'zero' | 'linked'>([
  ['fixed', '(fix(ed)?|fxd?) (to )?(float\\w*|flt|frn|var\\w*)|step\\w*'],
  [
    'floating',
    'float\\w*|flt|frn|variable|var|adjustable|arm|tracker|variabel|flottant|revisable|sofr|euribor|sonia|libor|prime',
  ],
  ['zero', 'zero|none|discount|nullkupon'],
  ['linked', 'inflation\\w*|index linked'],
  ['fixed', 'fix(ed|e)?|fest\\w*|fij[oa]|frm'],
]);

/** The words that make a column one of rate types, whatever its header. */
export const namesRateType = spells([[true, '(fixed|floating|variable)( rate)?|float|fest|variabel|fixe|fij[oa]']]);

export const paysNoCoupon = mentions([[true, 't?bills?|zero|strips?|discount|commercial paper|bubill|btf|letras?']]);

export const repaymentOf = mentions<'bullet' | 'annuity' | 'linear'>([
  ['bullet', 'bullet|interest only|io|at maturity|non amorti[sz]ing|endfallig|in fine|al vencimiento'],
  ['linear', 'linear|straight line|equal principal|constant|ratentilgung|lineaire|lineal|sinkable'],
  ['annuity', 'annuit\\w*|amorti[sz]\\w*|level( pay\\w*)?|repayment|french|frances|instal+ments?|p&i'],
]);

export const frequencyOf = spells<1 | 2 | 4 | 12>([
  [2, '2|s|s a|6 ?m|semi.*|half.*|halbj.*|semestr.*'],
  [12, '12|m|1 ?m|month.*|monatl.*|mensu.*'],
  [1, '1|a|y|12 ?m|1 ?y|ann?u.*|year.*|jahrl.*'],
  [4, '4|q|3 ?m|quart.*|viertelj.*|trimestr.*'],
]);

export const dayCountOf = spells<'30/360' | 'act/360' | 'act/365' | 'act/act'>([
  ['30/360', '30.*'],
  ['act/360', 'a[a-z]* ?360.*'],
  ['act/365', 'a[a-z]* ?365.*'],
  ['act/act', 'a[a-z]* ?a.*'],
]);

export const rightOf = spells<'call' | 'put'>([
  ['call', 'c|cal|calls?|kauf\\w*'],
  ['put', 'p|puts?|verkauf\\w*'],
]);

export const exerciseOf = spells<'american' | 'european'>([
  ['american', 'a|am|ameri\\w+'],
  ['european', 'e|eu|europ\\w+'],
]);

export const accountingOf = mentions<'amortised-cost' | 'fair-value-oci' | 'fair-value'>([
  ['fair-value-oci', 'fvt?oci|oci|afs|available for sale|other comprehensive income'],
  ['fair-value', 'fvt?pl|fair value|trading|hft'],
  ['amortised-cost', 'amorti[sz]ed( cost)?|ac|htm|held to maturity|held for investment|hfi|loans and receivables'],
]);

/** Prices quoted in hundredths of a currency: pence, South African cents and agorot. The case of `GBp` matters. */
const MINOR_UNITS = new Map(
  Object.entries({
    GBp: 'GBP',
    GBX: 'GBP',
    GBx: 'GBP',
    gbx: 'GBP',
    ZAc: 'ZAR',
    ZAC: 'ZAR',
    ZAX: 'ZAR',
    ILA: 'ILS',
    ILa: 'ILS',
    USX: 'USD',
    USd: 'USD',
  }),
);
const SIGNS = new Map(Object.entries({ $: 'USD', US$: 'USD', '€': 'EUR', '£': 'GBP', '¥': 'JPY', Euro: 'EUR' }));

/** The currency that a cell names, and what one unit of a price in it is worth. */
export function currencyUnitOf(text: string): { code: string; unit: number } | undefined {
  const major = MINOR_UNITS.get(text) ?? (/^(p|pence)$/i.test(text) ? 'GBP' : undefined);
  if (major) return { code: major, unit: 0.01 };
  const code = SIGNS.get(text) ?? (/^[a-z]{3}$/i.test(text) ? text.toUpperCase() : undefined);
  return code ? { code, unit: 1 } : undefined;
}

export const isYes = spells([[true, 'y|yes|true|1|x|ja|oui|si']]);

/** The currency that a sign in an amount stands for. A dollar sign alone could be any dollar. */
export const currencyOfSign = (text: string): string | undefined => SIGNS.get(/US\$|[€£¥]/.exec(text)?.[0] ?? '');

/** The words before the date in a title such as "Fund Holdings as of Apr 06, 2023". */
export const DATE_IN_TITLE =
  /(?:\bas (?:of|at)|valuation date|holdings date|report date|\bper|\bstand|stichtag|\bau|\ben date du|\ba fecha(?: de)?|\bposiciones al?)[\s:,]+(.+)$/i;
