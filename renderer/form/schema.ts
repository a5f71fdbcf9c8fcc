import type { Component } from 'svelte';
import type { FieldHints } from '../../core/schema.ts';

/** The part of JSON Schema that settings use. */
export interface FieldSchema extends FieldHints {
  type?: string;
  enum?: string[];
  default?: unknown;
  properties?: Record<string, FieldSchema>;
  required?: string[];
  items?: FieldSchema;
}

export type Values = Record<string, unknown>;

/** What each component in `widgets` takes. A schema picks one by its file's name: `.meta({ widget: 'threshold' })`. */
export interface WidgetProps<Value> {
  /** For the control that the field's label names. */
  id: string;
  schema: FieldSchema;
  value: Value | undefined;
}

const widgets = import.meta.glob<Component<WidgetProps<unknown>>>('./widgets/*.svelte', {
  eager: true,
  import: 'default',
});

export const widgetFor = ({ widget }: FieldSchema): Component<WidgetProps<unknown>> | undefined =>
  widgets[`./widgets/${widget}.svelte`];

export function initialValue(schema: FieldSchema): unknown {
  const given = schema.default ?? schema.initial;
  if (given !== undefined) return JSON.parse(JSON.stringify(given));
  if (!schema.properties) return undefined;
  const starts = Object.entries(schema.properties).filter(
    ([key, field]) => (field.default ?? field.initial) !== undefined || schema.required?.includes(key),
  );
  return Object.fromEntries(starts.map(([key, field]) => [key, initialValue(field)]));
}

export const applies = ({ when = {}, hidden }: FieldSchema, values: Values): boolean =>
  !hidden &&
  Object.entries(when).every(([key, allowed]) =>
    [values[key]].flat().some((value) => allowed.includes(value as string)),
  );

/** Without the fields that the form is not showing, so that nothing unseen shapes a result. */
export function shownValues({ properties = {} }: FieldSchema, values: Values): Values {
  return Object.fromEntries(
    Object.entries(values).filter(([key]) => key in properties && applies(properties[key], values)),
  );
}
