// A plain table of shocks: a row for each scenario, a row for each factor, or a row for each shock.
import { InputError } from '../../errors.ts';
import { placeOf, type Sheet } from '../read/sheet.ts';
import { checkWidths } from '../read/tables.ts';
import { shockReader, textAt } from './sheet.ts';
import type { Change, ScenarioSource } from './source.ts';

const FACTOR = /^((risk )?factor|variable)s?$/i;
const SCENARIO = /^(scenario|name|scenario name)s?$/i;
const NARRATIVE = /^(narrative|description)$/i;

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
  const others = long ? [shock] : labels.flatMap((label, c) => (label && c !== key && c !== narrative ? [c] : []));
  const below = (c: number): string[] => sheet.rows.slice(top + 1).map((_, i) => textAt(sheet, top + 1 + i, c));
  const remarks = others.filter(
    (c) => !long && below(c).some(Boolean) && !below(c).some((text) => /^\W*\d/.test(text)),
  );
  const columns = others.filter((c) => !remarks.includes(c));
  const found = new Map<string, { narrative: string; changes: Map<string, Change> }>();
  checkWidths(sheet, [top], [...sheet.rows.keys()].slice(top + 1), () => {});
  const shockAt = shockReader(sheet, top, columns);
  let bare = false;
  for (let r = top + 1; r < sheet.rows.length; r++) {
    for (const c of columns) {
      const value = shockAt(r, c);
      if (value === null) continue;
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
      ...remarks.map((c) => `The column "${labels[c]}" holds no shock, and was left out.`),
      ...(bare
        ? [
            'Numbers without a unit are read in each factor’s own move: −0.2 is a fall of 20% in a price, and 1.5 is 150 bp on a rate quoted in percent.',
          ]
        : []),
    ],
  };
}
