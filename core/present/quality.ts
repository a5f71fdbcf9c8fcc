import type { FactorQuality, Finding, FindingKind, Quality } from '../market/data/quality.ts';
import { count, level, move, plural, share } from './format.ts';
import type { Figure } from './presentation.ts';
import type { Cell, Table } from './table.ts';

export interface QualityPresentation {
  headline: string;
  figures: Figure[];
  /** The factors in the order of their table: the costliest first. */
  order: FactorQuality[];
  factors: Table;
  findings: Table;
  note: string;
}

const KINDS: Record<FindingKind, string> = {
  'not-positive': 'Not above zero',
  gap: 'Long gap',
  stale: 'Stale run',
  jump: 'Jump',
};

function headlineOf({ rows, kept, factors }: Quality, [worst]: FactorQuality[]): string {
  if (!rows) return 'There is no data on these dates.';
  if (kept === rows)
    return `${factors.length > 1 ? 'Every factor has' : 'It has'} a value on all ${plural(rows, 'row')}.`;
  return `Using all ${plural(factors.length, 'factor')} together costs ${count(rows - kept)} of ${plural(rows, 'row')}; ${worst.factor.name} lacks ${count(worst.missing)}.`;
}

export function presentQuality(quality: Quality): QualityPresentation {
  const { rows, kept, first, last, factors, findings } = quality;
  const order = factors.toSorted((a, b) => b.missing - a.missing);
  const total = (kind: FindingKind, label: string): Figure => {
    const n = factors.reduce((sum, { counts }) => sum + counts[kind], 0);
    return { label, text: count(n), tone: n && kind !== 'jump' ? 'warn' : undefined };
  };
  const quiet = (value: number): Cell => (value ? value : { value, tone: 'muted' });
  const describe = ({ kind, factor: j, size }: Finding): string => {
    if (kind === 'gap' || kind === 'stale') return plural(size, kind === 'gap' ? 'day' : 'equal value');
    return (kind === 'jump' ? move : level)(size, factors[j].factor);
  };
  const kinds = Object.keys(KINDS);
  return {
    headline: headlineOf(quality, order),
    figures: [
      { label: 'Rows kept', text: count(kept), detail: rows ? `${share(kept / rows)} of ${count(rows)}` : undefined },
      total('gap', 'Long gaps'),
      total('stale', 'Stale runs'),
      total('jump', 'Jumps'),
    ],
    order,
    factors: {
      title: 'Coverage',
      caption: first ? `The bars run from ${first} to ${last}.` : undefined,
      columns: [
        { label: 'Factor' },
        ...['Missing', 'Alone', 'Gaps', 'Stale', 'Jumps'].map((label) => ({ label, format: count })),
      ],
      rows: order.map(({ factor, missing, alone, counts }) => [
        factor.name,
        ...[missing, alone, counts.gap, counts.stale, counts.jump].map(quiet),
      ]),
    },
    findings: {
      title: 'Worth a look',
      caption: 'Each factor’s worst of each kind.',
      columns: ['Factor', 'Finding', 'From', 'To', 'Size'].map((label) => ({ label })),
      rows: findings
        .toSorted((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind))
        .map((finding) => [
          factors[finding.factor].factor.name,
          { value: KINDS[finding.kind], tone: finding.kind === 'not-positive' ? 'bad' : undefined },
          finding.from,
          finding.to,
          { value: finding.size, text: describe(finding) },
        ]),
    },
    note: `“Alone” counts the rows that only this factor lacks, which leaving it out would win back. A stale run is ${quality.rules.staleRun} or more equal levels, and a jump is over ${quality.rules.jump} times the mean absolute move, which a real crisis can be. An analysis lines up only the factors that it uses.`,
  };
}
