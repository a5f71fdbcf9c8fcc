import type { PositionDetail, Profile } from '../../analyses/basics/position-detail.ts';
import type { Frame } from '../../analyses/execute.ts';
import type { Field } from '../../books/instruments/fields.ts';
import { dayToIso, isoToDay } from '../../market/calendar.ts';
import type { Chart } from '../chart.ts';
import { capitalise, fixed, money, moneyFormats, number, percent } from '../format.ts';
import type { Figure, Presentation } from '../presentation.ts';
import type { Table } from '../table.ts';

type Detail = PositionDetail & { frame: Frame };

const MAX_LISTED = 6;

function plainText(value: unknown, key = ''): string {
  if (typeof value === 'number') return ['margin', 'cpr', 'coupon'].includes(key) ? percent(value) : number(value, 6);
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value !== 'object' || value === null) return String(value);
  if (!Array.isArray(value))
    return Object.entries(value)
      .map(([name, own]) => `${name} ${plainText(own, name)}`)
      .join(', ');
  const listed = value.slice(0, MAX_LISTED).map((entry) => plainText(entry));
  return listed.join('; ') + (value.length > MAX_LISTED ? `; and ${value.length - MAX_LISTED} more` : '');
}

function termText({ input }: Field, value: unknown): string {
  if (typeof input === 'object') return Object.keys(input).find((label) => input[label] === value) ?? String(value);
  if (input === 'percent') return percent(value as number);
  if (input === 'margin') return percent((value as { margin: number }).margin);
  if (input === 'money') return money((value as { amount: number }).amount, (value as { currency: string }).currency);
  return input === 'when' && typeof value === 'number' ? `In ${number(value)} years` : plainText(value);
}

function termsTable({ terms, issuer, holding }: Detail): Table {
  const rows = [
    ...terms.map(({ field, value }) => [field.label, termText(field, value)]),
    ['Currency', holding.currency],
    ['Issuer', issuer && [capitalise(issuer.class), issuer.country].filter(Boolean).join(', ')],
    ['Rating', issuer?.rating ?? null],
  ];
  return { title: 'Terms', columns: [{ label: 'Term' }, { label: 'Value' }], rows: rows.filter(([, text]) => text) };
}

function paymentsTable({ payments, holding, frame: { asOf } }: Detail): Table[] {
  if (!payments.length) return [];
  const amount = (value: number, currency = holding.currency): Table['rows'][number][number] =>
    value ? { value, text: money(Math.round(value), currency) } : null;
  const rows = payments.map(({ years, interest, principal, currency }) => [
    asOf ? dayToIso(isoToDay(asOf) + Math.round(years * 365.25)) : `${fixed(years, 2)} years`,
    amount(interest, currency),
    amount(principal, currency),
  ]);
  const columns = [{ label: 'Date' }, { label: 'Interest', format: number }, { label: 'Principal', format: number }];
  return [
    {
      title: 'Expected cash flows',
      caption: 'On today’s curve, allowing for prepayments and the chance of a call.',
      columns,
      rows,
    },
  ];
}

function profileChart({ against, unit, points }: Profile, { holding: { value }, frame }: Detail): Chart {
  const label = value === null ? 'Profit' : 'Value';
  return {
    kind: 'xy',
    title: `${label} against ${against === 'Interest rates' ? 'interest rates' : against}`,
    x: { label: `Change, ${unit}`, format: number, min: points[0][0], max: points[points.length - 1][0] },
    y: { label, format: moneyFormats(frame).short },
    series: [{ name: label, type: 'line', points: points.map(([shock, profit]) => [shock, (value ?? 0) + profit]) }],
    marks: [{ label: 'Today', x: 0 }],
    height: 240,
  };
}

export function presentPosition(detail: Detail): Pick<Presentation, 'figures' | 'charts' | 'tables'> {
  const { value, exposure, spread, averageLife, impliedVolatility, yield: yearly } = detail.holding;
  const { short } = moneyFormats(detail.frame);
  const figure = (label: string, own: number | null, write: (value: number) => string): Figure[] =>
    own === null ? [] : [{ label, value: own, text: write(own) }];
  return {
    figures: [
      ...figure('Value', value, short),
      ...figure('Exposure', exposure === value ? null : exposure, short),
      ...figure('Yield to maturity', yearly, (rate) => percent(rate, 2)),
      ...figure('Spread', spread, (rate) => `${fixed(1e4 * rate, 0)}\u00a0bp`),
      ...figure('Average life', averageLife, (years) => `${fixed(years, 1)} years`),
      ...figure('Volatility', impliedVolatility, (rate) => percent(rate, 1)),
    ],
    charts: detail.profiles.map((profile) => profileChart(profile, detail)),
    tables: [termsTable(detail), ...paymentsTable(detail)],
  };
}
