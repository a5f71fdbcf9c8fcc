// The stress configuration of the Open Source Risk Engine (ORE User Guide, "Stress Scenario Analysis"). Curves and
// exchange rates become rules; a share, a commodity or a security is a variable, which moves the factor of its name.
import { InputError, listNames, type Warn } from '../../errors.ts';
import { tenorYears } from '../../market/vocabulary/tenors.ts';
import { signed } from '../../scenarios/shocks.ts';
import type { UserFile } from '../disk.ts';
import { attributeOf, childOf, childrenOf, readXml, type XmlElement } from '../read/xml.ts';
import { type Change, DIGITS, type ScenarioSource, type SourcedRule, type SourceScenario } from './source.ts';

export const isOre = ({ bytes }: UserFile): boolean =>
  /<(\w+:)?StressTesting[\s>]/.test(new TextDecoder().decode(bytes.subarray(0, 4000)).replaceAll('\0', ''));

interface Shift {
  element: string;
  /** Its currency, pair, index or name. */
  key: string;
  label: string;
  type: 'absolute' | 'relative' | null;
  sizes: number[];
  tenors: string[];
}

const textIn = (parent: XmlElement, name: string): string => childOf(parent, name)?.text.trim() ?? '';
const listIn = (parent: XmlElement, name: string): string[] =>
  textIn(parent, name)
    .split(/[\s,]+/)
    .filter(Boolean);

function shiftOf(node: XmlElement, place: string): Shift {
  const key = Object.values(node.attributes).at(0) ?? '';
  const label = `${node.name} ${key}`.trim();
  const type = textIn(node, 'ShiftType').toLowerCase();
  const written = [...listIn(node, 'ShiftSize'), ...listIn(node, 'Shifts')];
  const tenors = listIn(node, 'ShiftTenors');
  const refuse = (message: string): never => {
    throw new InputError('bad-shock', message, `${place}, ${label}`);
  };
  const unread = written.find((size) => !Number.isFinite(Number(size)));
  if (unread) refuse(`"${unread}" is not a number. Write a shift as a decimal, such as 0.01.`);
  if (tenors.length && tenors.length !== written.length)
    refuse(`It has ${written.length} shifts for ${tenors.length} tenors. Give one for each.`);
  const onZeros = !/^(false|n|no|0)$/i.test(textIn(node, 'ShiftingZeros'));
  const known = (type === 'absolute' || type === 'relative') && onZeros && written.length > 0;
  return { element: node.name, key, label, type: known ? type : null, sizes: written.map(Number), tenors };
}

function curveShock({ type, sizes, tenors }: Shift): SourcedRule['shock'] | null {
  const shocks = sizes.map((size) =>
    type === 'absolute' ? signed(1e4 * size, 'bp', DIGITS) : signed(100 * size, '%', DIGITS),
  );
  if (new Set(shocks).size === 1) return shocks[0];
  if (!tenors.length || tenors.map(tenorYears).some(Number.isNaN)) return null;
  return Object.fromEntries(tenors.map((tenor, k) => [tenor, shocks[k]]));
}

const NAMED = [
  'EquitySpot',
  'CommodityCurve',
  'SecuritySpread',
  'EquityVolatility',
  'FxVolatility',
  'CommodityVolatility',
];

function namedChange({ element, type, sizes: [size] }: Shift): Change {
  if (type === 'relative') return { kind: 'relative', fraction: size };
  return /Spread|Volatility/.test(element) ? { kind: 'points', points: 100 * size } : { kind: 'amount', amount: size };
}

const WILDCARD_KINDS: Record<string, 'equity' | 'commodity' | 'spread'> = {
  EquitySpot: 'equity',
  CommodityCurve: 'commodity',
  SecuritySpread: 'spread',
};

/** The rule for a key such as `*`, or `*EUR` for every currency's price in euros. */
function wildcardRule({ element, key, label, type, sizes: [size] }: Shift): SourcedRule | null {
  const variables = [label];
  const inPercent = (fraction: number): string => signed(100 * fraction, '%', DIGITS);
  if (element === 'FxSpot' && type === 'relative' && /^(\*[A-Z]{3}|[A-Z]{3}\*)$/.test(key)) {
    const shock = inPercent(key.startsWith('*') ? size : 1 / (1 + size) - 1);
    return { where: { kind: 'fx', against: key.replace('*', '') }, shock, variables };
  }
  const kind = WILDCARD_KINDS[element];
  if (key !== '*' || !kind || (type === 'absolute' && kind !== 'spread')) return null;
  return {
    where: { kind },
    shock: type === 'relative' ? inPercent(size) : signed(1e4 * size, 'bp', DIGITS),
    variables,
  };
}

const isWildcard = ({ where }: SourcedRule): boolean => !where.currency && !where.tags;

function scenarioOf(test: XmlElement, file: string): SourceScenario & { left: string[] } {
  const name = attributeOf(test, 'id')?.trim();
  if (!name) throw new InputError('no-name', 'A StressTest has no id. Give it one.', file);
  const shifts = childrenOf(test)
    .filter((section) => section.name !== 'ParShifts')
    .flatMap((section) => childrenOf(section))
    .map((node) => shiftOf(node, `${file}, ${name}`))
    // Where a currency has several curves, its discount curve leads.
    .sort((a, b) => Number(b.element === 'DiscountCurve') - Number(a.element === 'DiscountCurve'));
  const rules = [] as SourcedRule[];
  const changes = new Map<string, Change>();
  const left = [] as string[];

  function addCurve(shift: Shift): string | null {
    const currency = /^[A-Z]{3}(?=[-*]|$)/.exec(shift.key)?.[0];
    const shock = curveShock(shift);
    if (!shock) return 'its tenors cannot be read';
    if (!currency && shift.key !== '*') return 'it names no currency';
    const first = rules.find(({ where }) => where.kind === 'rate' && where.currency === currency);
    if (first && JSON.stringify(first.shock) !== JSON.stringify(shock)) return `it differs from ${first.variables[0]}`;
    if (first) first.variables.push(shift.label);
    else
      rules.push({
        where: { kind: 'rate', ...(currency && { currency }) },
        shock,
        source: shift.label,
        variables: [shift.label],
      });
    return null;
  }

  /** Gives the reason why it cannot be represented, or null. */
  function add(shift: Shift): string | null {
    const { element, key, label, type, sizes } = shift;
    const isCurve = ['DiscountCurve', 'IndexCurve', 'YieldCurve'].includes(element);
    if (!isCurve && element !== 'FxSpot' && !NAMED.includes(element)) return 'no factor is of its kind';
    if (!type) return 'it is not an absolute or relative shift of a rate or a price';
    if (isCurve) return addCurve(shift);
    if (new Set(sizes).size > 1) return 'it differs by expiry';
    if (element === 'FxSpot' && type === 'relative' && /^(?!(...)\1)[A-Z]{6}$/.test(key)) {
      const where = { kind: 'fx' as const, currency: key.slice(0, 3), against: key.slice(3) };
      rules.push({ where, shock: signed(100 * sizes[0], '%', DIGITS), variables: [label] });
      return null;
    }
    const everyOne = wildcardRule(shift);
    if (everyOne) rules.push(everyOne);
    if (everyOne) return null;
    if (key === '*' || (element === 'FxSpot' && key.includes('*'))) return 'its wildcard cannot be made a rule';
    changes.set(element.endsWith('Volatility') ? `${key} volatility` : key, namedChange(shift));
    const commodity =
      element === 'CommodityCurve' && (/wti|brent|oil/i.test(key) ? 'oil' : /gold|xau/i.test(key) && 'gold');
    if (commodity && type === 'relative')
      rules.push({
        where: { kind: 'commodity', tags: { commodity } },
        shock: signed(100 * sizes[0], '%', DIGITS),
        variables: [key],
      });
    return null;
  }

  for (const shift of shifts) {
    const reason = add(shift);
    if (reason) left.push(`${shift.label} (${reason})`);
  }
  const narrative = `An ORE stress test.${left.length ? ` Not represented: ${left.join('; ')}.` : ''}`.slice(0, 20_000);
  return {
    about: { name, narrative, tags: ['ORE'], origin: { kind: 'file', description: file } },
    changes,
    // The last rule that matches sets a factor, so wildcards go first.
    rules: rules.toSorted((a, b) => Number(isWildcard(b)) - Number(isWildcard(a))),
    left,
  };
}

export function readOre(file: UserFile, warn: Warn, encoding?: string): ScenarioSource {
  const tests = childrenOf(readXml(file, warn, encoding), 'StressTest').map((test) => scenarioOf(test, file.name));
  const scenarios = tests.filter(({ rules = [], changes }) => rules.length + changes.size > 0);
  const warnings = tests.flatMap((test) => {
    const name = listNames([test.about.name]);
    const left = test.left.join('; ');
    if (!scenarios.includes(test))
      return [`${name} was left out, as nothing in it can be represented${left && `: ${left}`}.`];
    return left ? [`The loss in ${name} leaves out ${left}. Add shocks for those that matter to the book.`] : [];
  });
  if (!scenarios.length && warnings.length)
    throw new InputError('no-scenario', warnings.slice(0, 3).join(' '), file.name);
  return { format: 'ore', scenarios, warnings, accounts: [] };
}
