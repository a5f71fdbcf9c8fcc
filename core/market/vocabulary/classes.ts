// What a row of a holdings file is, by the words of its class, its section's heading or its name.
import { mentions, spells } from './words.ts';

export const ROW_TYPES = {
  share: { title: 'Share', plural: 'shares' },
  fund: { title: 'Other priced holding', plural: 'other priced holdings' },
  bond: { title: 'Bond', plural: 'bonds' },
  pool: { title: 'Mortgage pool', plural: 'mortgage pools' },
  loan: { title: 'Loan', plural: 'loans' },
  deposit: { title: 'Deposit', plural: 'deposits' },
  cash: { title: 'Cash line', plural: 'cash lines' },
  future: { title: 'Future', plural: 'futures' },
  forward: { title: 'FX forward', plural: 'FX forwards' },
  option: { title: 'Option', plural: 'options' },
  swap: { title: 'Interest rate swap', plural: 'interest rate swaps' },
  cds: { title: 'Credit default swap', plural: 'credit default swaps' },
  excluded: { title: 'Not modelled', plural: 'not modelled' },
};
export type RowType = keyof typeof ROW_TYPES;

/**
 * Beside the types: `derivative` is one that is not named or has no pricer, `capital` is a bank's own funds, `mixed` says
 * only that a row is cash or a derivative, and `wrapper` is a fund that may hold anything.
 */
export type RowClass = Exclude<RowType, 'excluded'> | 'derivative' | 'capital' | 'mixed' | 'wrapper';

const UNPRICED_DERIVATIVES =
  'swaptions?|warrants?|optionsscheine?|(total return|equity|inflation|cross currency|currency|variance|basis) swaps?|(fx|currency|futures?|rate|bond) options?|options? on futures?|trs|cfds?|fop|fsfop|war|caps? floors?|zertifikate?';
const POOLS =
  'r?mbs|pass thr(ough|u)|mortgage backed|mortgage pools?|agency (fixed rate|mortgages?)|tbas?|umbs|cmos?|remics?';
const SIGHT_DEPOSITS =
  '(current|checking|savings|sight|demand|transaction(al)?|now|call) (accounts?|deposits?)|non maturity deposits?|nmds?|savings|girokont(o|en)|sichteinlagen?|spareinlagen?|tagesgeld|comptes? courants?|depots? a vue|livrets?|cuentas? corrientes?|depositos? a la vista';

/** Of a class column or a section's heading. */
export const classOf = mentions<RowClass>([
  ['mixed', '(cash|liquidites|efectivo) (and|und|et|y|&)( or| oder| ou| o)? deriv\\w*'],
  ['cash', '(cash )?collateral( and margins?)?|margins?|variation margin'],
  ['derivative', UNPRICED_DERIVATIVES],
  ['bond', 'certificates? of deposits?|bonds? (and |& )?cds|cds (and |& )?bonds?'],
  ['cds', 'cds|credit default( swaps?)?|cdx|itraxx'],
  ['forward', 'forwards?|fwds?|fx|ndfs?|devisentermin\\w*|change a terme|seguros? de cambio'],
  ['swap', 'swaps?|irs|ois|zinsswaps?|permutas?'],
  ['option', 'options?|opt|optionen|opcion(es)?|puts?|^calls?$'],
  ['future', 'futures?|fut|futuros?|terminkontrakte?|contrats? a terme'],
  ['derivative', 'derivatives?|derivate?|derives?|derivados?'],
  [
    'capital',
    '(share|tier 1|cet1|equity) capital|(shareholders?|owners?)( s)? (equity|funds)|retained earnings|own funds|eigenkapital|capitaux propres|fondos propios|^capital$',
  ],
  ['deposit', `${SIGHT_DEPOSITS}|deposits?|einlagen?|festgeld|termingeld|depots a terme|depositos?`],
  [
    'cash',
    'cash|central bank (reserves|balances)|^reserves$|money market|mmf|repos?|repurchase agreements?|currency|geldmarkt\\w*|liquiditat|barmittel|kasse|bankguthaben|liquidites?|tresorerie|especes|monetaire|efectivo|liquidez|tesoreria|monetario',
  ],
  [
    'fund',
    '(bond|fixed income|commodity|income|debt|hedge) (funds?|etfs?)|rentenfonds|fonds obligataires?|private equity|commodit(y|ies)|cmdty|crypto\\w*|precious metals?|rohstoffe?',
  ],
  ['bond', 'cmbs|commercial mortgage backed|covered|pfandbriefe?'],
  ['pool', POOLS],
  [
    'share',
    'equit(y|ies)|stocks?|stk|shares?|common|ordinary|preferred|adrs?|gdrs?|reits?|aktien?|actions?|accion(es)?|renta variable',
  ],
  [
    'loan',
    'loans?|mortgages?|lending|leases?|advances|overdrafts?|credit cards?|darlehen|kredite?|hypotheken?|prets?|prestamos?|hipotecas?',
  ],
  [
    'bond',
    'bonds?|fixed (income|interest)|notes?|bills?|debt|debentures?|treasur(y|ies)|govt|government|sovereigns?|corporates?|corp|municipals?|munis?|gilts?|tips|abs|clos?|asset backed|frns?|commercial paper|borrowings?|funding|\\w*anleihen?|renten|schuldverschreibung(en)?|obligations?|obligacion(es)?|bonos?|renta fija|letras?',
  ],
  ['wrapper', 'funds?|etfs?|etps?|unit trusts?|oeics?|ucits|\\w*fonds|opcvm|sicav|fondos?'],
]);

/** Of a holding's name. Companies are named after anything, so these are narrower than the words of a class. */
export const classInName = mentions<RowClass>([
  ['derivative', 'swaptions?|warrants?|wts|total return swap|trs|cfd'],
  [
    'fund',
    '(bonds?|treasury|treasuries|gilts?|fixed income|aggregate|tips|high yield|municipal|muni|gold|silver|commodity|bitcoin)\\b(?! (miners?|mining|money))(?!.*\\bmoney\\b).*\\b(etf|etc|fund|fd|ucits|index|idx|trust)|(ishares|vanguard|spdr|xtrackers|pimco)\\b.*\\b(bonds?|bd|treasury|gilts?|tips|gold(?! min))',
  ],
  ['cds', 'cds|cdx|itraxx'],
  ['swap', 'irs|interest rate swap|(payer|receiver) swap'],
  ['forward', '(fx|currency) (forward|fwd)|purchased \\w{3} sold \\w{3}|\\w{3} ?\\w{3} (forward|fwd)$'],
  [
    'future',
    'e ?mini|(futures?|futr?) (\\w+ )?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec) ?\\d+|(index|bond|note|bund|bobl|gilt|\\d+) futures?$',
  ],
  [
    'pool',
    'umbs|tba|remics?|gnma\\d?|ginnie mae|^(fn|fr|fg|g2|gn) [a-z]{0,2}\\d{4,6}|(fannie mae|freddie mac|ginnie mae|fnma|fhlmc|gnma)\\b.*\\b(pool|\\d\\d ?yr)',
  ],
  ['capital', '^(equity|share capital|shareholders equity|retained earnings|own funds|eigenkapital)$'],
  ['deposit', `^(\\w+ ){0,2}(${SIGHT_DEPOSITS}|deposits)$|(term|time|fixed) deposits?`],
  [
    'cash',
    '^(\\w{3} |us dollar |net |total )?cash(?! america| converters)|cash( balance| account| equivalents?| reserves?)?$|money (market|fund)|^(kasse|barmittel|bankguthaben|liquidites?|efectivo|liquidez|us dollars?|euros?|(british )?pounds?( sterling)?|(japanese )?yen|swiss francs?|pending activity)$',
  ],
  ['loan', '(loans?|mortgages|darlehen|prets|prestamos)$|term loan'],
  [
    'bond',
    '(treasury|treas|tsy|t) (notes?|bonds?|bills?|nts?|bds?|n b)|(senior|sr|subordinated|sub) (notes?|nts?)|gilt|frn|bonds?$|\\w*anleihe',
  ],
]);

/** Solvency II's Complementary Identification Code: two letters for the country, then a category and a subcategory. */
const CIC: Record<string, RowClass> = {
  1: 'bond',
  2: 'bond',
  3: 'share',
  4: 'fund',
  41: 'share',
  43: 'cash',
  5: 'bond',
  6: 'bond',
  7: 'cash',
  8: 'loan',
  9: 'fund',
  A: 'future',
  B: 'derivative',
  B1: 'option',
  C: 'derivative',
  C1: 'option',
  D: 'derivative',
  D1: 'swap',
  E: 'derivative',
  E2: 'forward',
  F: 'derivative',
  F1: 'cds',
};

export function classOfCic(code: string): RowClass | undefined {
  const category = /^[A-Z]{2}([\dA-F]\d)$/i.exec(code)?.[1].toUpperCase();
  return category ? (CIC[category] ?? CIC[category[0]]) : undefined;
}

/** A broker's "Type" says which part of the account holds a row, and not what the row is. */
export const isAccountType = spells([[true, 'cash|margin|short|financing']]);

/** A title over one of several tables that together make one book. */
export const namesAccount = mentions([
  [true, 'accounts?|acct|ira|roth|401 ?k|joint|individual|brokerage|isa|sipp|trust|depot|konto|compte|pea|cuenta'],
]);

export const isInflationLinked = mentions([
  [true, 'inflation|infl|tips|cpi|index linked|linkers?|i l|tii|oat ?e?i|btp ?e?i|inflationsindexiert\\w*|indexee?s?'],
]);

/** Mortgage pools that a US agency guarantees, and so have no credit spread. */
export const isAgency = mentions([
  [
    true,
    'agency|^(fn|fr|fg|g2|gn)|government national|federal (national|home loan)|umbs|tba|fannie|freddie|ginnie|fnma|fhlmc|gnma\\d?|mbs pass through',
  ],
]);

export type DepositCategory = 'retail-transactional' | 'retail-other' | 'wholesale' | 'financial';

/** The categories of Delegated Regulation 2024/857, for deposits without a maturity. */
export const depositCategoryOf = mentions<DepositCategory>([
  ['wholesale', 'non financial'],
  ['financial', 'financial|interbank|banks'],
  ['wholesale', 'wholesale|corporate|commercial|business|firmenkunden|entreprises?|empresas?'],
  ['retail-other', 'non transactional|savings|spar\\w+|tagesgeld|livrets?|epargne|ahorro'],
  ['retail-transactional', SIGHT_DEPOSITS],
  ['retail-other', 'retail'],
]);
