// Corrections to a data set after its import. Each makes a revision, so each can be taken back.
import { z } from 'zod';
import type { DataSetBody } from '../../../db/data-sets.ts';
import type { Ref } from '../../../db/versioned.ts';
import type { Workspace } from '../../../db/workspace.ts';
import { bookFactors } from '../../books/book.ts';
import { InputError, listNames } from '../../errors.ts';
import { dayToIso } from '../../market/calendar.ts';
import { canBePair, currenciesOf, invertPair } from '../../market/currencies.ts';
import { adjustForBreaks, describeBreak, findBreaks } from '../../market/data/breaks.ts';
import type { Series } from '../../market/data/data-set.ts';
import type { ReadOptions } from '../../market/data/data-source.ts';
import { unknownFactor } from '../../market/factor.ts';
import { nameSchema } from '../../schema.ts';
import { namesFactor, withFactorsRenamed } from '../intake/factor-names.ts';
import { dataFor, namesIn, namesInUse, withKinds } from '../studies/subjects.ts';
import { id, procedure, ref } from './procedure.ts';

const MAX_BREAKS_LISTED = 200;

const allOf = ({ series }: DataSetBody): Set<string> => new Set(series.map(({ factor }) => factor.name));

function bodyWith(workspace: Workspace, base: Ref, names: readonly string[]): DataSetBody {
  const { body } = withKinds(workspace.dataSets.get(base.id, base.revision));
  for (const name of names) if (!allOf(body).has(name)) throw unknownFactor(name, [...allOf(body)], body.name);
  return body;
}

function refuseTaken(workspace: Workspace, setId: number, names: readonly string[], own: readonly string[] = []): void {
  const taken = new Set([...own, ...namesIn(workspace.dataSets.list().filter((set) => set.id !== setId))]);
  const clashes = names.filter((name) => taken.has(name));
  if (clashes.length)
    throw new InputError('duplicate-factor', `The workspace already has ${listNames(clashes)}. Choose another name.`);
}

/** A revision with other numbers in some series. */
function reviseSeries(
  { dataSets }: Workspace,
  base: Ref,
  body: DataSetBody,
  change: (series: Series) => Series,
  action: string,
): Ref {
  const set = dataSets.decode(body, allOf(body));
  const { source, synthetic, options, warnings } = body;
  return dataSets.revise(
    base,
    dataSets.encode({ ...set, series: set.series.map(change) }, { source, synthetic, options, warnings }),
    action,
  );
}

/** The options with which a later file is appended, after a change to how one factor is read. */
function withReading(
  body: DataSetBody,
  name: string,
  change: (reading: object & { invert?: boolean }) => [name: string, reading: object],
): ReadOptions {
  const options = body.options as ReadOptions;
  const readings = [...allOf(body)].map((key): [string, object] => {
    const reading = { column: key, invert: options.invert, ...options.factors?.[key] };
    return key === name ? change(reading) : [key, reading];
  });
  return { ...options, factors: Object.fromEntries(readings) };
}

/** Values that were upside down for their pair keep it. Otherwise the pair turns over with them. */
function inverted({ factor, values }: Series): Series {
  if (factor.move === 'given' || factor.move === 'absolute' || values.some((value) => value <= 0))
    throw new InputError(
      'invalid',
      `Only a price or an exchange rate with positive levels can be inverted, and "${factor.name}" is not one.`,
    );
  const last = values.findLast((value) => value > 0) ?? 1;
  const pair = factor.pair && (canBePair(factor.pair, last) ? invertPair(factor.pair) : factor.pair);
  return {
    factor: { ...factor, ...(pair && { pair, currency: currenciesOf(pair)[1] }) },
    values: values.map((value) => 1 / value),
  };
}

export const dataEditApi = {
  /** The books that take a factor from this data set. */
  'data.users': procedure({ id }, ({ workspace }, input) =>
    workspace.books.list().flatMap(({ id: bookId, name, body }) => {
      const wanted = namesInUse(workspace, body);
      const used = dataFor(workspace, body).filter(
        (set) => namesIn([set]).filter((one) => wanted.delete(one) || !body.book).length,
      );
      return used.some((set) => set.id === input.id) ? [{ id: bookId, name }] : [];
    }),
  ),

  'data.restore': procedure({ base: ref, revision: id }, ({ workspace }, { base, revision }) => {
    const { dataSets } = workspace;
    const current = allOf(dataSets.get(base.id).body);
    refuseTaken(
      workspace,
      base.id,
      [...allOf(dataSets.get(base.id, revision).body)].filter((name) => !current.has(name)),
    );
    return dataSets.revert(base, revision);
  }),

  /** Jumps that look like unadjusted splits or changes of unit. */
  'data.breaks': procedure({ id }, ({ workspace: { dataSets } }, input) => {
    const { body } = withKinds(dataSets.get(input.id));
    const { days, series } = dataSets.decode(body, allOf(body));
    const found = series.flatMap(({ factor, values }) =>
      days
        ? findBreaks(factor, values).map((one) => ({
            factor: factor.name,
            date: dayToIso(days[one.row]),
            what: describeBreak(one),
            ...one,
          }))
        : [],
    );
    return found.slice(0, MAX_BREAKS_LISTED);
  }),

  'data.adjust': procedure(
    {
      base: ref,
      breaks: z
        .array(z.object({ factor: nameSchema, row: z.int().min(1), multiple: z.number().positive() }))
        .min(1)
        .max(MAX_BREAKS_LISTED),
    },
    ({ workspace }, { base, breaks }) => {
      const byFactor = Map.groupBy(breaks, ({ factor }) => factor);
      const body = bodyWith(workspace, base, [...byFactor.keys()]);
      if (breaks.some(({ row }) => row >= body.rows))
        throw new InputError('invalid', 'A break is after the last row. Look for them again.', body.name);
      const warnings = [
        ...body.warnings,
        ...breaks.map((one) => `"${one.factor}" was adjusted for ${describeBreak(one)}.`),
      ];
      const adjust = ({ factor, values }: Series): Series => ({
        factor,
        values: adjustForBreaks(values, byFactor.get(factor.name) ?? []),
      });
      return reviseSeries(workspace, base, { ...body, warnings: [...new Set(warnings)] }, adjust, 'adjusted');
    },
  ),

  /** Books and scenarios that name the factor follow it. */
  'data.rename': procedure(
    { base: ref, factor: nameSchema, name: nameSchema },
    ({ workspace }, { base, factor: from, name: to }) => {
      const body = bodyWith(workspace, base, [from]);
      refuseTaken(workspace, base.id, [to], [...allOf(body)]);
      const names = new Map([[from, to]]);
      const users = workspace.books
        .list()
        .filter((book) => dataFor(workspace, book.body).find((set) => allOf(set.body).has(from))?.id === base.id);
      const books = users.map((book) => ({ book, renamed: withFactorsRenamed(book.body, names) }));
      const stuck = books.find(({ renamed }) => renamed.book && bookFactors(renamed.book).has(from));
      if (stuck)
        throw new InputError('in-use', `A formula in “${stuck.book.name}” names "${from}". Change the formula first.`);
      return workspace.transaction(() => {
        for (const { book, renamed } of books)
          if (renamed !== book.body) workspace.books.revise(book, renamed, 'followed a renamed factor');
        for (const scenario of users.length ? workspace.scenarios.list() : []) {
          const renamed = withFactorsRenamed(scenario.body, names);
          if (renamed !== scenario.body) workspace.scenarios.revise(scenario, renamed, 'followed a renamed factor');
        }
        const series = body.series.map((entry) =>
          entry.factor.name === from ? { ...entry, factor: { ...entry.factor, name: to } } : entry,
        );
        return workspace.dataSets.revise(
          base,
          { ...body, series, options: withReading(body, from, (reading) => [to, reading]) },
          'renamed a factor',
        );
      });
    },
  ),

  'data.invert': procedure({ base: ref, factor: nameSchema }, ({ workspace }, { base, factor: name }) => {
    const body = bodyWith(workspace, base, [name]);
    const shocking = workspace.scenarios.list().filter((scenario) => namesFactor(scenario.body, name));
    if (shocking.length)
      throw new InputError(
        'in-use',
        `${listNames(
          shocking.map((one) => one.name),
          3,
        )} in the library would then move "${name}" the opposite way. Remove it from those scenarios first.`,
      );
    const options = withReading(body, name, (reading) => [name, { ...reading, invert: !reading.invert }]);
    return reviseSeries(
      workspace,
      base,
      { ...body, options },
      (series) => (series.factor.name === name ? inverted(series) : series),
      'inverted a factor',
    );
  }),
};
