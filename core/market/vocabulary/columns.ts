// The roles that a column of a holdings file can have, and the headers that mean each, in English, German, French and
// Spanish, and in FinDatEx's tripartite template (TPT). Where several columns fit a role, the earlier header wins.
import { CURRENCY_CODES } from '../currencies.ts';
import { plainWords } from './words.ts';

const role = (title: string, ...headers: string[]): { title: string; headers: string[] } => ({
  title,
  headers: headers.flatMap((line) => line.split('|')),
});

const BOOK_VALUES =
  'amount|balance|current balance|outstanding|outstanding amount|outstanding balance|outstanding principal|principal balance|current upb|current actual upb|upb|book value|carrying amount|carrying value|saldo|buchwert|restschuld|betrag|solde|encours|montant|capital restant du|importe|saldo vivo';

export const COLUMN_ROLES = {
  name: role(
    'Name',
    'name|security name|holding name|instrument name|security description|investment name|fund name|name of issuer',
    'bezeichnung|wertpapier|wertpapiername|wertpapierbezeichnung|nom|libelle|designation|titre|nombre|denominacion|valor|valeur',
    'security|description|holding|holdings|instrument|investment|position|asset|item|product|issuer|issuer name|company|company name|descripcion',
  ),
  description: role('Description', 'description|security description|title|title of class|descripcion|beschreibung'),
  factor: role(
    'Ticker',
    'factor|ticker|ticker symbol|symbol|stock ticker|holding ticker|issuer ticker|bloomberg ticker|bbg ticker|curve point',
    'emittententicker|kurzel|mnemonique|mnemo|symbole|simbolo|ticker del emisor|symbol cusip|epic|ric|code',
  ),
  id: role(
    'Identifier',
    'isin|isin code|code isin|codigo isin|cusip|sedol|wkn|figi|identification code of the instrument',
    'security id|security identifier|id|identifier|loan id|loan number|trade id|contract id|deal id',
  ),
  issuer: role('Issuer', 'issuer|issuer name|obligor|borrower|emittent|emetteur|emisor'),
  assetClass: role(
    'Asset class',
    'asset class|asset type|asset category|anlageklasse|assetklasse|classe d actifs|classe d actif|clase de activo|clase de activos',
    'type|class|category|typ|art|categorie|tipo|clase',
  ),
  securityType: role(
    'Security type',
    'security type|instrument type|holding type|product type|investment type|sec type|loan type|sub category|product',
    'wertpapierart|gattung|produktart|type d instrument|type de titre|nature|tipo de instrumento|tipo de activo|type',
  ),
  cic: role('Solvency II CIC code', 'cic|cic code|cic code of the instrument'),
  value: role(
    'Market value',
    'base market value|market value base|market value base currency|market value in base currency|value in base|base value|position value in base|market valuation in portfolio currency',
    'market value|market val|mkt val|mkt value|mv|current value|total value|fair value|position value|dirty value|traded market value|current market value|total market value|ending value|value|valuation',
    'marktwert|kurswert|wert|valeur de marche|valeur boursiere|valorisation|valeur|valor de mercado|valoracion|efectivo|valor',
    'long market value|long value|long mv',
    `exposure|size|${BOOK_VALUES}`,
  ),
  shortValue: role('Value of a short', 'short market value|short value|short mv'),
  localValue: role(
    'Value in its own currency',
    'local market value|market value local|market value local currency|market value in local currency|local value|value local|market valuation in quotation currency|wert in fremdwahrung|valeur en devise',
  ),
  weight: role(
    'Weight',
    'weight|weighting|portfolio weight|valuation weight|allocation|market value pct|pct of net assets|pct of fund|pct of funds|pct of portfolio|pct of account|pct of nav|pct of market value|pct weight|pct net assets|percentage of fund|pct of acct|percent of fund|percent of funds|percent of assets|percent of account|of net assets',
    'gewichtung|gewicht|anteil|poids|ponderation|peso|ponderacion',
  ),
  dv01: role('DV01', 'dv01|pv01|bpv'),
  face: role(
    'Face value',
    'par|par value|par amount|current face|face|face value|face amount|nominal|nominal value|nominal amount|principal|principal amount',
    'nennwert|nennbetrag|nominale|valeur nominale|montant nominal|valor nominal|importe nominal',
  ),
  quantity: role(
    'Quantity',
    'quantity|qty|shares|shares held|number of shares|no of shares|units|units held|shares par|shares par value|shares or principal amount|shrs or prn amt|contracts|lots',
    'stuck|stuckzahl|stucke|anzahl|menge|bestand|stuck nominal|quantite|nombre de titres|cantidad|titulos|acciones|participaciones|position|holding',
  ),
  notional: role(
    'Notional',
    'notional|notional value|notional amount|market exposure in portfolio currency|nominalwert|notionnel|valeur notionnelle|nocional|valor nocional',
  ),
  price: role(
    'Price',
    'clean price|market price|last price|close price|closing price|current price|mark price|share price|unit price|price|local price|px last|last|mark',
    'kurs|aktueller kurs|preis|cours|prix|precio|cotizacion',
  ),
  multiplier: role(
    'Multiplier',
    'multiplier|mult|contract size|contract multiplier|contract size for derivatives|point value|lot size|kontraktgrosse|multiplikator|multiplicateur|quotite|multiplicador',
  ),
  side: role(
    'Side',
    'side|direction|balance sheet side|bs side|asset liability|asset or liability|a l|long short|long or short|l s|buy sell|b s|payoff profile|pay receive|pay rec|protection|position type|dr cr|debit credit|short|is short|short flag',
    'seite|bilanzseite|richtung|sens|lado|sentido',
  ),
  currency: role('Currency', 'currency|ccy|curr|cur|currency code|currency primary|wahrung|whg|devise|divisa|moneda'),
  localCurrency: role(
    'Own currency',
    'market currency|local currency|trading currency|trade currency|market ccy|local ccy|trading ccy|trade ccy',
    'marktwahrung|handelswahrung|devise de marche|devise du marche|divisa de mercado|divisa del mercado',
  ),
  quoteCurrency: role(
    'Currency of the price',
    'price currency|quotation currency|security currency|kurswahrung|devise de cotation|divisa de cotizacion',
  ),
  baseCurrency: role(
    'Base currency',
    'base currency|base ccy|portfolio currency|fund currency|reporting currency|basiswahrung|fondswahrung|devise de reference|divisa base',
  ),
  fxRate: role(
    'Exchange rate',
    'fx rate|exchange rate|fx rate to base|fx|wechselkurs|devisenkurs|taux de change|tipo de cambio',
  ),
  coupon: role(
    'Coupon or rate',
    'coupon|coupon rate|cpn|coupon yield|fixed rate|interest rate|int rate|current interest rate|current rate|note rate|rate',
    'kupon|zinssatz|zins|nominalzins|taux|taux d interet|taux du coupon|cupon|tipo de interes|tasa',
  ),
  maturity: role(
    'Maturity or expiry',
    'maturity|maturity date|final maturity|final maturity date|mat date|matures|redemption date|due date|end date|termination date|years to maturity',
    'expiry|expiry date|forward date|delivery date|expiration|expiration date|exp date',
    'falligkeit|endfalligkeit|verfall|echeance|date d echeance|maturite|vencimiento|fecha de vencimiento',
  ),
  start: role('Start date', 'issue date|issue month|issue d|origination date|start date|orig date|funded date'),
  term: role('Original term', 'term|term months|loan term|original term|original loan term|laufzeit|duree|plazo'),
  remainingTerm: role('Remaining term', 'remaining term|remaining months|months to maturity|restlaufzeit'),
  instalment: role('Instalment', 'installment|instalment|monthly payment|mensualite|cuota'),
  rateType: role(
    'Rate type',
    'rate type|coupon type|interest type|interest rate type|coupon kind|fixed floating|fixed or floating|fixed variable|zinsart|kupontyp|type de taux|tipo de tasa|tipo de cupon',
  ),
  reset: role(
    'Next repricing',
    'next repricing|next repricing date|repricing|repricing date|next reset|next reset date|reset date|zinsanpassung|nachste zinsanpassung|zinsbindung|prochaine revision|proxima revision',
  ),
  resetFrequency: role(
    'Repricing frequency',
    'repricing frequency|reset frequency|rate reset|repricing period|reset period',
  ),
  referenceRate: role(
    'Reference rate',
    'reference rate|rate index|floating index|index|benchmark|interest rate index name|referenzzins|taux de reference',
  ),
  margin: role('Margin', 'margin|interest rate margin|quoted margin|reset margin|marge|aufschlag|diferencial'),
  repayment: role(
    'Repayment',
    'repayment|repayment type|amortisation|amortization|amortisation type|amortization type|redemption type|tilgung|tilgungsart|amortissement|amortizacion',
  ),
  cpr: role('Prepayment rate (CPR)', 'cpr|prepayment|prepayment rate'),
  psa: role('Prepayment speed (PSA)', 'psa|psa speed'),
  callDate: role('Call date', 'call date|next call date|next call|first call date|call put date|kundigungstermin'),
  callPrice: role('Call price', 'call price|next call price'),
  indexRatio: role('Index ratio', 'index ratio|inflation factor|index factor'),
  frequency: role(
    'Coupon frequency',
    'frequency|freq|coupon frequency|coupon freq|payment frequency|payment freq|coupon payment frequency|coupons a year|frequence|periodicite|frecuencia',
  ),
  dayCount: role('Day count', 'day count|day count convention|day count basis|dcc|basis|zinsmethode'),
  duration: role(
    'Duration',
    'effective duration|eff duration|eff dur|option adjusted duration|oad|effektive duration|duration|duracion|modified duration to next option exercise date',
  ),
  modifiedDuration: role(
    'Modified duration',
    'modified duration|mod duration|mod dur|modified duration to maturity date|modifizierte duration|sensibilite|duracion modificada',
  ),
  yield: role('Yield', 'ytm|yield to maturity|yield|rendite|rendement|tir'),
  core: role('Core share of a deposit', 'core|core share|core pct'),
  life: role('Life of a deposit', 'life|average life|behavioural life|behavioral life'),
  right: role('Put or call', 'put call|call put|put or call|right|option type|call put cap floor|c p|p c'),
  strike: role('Strike', 'strike|strike price|exercise price|basispreis|prix d exercice|precio de ejercicio'),
  exercise: role('Exercise', 'exercise|exercise type|exercise style'),
  underlying: role(
    'Underlying',
    'underlying|underlying symbol|underlying ticker|reference entity|basiswert|sous jacent|subyacente',
  ),
  underlyingPrice: role(
    'Underlying’s price',
    'underlying price|spot|spot price|last valuation price of the underlying asset',
  ),
  volatility: role('Implied volatility', 'implied volatility|implied vol|iv|volatility'),
  spread: role('Spread', 'par spread|cds spread|spread'),
  buyCurrency: role('Currency bought', 'buy currency|buy ccy|currency bought|bought currency|currency purchased'),
  buyAmount: role('Amount bought', 'buy amount|amount bought|bought amount|amount purchased'),
  sellCurrency: role('Currency sold', 'sell currency|sell ccy|currency sold|sold currency'),
  sellAmount: role('Amount sold', 'sell amount|amount sold|sold amount'),
  volume: role('Daily volume', 'adv|average daily volume|avg daily volume|average volume|avg volume'),
  date: role(
    'Holdings’ date',
    'as of|as of date|valuation date|holdings date|position date|report date|reporting date|date|stichtag|datum|date de valorisation|fecha',
  ),
  group: role('Group', 'group|desk|strategy|gruppe|groupe|grupo'),
  account: role(
    'Account',
    'account name|account|account number|account id|account name number|depot|konto|compte|cuenta',
  ),
  accountType: role('Type of account', 'account type'),
  sector: role('Sector', 'sector|gics sector|industry|industry group|sektor|branche|secteur'),
  rating: role(
    'Rating',
    'rating|credit rating|composite rating|s&p rating|moody s rating|moodys rating|fitch rating|credit quality|s&p|moody s|moodys|notation|calificacion',
  ),
  country: role(
    'Country',
    'country|country of risk|country code|issuer country|location|domicile|region|land|standort|pays|lieu|pais|localizacion',
  ),
  solvency: role('Solvency II class', 'solvency|solvency ii|solvency class|solvency ii class'),
  segment: role('Segment', 'segment|loan segment|portfolio segment|exposure class|segmento'),
  riskWeight: role('Risk weight', 'risk weight|rw|risikogewicht|ponderation du risque|ponderacion de riesgo'),
  accounting: role(
    'Accounting',
    'accounting|accounting treatment|accounting category|accounting classification|ifrs 9 category|measurement category|bewertungskategorie',
  ),
  pd: role('Probability of default', 'pd|probability of default|12m pd|1y pd|ausfallwahrscheinlichkeit'),
  lgd: role('Loss given default', 'lgd|loss given default|verlustquote'),
};

export type Field = keyof typeof COLUMN_ROLES;
export const FIELDS = Object.keys(COLUMN_ROLES) as Field[];

/** A header with one of these words could change the risk, so it is never passed over in silence. */
const BEARS_ON_RISK =
  /\b(side|direction|long short|strike|multiplier|contract size|repric\w*|reset\w*|repay\w*|prepay\w*|amorti\w*|floating|rate type|callable|call (date|schedule)|put date|cap rate|rate (cap|floor)|floor|barrier|leverage|hedged?|conversion (ratio|price)|interest only|balloon)\b/;

export const bearsOnRisk = (header: string): boolean => BEARS_ON_RISK.test(plainWords(header));

const compact = (words: string): string => words.replaceAll(' ', '');

export interface HeaderMeaning {
  field: Field;
  /** Lower is a better fit for that field. */
  rank: number;
}

const MEANINGS = Map.groupBy(
  FIELDS.flatMap((field) => COLUMN_ROLES[field].headers.map((header, rank) => ({ key: compact(header), field, rank }))),
  ({ key }) => key,
);

const UNIT_AT_END = / (in|en|pct|bps?|000s?|000 s|k|m|mn|bn|mio|thousands|millions|billions|years|yrs|months)$/;

/** A header's spellings, from the fullest to the one without its brackets, units and currency. */
function spellingsOf(header: string): string[] {
  // The TPT numbers its headers, as in `17_Instrument_name`.
  const unnumbered = header.replace(/^\d{1,4}[a-z]?_/, '');
  const spellings = [plainWords(unnumbered)];
  let words = plainWords(unnumbered.replace(/[([].*?[)\]]/g, ' '));
  for (;;) {
    spellings.push(words);
    const isCurrency = words.at(-4) === ' ' && CURRENCY_CODES.has(words.slice(-3).toUpperCase());
    const shorter = isCurrency ? words.slice(0, -4) : words.replace(UNIT_AT_END, '');
    if (shorter === words) return spellings;
    words = shorter;
  }
}

/** Every role that a header can have. */
export function meaningsOf(header: string): HeaderMeaning[] {
  // In the TPT, this is the fund's own price.
  if (header.length > 120 || /^8_share_price$/i.test(header)) return [];
  for (const spelling of spellingsOf(header)) {
    const found = MEANINGS.get(compact(spelling));
    if (found) return found;
  }
  return [];
}

const BOOKED = new Set(BOOK_VALUES.split('|'));

/** Whether a column holds a banking book's balances, which are face values. */
export const isBookValue = (header: string): boolean => spellingsOf(header).some((words) => BOOKED.has(words));
