import { closest, distance } from 'fastest-levenshtein';

/** The one shape in which every failure crosses a thread, the API or the terminal. */
export interface Failure {
  code: string;
  message: string;
  /** The file, row or field at fault; empty when there is none. */
  where: string;
}

/** The code of a fault of ours. Every other code means that the user can put the input right. */
export const FAULT = 'fault';

export class InputError extends Error {
  readonly code: string;
  readonly where: string;

  constructor(code: string, message: string, where = '') {
    super(message);
    this.name = 'InputError';
    this.code = code;
    this.where = where;
  }
}

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { code: error.code, message: error.message, where: error.where };
  return { code: FAULT, message: error instanceof Error ? error.message : String(error), where: '' };
}

export function fromFailure({ code, message, where }: Failure): Error {
  return code === FAULT ? new Error(message) : new InputError(code, message, where);
}

export function describeFailure({ message, where }: Failure): string {
  return where ? `${where}: ${message}` : message;
}

/** The same error, placed inside `place`. */
export function located(error: unknown, place: string): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError(error.code, error.message, error.where ? `${place}, ${error.where}` : place);
}

/** Quotes names for a message, cutting a long list short. */
export function listNames(names: readonly string[], most = 8): string {
  const shown = names.slice(0, most).map((name) => `"${name}"`);
  return shown.join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

/** A sentence, with a leading space, that offers the nearest of `known` or else lists them. */
export function suggest(given: string, known: readonly string[]): string {
  if (known.length === 0) return '';
  const lower = known.map((name) => name.toLowerCase());
  const nearest = closest(given.toLowerCase(), lower);
  return distance(given.toLowerCase(), nearest) <= Math.max(2, given.length / 3)
    ? ` Did you mean "${known[lower.indexOf(nearest)]}"?`
    : ` Choose from ${listNames(known, 14)}.`;
}

export type Warn = (text: string) => void;
