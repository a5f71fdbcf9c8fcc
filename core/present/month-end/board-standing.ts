// The board's first two questions: where do we stand, and what changed?
import { capitalise, percent, plural, shortMoney } from '../format.ts';
import { assessLimits, type LimitUse } from '../../books/limits.ts';
import { describeLimits, limitsTable, useCell } from '../firm/limits.ts';
import type { Figure } from '../presentation.ts';
import type { Table } from '../table.ts';
import type { Block, BoardFacts } from './board-facts.ts';
import {
  CHANGE_NOTE,
  changesTable,
  changeWaterfall,
  describeChange,
  describeTrades,
  hasMoved,
  inOrder,
} from './change.ts';
import { describeRestatement, limitUsesOf, useOfLimit } from './history.ts';
import { longDate, oneScale } from './scale.ts';

const MAX_CHANGES = 6;
const MAX_WARNINGS = 2;
const MAX_MONTHS = 6;

/** The limits that the pack's own VaR and scenarios can measure. The committee paper has them all. */
function limitUses({ frame, risk, scenarios }: BoardFacts): LimitUse[] {
  const limits = (frame.allLimits ?? frame.limits).filter(({ set }) => !set);
  const named = scenarios.map(({ name, loss, standing }) => ({
    name: standing.startsWith('Draft') ? `${name} (draft)` : name,
    loss,
  }));
  return assessLimits(limits, { var: risk?.var ?? null, es: risk?.es ?? null, scenarios: named }).filter(
    ({ status }) => status,
  );
}

export function whereWeStand(facts: BoardFacts): Block[] {
  const { frame, value, risk, scenarios } = facts;
  const worst = scenarios.at(0);
  const all: [label: string, value: number | null | undefined, detail?: string][] = [
    ['Value', value, facts.asOf ? `On ${longDate(facts.asOf)}` : undefined],
    ['VaR', risk?.var, risk ? `${percent(risk.confidence)} over ${risk.span}` : undefined],
    ['Expected shortfall', risk?.es, 'The mean loss beyond VaR'],
    ['Worst scenario’s loss', worst?.loss, worst?.name],
  ];
  const uses = limitUses(facts);
  const known = all.flatMap(([label, value, detail]) => (typeof value === 'number' ? [{ label, value, detail }] : []));
  const figures = known.map((one): Figure => ({ ...one, text: shortMoney(one.value, frame.currency) }));
  return [
    ...(uses.length ? [{ kind: 'lead' as const, text: describeLimits(uses) }] : []),
    ...facts.restatements.map((one): Block => ({ kind: 'note', text: describeRestatement(one), tone: 'warn' })),
    ...(figures.length ? [{ kind: 'figures' as const, figures }] : []),
    ...(uses.length ? [{ kind: 'table' as const, table: limitsTable(uses, frame) }] : []),
  ];
}

function monthsTable({ months, frame }: BoardFacts): Table {
  const shown = months.slice(-MAX_MONTHS);
  const row = (label: string, values: (number | null)[]): Table['rows'] => {
    const format = oneScale(values, frame.currency);
    const cells = values.map((value) => (value === null ? null : { value, text: format(value) }));
    return cells.some(Boolean) ? [[label, ...cells]] : [];
  };
  return {
    title: 'Month by month',
    caption: 'As recorded at each month’s end, with all the scenarios that the book then had.',
    columns: [{ label: 'Figure' }, ...shown.map(({ asOf }) => ({ label: asOf ?? 'Undated', format: String }))],
    rows: [
      ...row(
        'Value',
        shown.map(({ value }) => value),
      ),
      ...row(
        'VaR',
        shown.map((month) => month.var),
      ),
      ...row(
        'Worst scenario’s loss',
        shown.map(({ scenarios }) => scenarios.at(0)?.loss ?? null),
      ),
      ...limitUsesOf(shown[shown.length - 1]).map(({ name }) => [
        `${capitalise(name)}, used`,
        ...shown.map((month) => useCell(useOfLimit(month, name))),
      ]),
    ],
  };
}

export function whatChanged(facts: BoardFacts): Block[] {
  const { change, months, frame } = facts;
  const changes = inOrder(change?.changes ?? []);
  const lead = changes.find(hasMoved) ?? changes.at(0);
  if (!change || !lead) return [];
  const since =
    change.before?.asOf && change.before.asOf !== change.after.asOf ? `Since ${longDate(change.before.asOf)}, ` : '';
  const sentence = describeChange(lead, frame.currency);
  const rest = changes.length - MAX_CHANGES;
  const caption = [
    `${describeTrades(change.trades)}.`,
    CHANGE_NOTE,
    rest > 0 && `The workbook has ${plural(rest, 'more figure')}.`,
  ];
  const edited = 'The book or its data has changed since this was worked out, so it may not end at the figures above.';
  return [
    {
      kind: 'lead',
      text: since + (since && !/^(VaR|ES)/.test(sentence) ? sentence[0].toLowerCase() + sentence.slice(1) : sentence),
    },
    ...(change.editedSince ? [{ kind: 'note' as const, text: edited, tone: 'warn' as const }] : []),
    ...(hasMoved(lead) ? [{ kind: 'chart' as const, chart: changeWaterfall(lead, change) }] : []),
    {
      kind: 'table',
      table: {
        ...changesTable(changes.slice(0, MAX_CHANGES), change, true),
        title: 'The main figures',
        caption: caption.filter(Boolean).join(' '),
      },
    },
    ...change.warnings.slice(0, MAX_WARNINGS).map((text): Block => ({ kind: 'note', text, tone: 'warn' })),
    ...(months.length > 2 ? [{ kind: 'table' as const, table: monthsTable(facts) }] : []),
  ];
}
