// mathjs only parses. Its tree becomes plain closures, so nothing of the user's is ever evaluated by name.
import type {
  ConditionalNode,
  ConstantNode,
  FunctionNode,
  MathNode,
  OperatorNode,
  ParenthesisNode,
  RelationalNode,
  SymbolNode,
} from 'mathjs';
import { create, parseDependencies } from 'mathjs/number';
import { InputError } from '../errors.ts';
import { DEEPEST_FORMULA, FUNCTIONS, type Reading, scanFormula } from './formula-syntax.ts';
import type { MoveReader } from './market-view.ts';

const { parse } = create({ parseDependencies });

const OPERATORS = new Map<string, (a: number, b: number) => number>([
  ['add', (a, b) => a + b],
  ['subtract', (a, b) => a - b],
  ['multiply', (a, b) => a * b],
  ['divide', (a, b) => a / b],
  ['pow', (a, b) => a ** b],
  ['unaryMinus', (a) => -a],
  ['unaryPlus', (a) => a],
  ['smaller', (a, b) => Number(a < b)],
  ['smallerEq', (a, b) => Number(a <= b)],
  ['larger', (a, b) => Number(a > b)],
  ['largerEq', (a, b) => Number(a >= b)],
  ['equal', (a, b) => Number(a === b)],
  ['unequal', (a, b) => Number(a !== b)],
]);

function refuse(): never {
  throw new InputError('bad-formula', 'A formula may hold only arithmetic, comparisons and the listed functions.');
}

function apply(operation: ((...values: number[]) => number) | undefined, values: MoveReader[]): MoveReader {
  if (!operation) refuse();
  const [a, b] = values;
  if (values.length === 1) return (moves, at) => operation(a(moves, at));
  if (values.length === 2) return (moves, at) => operation(a(moves, at), b(moves, at));
  return (moves, at) => operation(...values.map((value) => value(moves, at)));
}

function build(node: MathNode, symbols: ReadonlyMap<string, MoveReader>): MoveReader {
  const all = (nodes: MathNode[]): MoveReader[] => nodes.map((inner) => build(inner, symbols));
  switch (node.type) {
    case 'ConstantNode': {
      const value = Number((node as ConstantNode).value);
      return () => value;
    }
    case 'SymbolNode':
      return symbols.get((node as SymbolNode).name) ?? refuse();
    case 'ParenthesisNode':
      return build((node as ParenthesisNode).content, symbols);
    case 'OperatorNode':
      return apply(OPERATORS.get((node as OperatorNode).fn), all((node as OperatorNode).args));
    case 'FunctionNode':
      return apply(FUNCTIONS.get((node as FunctionNode).fn.name)?.[2], all((node as FunctionNode).args));
    case 'RelationalNode': {
      const { conditionals, params } = node as RelationalNode;
      const values = all(params);
      const tests = conditionals.map((name, i) => apply(OPERATORS.get(name), values.slice(i, i + 2)));
      return apply(Math.min, tests);
    }
    case 'ConditionalNode': {
      const { condition, trueExpr, falseExpr } = node as ConditionalNode;
      const [test, yes, no] = all([condition, trueExpr, falseExpr]);
      return (moves, at) => (test(moves, at) ? yes(moves, at) : no(moves, at));
    }
    default:
      return refuse();
  }
}

/** The formula's value as a function of a row of moves. */
export function compileFormula(text: string, read: (factor: string, reading: Reading) => MoveReader): MoveReader {
  const symbols = new Map<string, MoveReader>();
  // Factors get made-up names, so that one called `mod`, `in` or `null` means nothing to mathjs.
  const words = scanFormula(text).map(({ kind, text: word, reading = 'move' }, i) => {
    if (kind !== 'factor') return word;
    symbols.set(`f${i}`, read(word, reading));
    return `f${i}`;
  });
  try {
    return build(parse(words.join(' ')), symbols);
  } catch (error) {
    // Long runs of signs or powers nest without brackets.
    if (!(error instanceof RangeError)) throw error;
    throw new InputError('bad-formula', `The limit is ${DEEPEST_FORMULA} levels deep. Simplify the formula.`);
  }
}
