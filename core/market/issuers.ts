// Who issued a bond: the issuer's class and country, from the bond's tags or else from its name.
import { type Country, countryOf } from './vocabulary/countries.ts';

const ISSUER_CLASSES = ['government', 'agency', 'supranational', 'local government', 'company'] as const;
type IssuerClass = (typeof ISSUER_CLASSES)[number];

export interface Issuer {
  class: IssuerClass;
  country?: Country;
}

const GOVERNMENT =
  /\b(treasur(y|ies)|treas|tsy|ust|^t(?= \d)|bundesrep|sovereign|govt|government(?![ -]related)|gilts?|bunds?|bundesrepublik|jgb|oat|btps?)\b/i;
/** A legal form or an industry. Many companies borrow through a subsidiary called Treasury. */
const COMPANY =
  /\b(plc|ltd|(un)?limited|inc|llc|dac|gmbh|ag|bv|nv|sa|corp(orates?|oration)?|banking|financials?|industr\w+|consumer|utilit\w+|energy|technology|communications?|insurance)\b/i;
const AGENCY =
  /\b(agenc(y|ies)|government national mortgage|federal (national|home loan|farm)|fannie|freddie|ginnie|fnma|fhlmc|gnma|kfw)\b/i;
const SUPRANATIONAL =
  /\b(supranationals?|european (investment bank|union|stability mechanism)|world bank|ibrd|eib|(asian|african|inter-american) development bank)\b/i;
const LOCAL = /\b(local authorit(y|ies)|municipals?|province of|city of)\b/i;
/** The words around a country in the formal name of its state. */
const STATE_FORM =
  /\b(the|of|federal|federative|federation|people'?s|democratic|socialist|arab|islamic|oriental|republic|kingdom|commonwealth|state|sultanate|grand duchy|government|govt)\b/g;

/** The state that a name such as "Kingdom of Spain 2% 2030" or "ITALY (REPUBLIC OF)" begins with, if it is nothing more. */
function stateNamed(name: string): Country | undefined {
  const words = name.toLowerCase().replace(/[\d%].*|\b(mtn|regs|144a)\b.*/, '');
  const outside = words.replace(/\(.*/, '');
  const candidates = [outside, outside.replace(STATE_FORM, ' ')].map((text) => text.replace(/[\s,]+/g, ' ').trim());
  // A short word is more likely a ticker than a country's code.
  return candidates.map((text) => (text.length > 3 ? countryOf(text) : undefined)).find(Boolean);
}

/** Whether a government issued a bond. Its `classes`, such as its sector and group, count before its name. */
export const isGovernment = (name: string, classes: readonly (string | undefined)[]): boolean =>
  GOVERNMENT.test(classes.join(' ')) ||
  ((GOVERNMENT.test(name) || !!stateNamed(name)) && !COMPANY.test([name, ...classes].join(' ')));

interface Described {
  name: string;
  group?: string;
  tags?: Record<string, string>;
}

function classOf({ name, group, tags = {} }: Described): IssuerClass {
  const stated = ISSUER_CLASSES.find((one) => one === tags.issuerClass?.trim().toLowerCase());
  if (stated) return stated;
  const issuer = tags.issuer ?? name;
  if (AGENCY.test(issuer)) return 'agency';
  if (isGovernment(issuer, [tags.sector, group])) return 'government';
  const text = [issuer, tags.sector].join(' ');
  if (SUPRANATIONAL.test(text)) return 'supranational';
  if (LOCAL.test(text)) return 'local government';
  return AGENCY.test(text) ? 'agency' : 'company';
}

/** The tags `issuerClass` and `country` decide. Otherwise the issuer's name, the sector and the group do. */
export function describeIssuer(bond: Described): Issuer {
  const { name, tags = {} } = bond;
  return { class: classOf(bond), country: tags.country ? countryOf(tags.country) : stateNamed(tags.issuer ?? name) };
}

/** Only a government's debt in its own currency is taken to have no credit risk. An unknown country is taken as the currency's. */
export function isRiskFree(bond: Described, currency: string | undefined): boolean {
  const issuer = describeIssuer(bond);
  return issuer.class === 'government' && (!issuer.country || !currency || issuer.country.currency === currency);
}
