// The words that a formula may hold. A formula comes from an untrusted file, so anything not listed here is refused
// before mathjs sees it. Scanning needs no mathjs, so the editor can check a formula and list its factors as it is typed.
import { InputError, suggest } from '../errors.ts';
import { normalCdf } from '../numerics/distributions.ts';

export const LONGEST_FORMULA = 2000;
export const DEEPEST_FORMULA = 40;

type Call = [least: number, most: number, apply: (...values: number[]) => number];
const unary = (apply: (x: number) => number): Call => [1, 1, apply];

export const FUNCTIONS = new Map<string, Call>([
  ['abs', unary(Math.abs)],
  ['sign', unary(Math.sign)],
  ['sqrt', unary(Math.sqrt)],
  ['exp', unary(Math.exp)],
  ['expm1', unary(Math.expm1)],
  ['log', unary(Math.log)],
  ['log1p', unary(Math.log1p)],
  ['log10', unary(Math.log10)],
  ['tanh', unary(Math.tanh)],
  ['floor', unary(Math.floor)],
  ['ceil', unary(Math.ceil)],
  ['normalCdf', unary(normalCdf)],
  ['pow', [2, 2, Math.pow]],
  ['min', [2, 50, Math.min]],
  ['max', [2, 50, Math.max]],
]);

/** Functions of a factor itself: its relative change, its rise in bp, and its level after the move. */
export const READINGS = ['change', 'bp', 'level'] as const;
export type Reading = (typeof READINGS)[number] | 'move';

export interface Token {
  kind: 'number' | 'factor' | 'function' | 'sign';
  /** A factor's name, without quotes. */
  text: string;
  /** From 0. */
  at: number;
  reading?: Reading;
}

const NAME = String.raw`"([^"]+)"|'([^']+)'|([\p{L}_][\p{L}\p{N}_]*)`;
const WORD = new RegExp(String.raw`((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|${NAME}|(<=|>=|==|!=|[-+*/^<>(),?:])`, 'uy');
const ARGUMENT = new RegExp(String.raw`\s*\(\s*(?:${NAME})\s*\)`, 'uy');

export function formulaError(text: string, at: number, problem: string): InputError {
  const before = text.slice(Math.max(0, at - 20), at);
  return new InputError('bad-formula', `At character ${at + 1} (${before}▶${text.slice(at, at + 12)}): ${problem}`);
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function tokenise(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0, end: number; at < text.length; at = end) {
    end = at + 1;
    if (/\s/.test(text[at])) continue;
    const [whole, number, double, single, bare, sign] = matchAt(WORD, text, at) ?? [];
    if (whole === undefined) {
      const advice =
        'Use numbers, factor names (in quotes if they hold spaces), arithmetic, comparisons and functions.';
      throw formulaError(text, at, `${text[at]} is not allowed here. ${advice}`);
    }
    end = at + whole.length;
    const reading = READINGS.find((name) => name === bare);
    if (number || sign) tokens.push({ kind: number ? 'number' : 'sign', text: whole, at });
    else if (!bare || !/^\s*\(/.test(text.slice(end)))
      tokens.push({ kind: 'factor', text: double ?? single ?? bare, at, reading: 'move' });
    else if (reading) {
      const argument = matchAt(ARGUMENT, text, end);
      if (!argument) throw formulaError(text, at, `${bare} takes one factor’s name, as in ${bare}("USD 10Y").`);
      tokens.push({ kind: 'factor', text: argument[1] ?? argument[2] ?? argument[3], at, reading });
      end += argument[0].length;
    } else if (FUNCTIONS.has(bare)) tokens.push({ kind: 'function', text: bare, at });
    else
      throw formulaError(
        text,
        at,
        `There is no function "${bare}".${suggest(bare, [...READINGS, ...FUNCTIONS.keys()])}`,
      );
  }
  return tokens;
}

/** The tokens of a formula in which values and operators alternate and every bracket and condition closes. */
export function scanFormula(text: string): Token[] {
  if (text.length > LONGEST_FORMULA)
    throw formulaError(text, LONGEST_FORMULA, `The limit is ${LONGEST_FORMULA} characters. Split the position.`);
  const tokens = tokenise(text);
  const open: { token: Token; call?: Token; values: number }[] = [];
  let wantsValue = true;
  tokens.forEach((token, i) => {
    const fail = (problem: string, { at } = token): never => {
      throw formulaError(text, at, problem);
    };
    const sign = token.kind === 'sign' ? token.text : '';
    const inner = open.at(-1);
    if (!sign || sign === '(') {
      if (!wantsValue) fail('An operator such as * or + is missing.');
      wantsValue = token.kind === 'function' || sign === '(';
    } else if (wantsValue && sign !== '-' && sign !== '+') fail('A number or a factor is missing.');
    else wantsValue = sign !== ')';
    if (sign === '(' || sign === '?') {
      const call = sign === '(' && tokens[i - 1]?.kind === 'function' ? tokens[i - 1] : undefined;
      if (open.push({ token, call, values: 1 }) > DEEPEST_FORMULA) fail(`The limit is ${DEEPEST_FORMULA} levels deep.`);
    } else if (sign === ',') {
      if (inner?.call) inner.values++;
      else fail('A comma only parts the values of a function. Write numbers as 1234.5.');
    } else if (sign === ':') {
      if (open.pop()?.token.text !== '?') fail('A colon only follows a condition, as in A > 0 ? 1 : 2.');
    } else if (sign === ')') {
      if (open.pop()?.token.text !== '(')
        fail(inner ? 'The condition lacks its colon.' : 'This bracket was not opened.');
      if (!inner?.call) return;
      const [least, most] = FUNCTIONS.get(inner.call.text) as Call;
      if (inner.values < least || inner.values > most)
        fail(
          `${inner.call.text} takes ${least === most ? least : `${least} to ${most}`}, not ${inner.values}, values.`,
          inner.call,
        );
    }
  });
  if (wantsValue) throw formulaError(text, text.length, 'A number or a factor is missing.');
  for (const { token } of open)
    throw formulaError(
      text,
      token.at,
      token.text === '(' ? 'This bracket is not closed.' : 'The condition lacks its colon.',
    );
  if (!tokens.some(({ kind }) => kind === 'factor')) throw formulaError(text, 0, 'Name at least one factor.');
  return tokens;
}

export const formulaFactors = (text: string): string[] =>
  scanFormula(text).flatMap((token) => (token.kind === 'factor' ? [token.text] : []));
