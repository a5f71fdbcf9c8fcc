// The types of loan for which the Federal Reserve publishes loss rates, and the words by which banks call them.

export const LOAN_TYPES = {
  'first-lien': 'Residential mortgages',
  'junior-lien': 'Home equity',
  commercial: 'Commercial and industrial',
  'commercial-property': 'Commercial real estate',
  'credit-card': 'Credit cards',
  'other-consumer': 'Other consumer',
  other: 'Other loans',
  all: 'All loans',
} as const;
export type LoanType = keyof typeof LOAN_TYPES;

/** The first that matches decides. */
const WORDS: [LoanType, RegExp][] = [
  ['credit-card', /\bcards?\b/i],
  ['junior-lien', /\b(helocs?|home equity|junior liens?|second (liens?|mortgages?))\b/i],
  [
    'commercial-property',
    /\b(cre|commercial (real estate|property|mortgages?)|construction|multi.?family|land development|nonfarm nonresidential)\b/i,
  ],
  ['first-lien', /\b(mortgages?|residential|1.4 family|first liens?|home loans?|housing)\b/i],
  ['other-consumer', /\b(consumer|auto|car|student|personal|instal+ment|retail|overdrafts?)\b/i],
  ['commercial', /\b(c ?& ?i|commercial|industrial|business|corporates?|smes?)\b/i],
  ['other', /\b(agricultur\w+|farm\w*|leases?|other loans)\b/i],
  ['all', /\b(loans?|lending|advances)\b/i],
];

const SECURITIES =
  /\b(securities|bonds?|notes?|paper|[rc]?mbs|abs|backed|treasur\w+|agency|municipals?|reserves?|due from|fed funds)\b/i;

/** Undefined for a security, and for a name that says nothing of a loan. */
export function loanTypeOf(name: string): LoanType | undefined {
  const words = name.replaceAll('_', ' ');
  return SECURITIES.test(words) ? undefined : WORDS.find(([, pattern]) => pattern.test(words))?.[0];
}
