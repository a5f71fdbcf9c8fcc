// The shape that each result had at revision 1, by which an older result is known to be whole.
import shapes from './first-shapes.json' with { type: 'json' };

/**
 * A plain value's type, or an object's fields. The key `[]` stands for a list's entries, and `*` for entries by the
 * user's names. A key ends in `?` if its value may be null, and in `??` if it may be absent.
 */
type Shape = string | { [key: string]: Shape };

const SHAPES: Record<string, Shape> = shapes;

/** The shape of an outcome's `result` and `frame`. Undefined for an analysis that format 1 did not have. */
export const firstShape = (kind: string): Shape | undefined =>
  Object.hasOwn(SHAPES, kind) ? { result: SHAPES[kind], frame: SHAPES.frame } : undefined;

const nameOf = (key: string): string => key.replace(/\?+$/, '');
const isOpen = (key: string): boolean => ['[]', '*'].includes(nameOf(key));

/** The paths at which a value is missing or of the wrong type. */
export function* misshapen(value: unknown, shape: Shape, path: string[] = []): Generator<string[]> {
  if (typeof shape === 'string') {
    if (!shape.split('|').includes(typeof value)) yield path;
    return;
  }
  const isList = Object.keys(shape).some((key) => key.startsWith('[]'));
  if (typeof value !== 'object' || value === null || Array.isArray(value) !== isList) return yield path;
  for (const [key, inner] of Object.entries(shape)) {
    for (const name of isOpen(key) ? Object.keys(value) : [nameOf(key)]) {
      const entry = (value as Record<string, unknown>)[name];
      if ((entry === null && key.endsWith('?')) || (entry === undefined && key.endsWith('??'))) continue;
      yield* misshapen(entry, inner, [...path, name]);
    }
  }
}

/** Whether the shape always has a value at this path. */
export function expects(shape: Shape, [name, ...rest]: readonly string[]): boolean {
  if (name === undefined) return true;
  const field = Object.entries(shape).find(
    ([key]) => typeof shape !== 'string' && (isOpen(key) || nameOf(key) === name),
  );
  return field !== undefined && !field[0].endsWith('??') && expects(field[1], rest);
}
