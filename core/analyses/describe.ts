// Settings in the words of their form, for reports and comparisons.
import { z } from 'zod';
import type { FieldHints } from '../schema.ts';
import type { AnalysisRequest } from './execute.ts';
import { analysisOf } from './registry.ts';

interface Field extends FieldHints {
  properties?: Record<string, Field>;
  items?: Field;
}

const MAX_ENTRIES = 12;

function describe(value: unknown, field: Field = {}): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'number')
    return field.widget === 'percent'
      ? `${Number((value * 100).toPrecision(10))}%`
      : String(Number(value.toPrecision(8)));
  if (typeof value === 'string')
    return (field.labels && Object.hasOwn(field.labels, value) && field.labels[value]) || value;
  // A regulator's path has thousands of shocks, which the run's inputs keep in full.
  const { name, path } = (value ?? {}) as { name?: string; path?: unknown };
  if (name && Array.isArray(path)) return `${name}, a path of ${path.length} periods`;
  const entries = Array.isArray(value)
    ? value.map((entry: unknown) => (entry as { name?: string }).name ?? describe(entry, field.items))
    : Object.entries(value ?? {}).map(
        ([key, inner]) =>
          `${field.properties?.[key]?.title?.toLowerCase() ?? key} ${describe(inner, field.properties?.[key])}`,
      );
  const more = entries.length > MAX_ENTRIES ? ` and ${entries.length - MAX_ENTRIES} more` : '';
  return entries.slice(0, MAX_ENTRIES).join(Array.isArray(value) ? '; ' : ', ') + more || 'None';
}

/** The settings that apply, and the seed. */
export function describeSettings({ kind, settings, seed }: AnalysisRequest): [label: string, text: string][] {
  const { properties = {} } = z.toJSONSchema(analysisOf(kind).settings, { io: 'input' }) as Field;
  const applies = ({ when = {} }: Field): boolean =>
    Object.entries(when).every(([key, allowed]) =>
      [settings[key]].flat().some((value) => allowed.includes(value as string)),
    );
  const shown = Object.entries(properties).filter(([key, field]) => settings[key] !== undefined && applies(field));
  return [
    ...shown.map(([key, field]): [string, string] => [field.title ?? key, describe(settings[key], field)]),
    ['Seed', String(seed)],
  ];
}
