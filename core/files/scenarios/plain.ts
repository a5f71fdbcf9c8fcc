// A plain table of shocks: a row for each scenario, a row for each factor, or a row for each shock.
import { InputError } from '../../errors.ts';
import type { Shock } from '../../market/scenario.ts';
import { placeOf, type Sheet } from '../read/sheet.ts';
import { checkWidths } from '../read/tables.ts';
import { shockReader, textAt } from './sheet.ts';
import type { Change, ScenarioSource } from './source.ts';

const FACTOR = /^((risk )?factor|variable)s?$/i;
const SCENARIO = /^(scenario|name|scenario name)s?$/i;
const NARRATIVE = /^(narrative|description)$/i;

const UNIT = /^(shock )?units?$/i;
const UNITS: [RegExp, (size: number) => string][] = [
  [/^(%|percent|per cent|pct)$/i, (size) => `${size}%`],
  [/^(bps?|basis points?)$/i, (size) => `${size}bp`],
  [/^(pp|percentage points?)$/i, (size) => `${Number((100 * size).toPrecision(15))}bp`],
  [/^(=|level)$/i, (size) => `=${size}`],
];

/** A shock that has a unit of its own keeps it. */
function inUnit(shock: Shock, unit: string, where: string): Shock {
  if (typeof shock === 'string' || !unit) return shock;
  const found = UNITS.find(([pattern]) => pattern.test(unit));
  if (found) return found[1](shock);
  throw new InputError(
    'bad-shock',
    `"${unit}" is not a unit of a shock. Write %, bp, pp or level, or leave it empty for the factor’s own move.`,
    where,
  );
}

const labelsOf = (sheet: Sheet, r: number): string[] => Array.from(sheet.rows[r], (_, c) => textAt(sheet, r, c));
const isHeader = (labels: string[]): boolean =>
  labels.filter(Boolean).length > 1 && labels.some((label) => FACTOR.test(label) || SCENARIO.test(label));
const headerRow = (sheet: Sheet): number => sheet.rows.slice(0, 50).findIndex((_, r) => isHeader(labelsOf(sheet, r)));
export const hasShockTable = (sheet: Sheet): boolean => headerRow(sheet) >= 0;

export function readPlain(sheet: Sheet): ScenarioSource {
  const top = headerRow(sheet);
  if (top < 0) {
    throw new InputError(
      'no-table',
      'No table of shocks was found. Head its first column "Scenario" if each row is a scenario, or "Factor" if each row is a factor.',
      placeOf(sheet),
    );
  }
  const labels = labelsOf(sheet, top);
  const [byFactor, byScenario, narrative, shock] = [FACTOR, SCENARIO, NARRATIVE, /^(shock|move|value)$/i].map(
    (pattern) => labels.findIndex((label) => pattern.test(label)),
  );
  const long = byFactor >= 0 && byScenario >= 0 && shock >= 0;
  const key = byFactor >= 0 ? byFactor : byScenario;
  const unit = labels.findIndex((label) => UNIT.test(label));
  const rest = labels.flatMap((label, c) => (label && ![key, narrative, unit].includes(c) ? [c] : []));
  const others = long ? [shock] : rest;
  const below = (c: number): string[] => sheet.rows.slice(top + 1).map((_, i) => textAt(sheet, top + 1 + i, c));
  const remarks = rest.filter((c) =>
    long ? c !== shock && c !== byScenario : below(c).some(Boolean) && !below(c).some((text) => /^\W*\d/.test(text)),
  );
  const columns = others.filter((c) => !remarks.includes(c));
  const found = new Map<string, { narrative: string; changes: Map<string, Change> }>();
  checkWidths(sheet, [top], [...sheet.rows.keys()].slice(top + 1), () => {});
  const shockAt = shockReader(sheet, top, columns);
  let bare = false;
  for (let r = top + 1; r < sheet.rows.length; r++) {
    for (const c of columns) {
      const written = shockAt(r, c);
      if (written === null) continue;
      const value = unit < 0 ? written : inUnit(written, textAt(sheet, r, unit), placeOf(sheet, r, labels[unit]));
      const [name, factor] = long
        ? [textAt(sheet, r, byScenario), textAt(sheet, r, key)]
        : key === byFactor
          ? [labels[c], textAt(sheet, r, key)]
          : [textAt(sheet, r, key), labels[c]];
      if (!name || !factor)
        throw new InputError('no-name', 'This row has a shock but no name. Give it one.', placeOf(sheet, r));
      const entry = found.get(name) ?? {
        narrative: long || key === byScenario ? textAt(sheet, r, narrative) : '',
        changes: new Map(),
      };
      if (entry.changes.has(factor))
        throw new InputError('duplicate', `"${name}" shocks "${factor}" twice. Keep one.`, placeOf(sheet, r));
      found.set(name, entry).get(name)?.changes.set(factor, { kind: 'shock', shock: value });
      bare ||= typeof value === 'number' && value !== 0;
    }
  }
  return {
    format: 'table',
    scenarios: [...found].map(([name, { narrative, changes }]) => ({
      about: { name, narrative, origin: { kind: 'file', description: sheet.file } },
      changes,
    })),
    warnings: [
      ...remarks.map((c) => `The column "${labels[c]}" was not read as shocks, and was left out.`),
      ...(bare
        ? [
            'Numbers without a unit are read in each factor’s own move: −0.2 is a fall of 20% in a price, and 1.5 is 150 bp on a rate quoted in percent.',
          ]
        : []),
    ],
  };
}
