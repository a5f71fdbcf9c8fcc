// A table of shocks, a desk's own or the Bank of England's by asset class and horizon.
import { InputError, listNames } from '../../errors.ts';
import type { FileOptions } from '../../market/data/data-source.ts';
import type { Shock } from '../../scenarios/shocks.ts';
import type { Records } from '../read/records.ts';
import { placeOf, quote, textOf } from '../read/sheet.ts';
import { bareUnit, MEASURE_WORDS, type StatedUnit, unitIn } from '../read/units.ts';
import { shockReader, textAt } from './shock-cells.ts';
import { findLayout, horizonIn, type Layout } from './shock-layout.ts';
import { ABSOLUTE_POINTS, inClassMeasure, inUnit } from './shock-units.ts';
import type { Change, ScenarioSource, SourceScenario } from './source.ts';

const measured = (unit: StatedUnit | null): StatedUnit | null => (unit?.measure ? unit : null);

/** Each row's asset class or section, with the measure that may follow its name over a row or two. */
function classesOf(records: Records, { assetClass }: Layout): Map<number, { note: string }> {
  const sections = [...records.roles].flatMap(([r, role]) => (role === 'section' || role === 'footer' ? [r] : []));
  const classes = new Map<number, { note: string }>();
  let last = { note: '' };
  for (const r of [...records.rows, ...sections].sort((a, b) => a - b)) {
    const cell = records.roles.has(r) ? records.sheet.rows[r].find((one) => textOf(one)) : records.cell(r, assetClass);
    const label = textOf(cell).replace(/\s+/g, ' ');
    if (
      label.startsWith('(') ||
      (label && /\([^)]*$/.test(last.note) && !label.includes('(') && (/\)$/.test(label) || !unitIn(last.note)))
    )
      last.note += ` ${label}`;
    else if (label) last = { note: label };
    classes.set(r, last);
  }
  return classes;
}

function classUnit(note: string): StatedUnit | null {
  const unit = measured(unitIn(note));
  return unit?.measure !== 'bp' && ABSOLUTE_POINTS.test(note) ? { measure: 'pp', source: note } : unit;
}

function unitInColumn(records: Records, r: number, c: number): StatedUnit | null {
  const text = records.text(r, c);
  const unit = measured(bareUnit(text) ?? unitIn(text));
  // A percentage in a column of units has always been a share of the level.
  if (unit || !text) return unit && { ...unit, source: unit.measure === 'percent' ? `${text}, relative` : text };
  const message = `"${text}" is not a unit of a shock. Write %, bp, pp or level, or leave it empty for the factor’s own move.`;
  throw records.fault(r, c, message, 'bad-shock');
}

/** Whether an asset class's bare numbers are fractions: no price falls by more than 1, and few shocks rise by more. */
function areFractions(records: Records, shocks: (Shock | null)[], r: number): boolean {
  const bare = shocks.filter((shock) => typeof shock === 'number');
  if (bare.some((size) => size < -1) || 2 * bare.filter((size) => size > 1).length > bare.length) return false;
  if (!records.sheet.separator || bare.every((size) => !size)) return true;
  const message =
    'Saved as text, percentages lose their scale. Import the XLSX file, or write each of these shocks with its % sign.';
  throw new InputError('not-a-workbook', message, placeOf(records.sheet, r));
}

export function readShockTable(records: Records, options: FileOptions & { size?: string }): ScenarioSource {
  const { sheet, columns, headings, rows, warnings } = records;
  const layout = findLayout(records, options.size);
  const { factor, scenario, shocks } = layout;
  const long = factor >= 0 && scenario >= 0;
  const horizons = new Map(factor < 0 ? [] : shocks.map((c) => [c, horizonIn(headings[c].labels)]));
  const traded = records.find(/liquidity horizon/i) >= 0;
  const boe = !long && (traded || layout.assetClass >= 0) && shocks.length > 0 && shocks.every((c) => horizons.get(c));
  const text = (r: number, c: number): string => records.text(r, c) && textAt(sheet, r, headings[c].column);
  const absent: string[] = [];
  const read = shockReader(
    sheet,
    rows,
    shocks.map((c) => headings[c]),
    options.decimal,
  );
  const shockAt = (r: number, c: number): Shock | null => read(r, headings[c]);
  const classes = classesOf(records, layout);
  const members = Map.groupBy(rows, (r) => classes.get(r));
  const fractions = new Map<unknown, boolean>();

  function changeAt(r: number, c: number, shock: Shock): Change {
    const group = classes.get(r) as { note: string };
    const ofClass = classUnit(group.note);
    const ofRow = unitInColumn(records, r, layout.unit) ?? measured(unitIn(text(r, factor)));
    const unit =
      ofRow ??
      (boe ? ofClass : null) ??
      measured(headings[c].unit) ??
      ofClass ??
      measured(headings[Math.max(factor, scenario)].unit) ??
      measured(records.tableUnit);
    if (unit?.measure && (boe || typeof shock === 'number'))
      records.units.add(`“${unit.source.replace(/, relative$/, '')}” was taken as ${MEASURE_WORDS[unit.measure]}.`);
    if (boe && unit && unit === ofClass) {
      if (unit.measure !== 'bp' && !fractions.has(group))
        fractions.set(
          group,
          areFractions(
            records,
            (members.get(group) ?? []).flatMap((row) => shocks.map((one) => shockAt(row, one))),
            r,
          ),
        );
      return inClassMeasure(shock, unit, !!fractions.get(group));
    }
    if (unit || typeof shock === 'string') return inUnit(shock, unit);
    if (boe && traded) {
      const message = `"${group.note}" does not say whether its shocks are a percentage change or basis points. State that under the asset class.`;
      throw new InputError('no-measure', message, placeOf(sheet, r));
    }
    bare ||= shock !== 0;
    return { kind: 'shock', shock };
  }

  const found = new Map<string, SourceScenario>();
  let bare = false;
  let above = '';
  for (const r of rows) {
    // With a row for each shock, a scenario is often named on its first row alone.
    const own = (above = text(r, scenario) || (long ? above : ''));
    for (const c of shocks) {
      const shock = shockAt(r, c);
      if (shock === null) {
        if (/\p{L}/u.test(textOf(records.cell(r, c))))
          absent.push(`${placeOf(sheet, r, columns[c])}: ${quote(records.cell(r, c))}`);
        continue;
      }
      const span = horizons.get(c);
      const across =
        boe && span ? `${traded ? 'Traded risk' : sheet.name || 'Market move'}, ${span.label}` : columns[c];
      const name = scenario < 0 ? across : own && span ? `${own}, ${span.label}` : own;
      const variable = factor < 0 ? columns[c] : text(r, factor);
      if (!name || !variable)
        throw new InputError(
          'no-name',
          `This row has a shock but no name. Give it one, or set "skipRows" to [${r + 1}].`,
          placeOf(sheet, r),
        );
      const entry = found.get(name) ?? {
        about: {
          name,
          narrative: scenario >= 0 ? text(r, layout.narrative) : '',
          origin: { kind: 'file', description: sheet.file },
          ...(span && { horizon: span.horizon }),
          ...(boe &&
            traded && {
              narrative: 'The Bank of England’s traded-risk shocks at this liquidity horizon.',
              tags: ['Bank of England'],
              sets: ['Traded risk'],
            }),
        },
        changes: new Map(),
      };
      if (entry.changes.has(variable))
        throw new InputError('duplicate', `"${name}" shocks "${variable}" twice. Keep one.`, placeOf(sheet, r));
      found.set(name, entry);
      entry.changes.set(variable, changeAt(r, c, shock));
    }
  }
  const spellings = Map.groupBy(found.keys(), (name) => name.normalize('NFKC').toLowerCase().replace(/[\s.]/g, ''));
  const alike = [...spellings.values()].find(({ length }) => long && length > 1);
  if (alike) warnings.push(`${listNames(alike)} were taken as different scenarios. If they are one, spell it one way.`);
  if (absent.length)
    warnings.push(
      `${absent[0]} was read as no shock${absent.length > 1 ? `, as were ${absent.length - 1} more such cells` : ''}. Give it a shock, or clear it.`,
    );
  if (layout.remarks.length && !boe)
    warnings.push(
      `These columns were not read as shocks, and were left out: ${listNames(layout.remarks.map((c) => columns[c]))}.`,
    );
  if (bare)
    warnings.push(
      'Numbers without a unit are read in each factor’s own move: −0.2 is a fall of 20% in a price, and 1.5 is 150 bp on a rate quoted in percent.',
    );
  return { format: boe ? 'boe' : 'table', scenarios: [...found.values()], warnings, accounts: [records.account()] };
}
