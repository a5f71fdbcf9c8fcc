// Random books of every type, written in random layouts, come back with the same risk or with a question.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitToMarket } from '../../core/books/build/fit-market.ts';
import { InputError } from '../../core/errors.ts';
import { DOLLARS, FACTORS, importFile, riskOf } from './holdings-market.ts';

/** Each column's headers, in English twice, German, French and Spanish. */
const HEADERS = {
  name: ['Name', 'Security Description', 'Bezeichnung', 'Libellé', 'Nombre'],
  ticker: ['Ticker', 'Symbol', 'Kürzel', 'Mnémonique', 'Símbolo'],
  class: ['Asset Class', 'Security Type', 'Anlageklasse', "Classe d'actifs", 'Clase de activo'],
  side: ['Side', 'Long/Short', 'Richtung', 'Sens', 'Sentido'],
  quantity: ['Quantity', 'Shares/Par', 'Stückzahl', 'Quantité', 'Cantidad'],
  price: ['Price', 'Last Price', 'Kurs', 'Cours', 'Precio'],
  value: ['Market Value', 'Mkt Val', 'Marktwert', 'Valeur de marché', 'Valor de mercado'],
  currency: ['Currency', 'Ccy', 'Währung', 'Devise', 'Divisa'],
  coupon: ['Coupon', 'Interest Rate', 'Kupon', 'Taux', 'Cupón'],
  maturity: ['Maturity', 'maturity_date', 'Fälligkeit', 'Échéance', 'Vencimiento'],
  rateType: ['Rate Type', 'Coupon Type', 'Zinsart', 'Type de taux', 'Tipo de cupón'],
  margin: ['Margin (%)', 'Quoted Margin (%)', 'Aufschlag (%)', 'Marge (%)', 'Diferencial (%)'],
  repayment: ['Repayment', 'Amortization', 'Tilgung', 'Amortissement', 'Amortización'],
  multiplier: ['Multiplier', 'Contract Size', 'Kontraktgröße', 'Multiplicateur', 'Multiplicador'],
  notional: ['Notional', 'Notional Amount', 'Nominalwert', 'Notionnel', 'Nocional'],
};
const CLASSES = {
  share: ['Equity', 'STK', 'Aktien', 'Actions', 'Acciones'],
  cash: ['Cash', 'Money Market', 'Geldmarkt', 'Liquidités', 'Liquidez'],
  bond: ['Fixed Income', 'Corporate Bond', 'Anleihen', 'Obligations', 'Renta fija'],
  loan: ['Loan', 'Term loans', 'Darlehen', 'Prêts', 'Préstamos'],
  pool: ['MBS', 'Mortgage-backed', 'MBS', 'MBS', 'MBS'],
  deposit: ['Current accounts', 'Demand deposits', 'Sichteinlagen', 'Comptes courants', 'Cuentas corrientes'],
  future: ['Futures', 'FUT', 'Terminkontrakte', 'Contrats à terme', 'Futuros'],
  option: ['Options', 'OPT', 'Optionen', 'Options', 'Opciones'],
  forward: ['FX Forward', 'Forwards', 'Devisentermingeschäft', 'Change à terme', 'Seguro de cambio'],
  swap: ['Swap', 'IRS', 'Zinsswap', 'Swaps', 'Permutas'],
  cds: ['CDS', 'Credit default swap', 'CDS', 'CDS', 'CDS'],
};
const SIDES = [
  ['Long', 'Short'],
  ['Buy', 'Sell'],
  ['Kauf', 'Verkauf'],
  ['Achat', 'Vente'],
  ['Compra', 'Venta'],
];
const FLOATING = ['Floating', 'Variable', 'Variabel', 'Variable', 'Variable'];
const ANNUITY = ['Annuity', 'Amortizing', 'Annuität', 'Annuités', 'Francés'];

/** Each type as the position that it is, and as the cells that a file gives for it. */
function holdingOf({ kind, size, sign, level, years, currency }, k) {
  const name = `Holding ${'ABCDEFGHIJ'[k]}`;
  const units = sign * size;
  const coupon = (level % 40) / 800 + 0.01;
  const maturity = `${2026 + years}-03-25`;
  const price = 95 + (level % 10);
  const debt = (terms, cells) => ({
    position: {
      type: 'bond',
      currency,
      notional: 1000 * units,
      value: 10 * units * price,
      coupon,
      maturity,
      frequency: currency === 'EUR' ? 1 : 2,
      dayCount: currency === 'USD' ? '30/360' : 'act/act',
      ...terms,
    },
    cells: { quantity: 1000 * units, price, value: 10 * units * price, coupon, maturity, currency, ...cells },
  });
  const makers = {
    share: () => ({
      position: { type: 'linear', factor: 'VNX', value: units * level, currency },
      cells: { ticker: 'VNX', quantity: units, price: level, value: units * level, currency },
    }),
    cash: () => ({ position: { type: 'cash', value: units, currency }, cells: { value: units, currency } }),
    bond: () => debt(),
    floater: () => debt({ floating: { margin: 0.01 }, frequency: 4 }, { class: 'bond', floats: true, margin: 1 }),
    loan: () => debt({ repayment: 'annuity', frequency: 12 }, { amortises: true }),
    pool: () => debt({ pool: true, frequency: 12 }),
    deposit: () => ({
      position: { type: 'deposit', balance: -1000 * size, rate: coupon, category: 'retail-transactional' },
      cells: { value: -1000 * size, coupon },
    }),
    future: () => ({
      position: { type: 'future', factor: 'S&P 500', contracts: units, multiplier: 5, price: 5000 },
      cells: { ticker: 'S&P 500', quantity: units, price: 5000, multiplier: 5, value: 0 },
    }),
    option: () => ({
      position: {
        type: 'option',
        right: 'put',
        exercise: 'american',
        factor: 'QRL',
        quantity: units,
        multiplier: 100,
        strike: 95,
        expiry: '2025-12-19',
        price: 4,
      },
      cells: { ticker: 'QRL251219P00095000', quantity: units, price: 4, value: 400 * units },
    }),
    forward() {
      const legs = [
        { currency: 'GBP', amount: 100 * size },
        { currency: 'USD', amount: 125 * size },
      ];
      const [buy, sell] = sign > 0 ? legs : legs.toReversed();
      return {
        position: { type: 'fx-forward', buy, sell },
        cells: { name: `GBP/USD ${k}`, quantity: 100 * units, value: 0 },
      };
    },
    swap: () => ({
      position: {
        type: 'swap',
        notional: 1000 * size,
        rate: coupon,
        maturity,
        receive: sign > 0 ? 'fixed' : 'floating',
      },
      cells: { notional: 1000 * units, coupon, maturity, value: 0 },
    }),
    cds: () => ({
      position: {
        type: 'cds',
        notional: 1000 * size,
        coupon,
        spread: coupon,
        maturity,
        protection: sign > 0 ? 'bought' : 'sold',
      },
      cells: { notional: 1000 * units, coupon, maturity, value: 0 },
    }),
  };
  const { position, cells } = makers[kind]();
  return { position: { name, ...position }, cells: { name, class: kind, currency: 'USD', ...cells } };
}

function fileOf(holdings, { language, sideColumn, inPercent, converted, thousands, sections, pence, total, order }) {
  const isEnglish = language < 2;
  const write = (figure) =>
    isEnglish ? String(Number(figure.toPrecision(12))) : String(Number(figure.toPrecision(12))).replace('.', ',');
  const rows = holdings.map(({ cells: { floats, amortises, ...cells } }) => {
    const isShort = [cells.quantity, cells.notional, cells.value].some((figure) => figure < 0);
    const row = {
      ...cells,
      class: CLASSES[cells.class][language],
      side: sideColumn || cells.notional ? SIDES[language][Number(isShort)] : undefined,
    };
    row.value *= (converted ? DOLLARS[cells.currency] : 1) / (thousands ? 1000 : 1);
    for (const key of sideColumn ? ['quantity', 'notional', 'value'] : []) row[key] &&= Math.abs(row[key]);
    if (inPercent) row.coupon &&= 100 * row.coupon;
    if (!isEnglish)
      row.maturity &&= row.maturity
        .split('-')
        .reverse()
        .join(language === 2 ? '.' : '/');
    if (pence && cells.class === 'share' && cells.currency === 'GBP')
      Object.assign(row, { price: 100 * row.price, currency: 'GBp' });
    return {
      ...row,
      rateType: floats ? FLOATING[language] : undefined,
      repayment: amortises ? ANNUITY[language] : undefined,
    };
  });
  const keys = ['name', ...order].filter(
    (key) => rows.some((row) => row[key] !== undefined) && (key !== 'class' || !sections),
  );
  const unit = [converted && 'USD', thousands && '000s'].filter(Boolean).join(' ');
  const separator = isEnglish ? ',' : ';';
  const line = (row) =>
    keys.map((key) => (typeof row[key] === 'number' ? write(row[key]) : (row[key] ?? ''))).join(separator);
  const header = keys.map((key) => HEADERS[key][language] + (key === 'value' && unit ? ` (${unit})` : ''));
  const body = sections
    ? [...Map.groupBy(rows, (row) => row.class)].flatMap(([title, own]) => [title, ...own.map(line)])
    : rows.map(line);
  const sum = { name: 'Total', value: rows.reduce((all, { value }) => all + value, 0) };
  return [header.join(separator), ...body, ...(total && converted ? [line(sum)] : [])].join('\n');
}

const holding = fc.record({
  kind: fc.constantFrom('floater', ...Object.keys(CLASSES)),
  size: fc.integer({ min: 11, max: 9000 }),
  sign: fc.constantFrom(1, 1, -1),
  level: fc.integer({ min: 3, max: 400 }),
  years: fc.integer({ min: 2, max: 25 }),
  currency: fc.constantFrom('USD', 'USD', 'EUR', 'GBP'),
});
const others = Object.keys(HEADERS).slice(1);
const layout = fc.record({
  language: fc.integer({ min: 0, max: 4 }),
  order: fc.shuffledSubarray(others, { minLength: others.length }),
  ...Object.fromEntries(
    ['sideColumn', 'inPercent', 'converted', 'thousands', 'sections', 'pence', 'total'].map((key) => [
      key,
      fc.boolean(),
    ]),
  ),
});

test('a book comes back with its own risk or with a question, and never as another book', async () => {
  let questions = 0;
  const runs = Number(process.env.RUNS ?? 150);
  const property = fc.asyncProperty(fc.array(holding, { minLength: 2, maxLength: 8 }), layout, async (drawn, how) => {
    const holdings = drawn.map(holdingOf);
    const text = fileOf(holdings, how);
    const built = await importFile(text, { baseCurrency: 'USD' }).catch((error) => error);
    if (built instanceof InputError) return void questions++;
    if (built instanceof Error) throw built;
    const positions = holdings.map(({ position }) => position);
    const meant = await riskOf(fitToMarket({ kind: 'portfolio', currency: 'USD', positions }, FACTORS).book);
    const scale = Object.values(meant).reduce((sum, figure) => sum + Math.abs(figure), 1);
    for (const [measure, figure] of Object.entries(await riskOf(built.book)))
      expect(Math.abs(figure - meant[measure]), `${measure} of\n${text}\n`).toBeLessThan(
        0.003 * Math.abs(meant[measure]) + 1e-4 * scale,
      );
  });
  await fc.assert(property, { seed: 28, numRuns: runs, endOnFailure: true });
  expect(questions).toBeLessThan(runs / 10);
}, 600_000);
