// The board's first two questions: where do we stand, and what changed?
import { capitalise, percent, plural, shortMoney } from '../format.ts';
import { useCell } from '../firm/limits.ts';
import type { Figure } from '../presentation.ts';
import { limitCell, tightest } from '../scenarios/library.ts';
import { limitTone } from '../shared.ts';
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

function againstLimits({ frame, risk, scenarios }: BoardFacts): Block[] {
  const limit = tightest(frame.limits);
  const worst = scenarios.at(0);
  const short = (value: number): string => shortMoney(value, frame.currency);
  const byVar = risk && risk.var > (worst?.loss ?? -Infinity);
  const loss = byVar ? risk.var : worst?.loss;
  if (loss === undefined) return [];
  if (loss <= 0) return [{ kind: 'lead', text: 'Nothing measured here makes the book lose.' }];
  const subject = byVar ? `VaR of ${short(loss)}` : `The worst scenario, “${worst?.name}”, loses ${short(loss)}`;
  if (!limit)
    return [{ kind: 'lead', text: `${byVar ? `VaR is ${short(loss)}` : subject}. The book has no limit set.` }];
  const used = loss / limit.loss;
  const over = scenarios.filter((one) => one.loss > limit.loss).length;
  const verdict =
    used > 1
      ? 'A limit is exceeded.'
      : limitTone(used) === 'warn'
        ? 'The book is close to a limit.'
        : 'The book is within its limits.';
  const text = [
    verdict,
    `${subject}${byVar ? ' is' : ':'} ${percent(used, 0)} of “${limit.name}” (${short(limit.loss)}).`,
    over > 1 && `${over} of the ${scenarios.length} scenarios exceed it.`,
  ];
  return [{ kind: 'lead', text: text.filter(Boolean).join(' '), tone: used > 1 ? 'bad' : undefined }];
}

function limitsTable({ frame: { limits, currency }, risk, scenarios }: BoardFacts): Table {
  const worst = scenarios.at(0);
  const exposure = Math.max(0, risk?.var ?? 0, worst?.loss ?? 0);
  const format = oneScale([exposure, ...limits.map(({ loss }) => loss)], currency);
  return {
    title: 'Limits',
    columns: [
      { label: 'Limit' },
      { label: 'Amount', format },
      ...(risk ? [{ label: 'Used by VaR', format: percent }] : []),
      ...(worst ? [{ label: 'By the worst scenario', format: percent }] : []),
      { label: 'Room left', format },
    ],
    rows: limits.map((limit) => [
      limit.name,
      limit.loss,
      ...(risk ? [limitCell(risk.var, limit)] : []),
      ...(worst ? [limitCell(worst.loss, limit)] : []),
      { value: limit.loss - exposure, tone: exposure > limit.loss ? 'bad' : undefined },
    ]),
  };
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
  const known = all.flatMap(([label, value, detail]) => (typeof value === 'number' ? [{ label, value, detail }] : []));
  const figures = known.map((one): Figure => ({ ...one, text: shortMoney(one.value, frame.currency) }));
  return [
    ...againstLimits(facts),
    ...facts.restatements.map((one): Block => ({ kind: 'note', text: describeRestatement(one), tone: 'warn' })),
    ...(figures.length ? [{ kind: 'figures' as const, figures }] : []),
    ...(frame.limits.length && (risk ?? worst) ? [{ kind: 'table' as const, table: limitsTable(facts) }] : []),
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
