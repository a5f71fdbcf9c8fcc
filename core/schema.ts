import { z } from 'zod';
import { InputError, suggest } from './errors.ts';

/** What a schema's `.meta()` tells the form that is made from it. */
export interface FieldHints {
  title?: string;
  description?: string;
  /** A component in `renderer/form/widgets`, where the field's type is not enough. */
  widget?: string;
  /** Words for an enum's values. */
  labels?: Record<string, string>;
  /** Show the field only while each of these siblings has one of these values. */
  when?: Record<string, (string | boolean)[]>;
  advanced?: boolean;
  /** For studies; the window has a screen of its own for it. */
  hidden?: boolean;
  /** What an empty field means. */
  placeholder?: string;
  /** The form's starting value for a field that has no default. */
  initial?: unknown;
}

declare module 'zod' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface GlobalMeta extends FieldHints {}
}

// Names become keys of JSON maps, where `__proto__` would vanish.
export const nameSchema = z
  .string()
  .max(400)
  .regex(/\S/, 'A name cannot be blank.')
  .refine((name) => name !== '__proto__', 'This name is reserved. Choose another.');

export const factorNameSchema = nameSchema.meta({ widget: 'factor' });

export const currencySchema = z.string().regex(/^[A-Z]{3}$/, 'Give a three-letter currency code, such as USD.');

export const dateSchema = z.iso
  .date('Write a calendar date as YYYY-MM-DD, such as 2020-03-16.')
  .meta({ widget: 'date' });

export const probabilitySchema = z
  .number()
  .gt(0, 'Give a fraction above 0 and below 1, such as 0.99 for 99%.')
  .lt(1, 'Give a fraction above 0 and below 1, such as 0.99 for 99%.')
  .meta({ widget: 'percent' });

export const seedSchema = z
  .int()
  .min(0)
  .max(2 ** 32 - 1);

function explainChoice(given: unknown, choices: readonly unknown[]): string {
  const known = choices.filter((choice) => choice !== undefined).map(String);
  if (given === undefined) return `This is required. Choose from ${known.join(', ')}.`;
  return `${JSON.stringify(given)} is not known.${suggest(String(given), known)}`;
}

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'unrecognized_keys') {
    const known = issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape) : [];
    return issue.keys.map((key) => `Unknown key "${key}".${suggest(key, known)}`).join(' ');
  }
  if (issue.code === 'invalid_value') return explainChoice(issue.input, issue.values);
  if (issue.code === 'invalid_union' && issue.inst instanceof z.ZodDiscriminatedUnion) {
    const key = issue.inst.def.discriminator;
    return explainChoice((issue.input as Record<string, unknown>)[key], [...(issue.inst._zod.propValues[key] ?? [])]);
  }
  if (issue.code === 'invalid_type') {
    if (issue.input === undefined) return 'This is required.';
    const expected = issue.expected === 'int' ? 'a whole number' : `a value of type ${issue.expected}`;
    return `Expected ${expected}, but found ${JSON.stringify(issue.input).slice(0, 60)}.`;
  }
  if (issue.code === 'too_small' && issue.origin === 'array') return `Give at least ${issue.minimum}.`;
  if (issue.code === 'too_big' && issue.origin === 'array') return `The limit is ${issue.maximum} entries.`;
  if (issue.code === 'too_small' && issue.origin === 'number') {
    return `Must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}, but is ${String(issue.input)}.`;
  }
  if (issue.code === 'too_big' && issue.origin === 'number') {
    return `Must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}, but is ${String(issue.input)}.`;
  }
  return undefined;
}

/** `book.positions[2].value` */
export function formatPath(path: readonly PropertyKey[]): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i ? '.' : ''}${String(key)}`)).join('');
}

/** Every fault in `input`, in plain words; unknown keys first, since a misspelt key also shows as a missing one. */
export function check<S extends z.ZodType>(schema: S, input: unknown): z.ZodSafeParseResult<z.output<S>> {
  const parsed = schema.safeParse(input, { error: explain });
  const unknownKey = (issue: z.core.$ZodIssue): number => Number(issue.code === 'unrecognized_keys');
  parsed.error?.issues.sort((a, b) => unknownKey(b) - unknownKey(a));
  return parsed;
}

/** Throws the first fault in `input`, with its place under `root`. */
export function parse<S extends z.ZodType>(schema: S, input: unknown, root: readonly PropertyKey[] = []): z.output<S> {
  const parsed = check(schema, input);
  if (parsed.success) return parsed.data;
  const [{ message, path }] = parsed.error.issues;
  throw new InputError('invalid', message, formatPath([...root, ...path]));
}

/** A refinement: no two entries share a value of `key`. */
export function uniqueBy<K extends string>(key: K) {
  return (entries: readonly Record<K, string>[], context: z.RefinementCtx): void => {
    const seen = new Set<string>();
    entries.forEach((entry, i) => {
      const message = `The ${key} "${entry[key]}" is used twice. Give each its own.`;
      if (seen.has(entry[key])) context.addIssue({ code: 'custom', path: [i, key], message });
      seen.add(entry[key]);
    });
  };
}
