import { InputError } from '../core/errors.ts';

/** A value is JSON where that makes a number or a list, and otherwise text. */
export function readSetting(entry: string): [string, unknown] {
  const [, key, text] = /^(\w+)=(.*)$/s.exec(entry) ?? [];
  if (!key) throw new InputError('invalid', `Write "${entry}" as KEY=VALUE.`, '--set');
  try {
    return [key, JSON.parse(text)];
  } catch {
    return [key, text];
  }
}

/** The entries of `--set`: those with one of `keys`, and the rest. */
export function readSettings(entries: string[], keys: string[]): [Record<string, unknown>, Record<string, unknown>] {
  const all = entries.map(readSetting);
  const among = (wanted: boolean): Record<string, unknown> =>
    Object.fromEntries(all.filter(([key]) => keys.includes(key) === wanted));
  return [among(true), among(false)];
}
