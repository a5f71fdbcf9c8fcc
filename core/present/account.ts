// An import's account of itself, for the window and the terminal.
import type { Account, Role } from '../market/data/account.ts';
import { plural } from './format.ts';
import type { Review } from '../books/build/review.ts';

const REASONS: Record<Role, [one: string, several: string]> = {
  total: ['a total', 'totals'],
  lot: ['a lot of a holding that has a summary', 'lots of holdings that have a summary'],
  section: ['a section’s heading', 'sections’ headings'],
  header: ['a repeated header', 'repeated headers'],
  footer: ['a note', 'notes'],
  projection: ['a projection', 'projections'],
  table: ['part of another table', 'part of another table'],
  skipped: ['skipped as you asked', 'skipped as you asked'],
  capital: ['own funds, which are what the other rows come to', 'own funds, which are what the other rows come to'],
  closed: ['a debt with nothing outstanding', 'debts with nothing outstanding'],
  regulation: ['the same sensitivity under another regulation', 'the same sensitivities under other regulations'],
  'no-factor': ['without a factor', 'without a factor'],
};

export const writeSum = (value: number): string => value.toLocaleString('en-US', { maximumFractionDigits: 2 });

export function accountLines({ place, rows, left, units, total }: Account): string[] {
  const leftLines = left.map(({ role, count, rows: first, label }) => {
    const listed = first.join(', ') + (count > first.length ? ` and ${writeSum(count - first.length)} more` : '');
    const example = label && ` (“${label}”${count > 1 ? ', …' : ''})`;
    return `Left out ${count > 1 ? 'rows' : 'row'} ${listed}: ${REASONS[role][count > 1 ? 1 : 0]}${example}.`;
  });
  const stated = total?.stated === undefined ? '' : `; the file says ${writeSum(total.stated)}`;
  return [
    `Read ${plural(rows, 'row')} of ${place}.`,
    ...leftLines,
    ...units.slice(0, 8),
    ...(units.length > 8 ? [`${units.length - 8} more units were taken as the file states them.`] : []),
    ...(total ? [`“${total.column}” comes to ${writeSum(total.sum)}${stated}.`] : []),
  ];
}

/** What became of each column of a holdings file, and its own figures beside ours. */
export function reviewLines({ columns, checks }: Review): string[] {
  const headersOf = (wanted: (role: string) => boolean): string =>
    columns.flatMap(({ header, roles }) => (wanted(roles[0]) ? [`“${header}”`] : [])).join(', ');
  const lists = {
    'Columns used': headersOf((role) => role !== 'tag' && role !== 'unused'),
    'Kept as tags': headersOf((role) => role === 'tag'),
    'Not used': headersOf((role) => role === 'unused'),
  };
  return [
    ...Object.entries(lists).flatMap(([title, headers]) => (headers ? [`${title}: ${headers}.`] : [])),
    ...checks.map(({ label, file, ours }) => `${label}: ${writeSum(ours)} here, and ${writeSum(file)} in the file.`),
  ];
}
