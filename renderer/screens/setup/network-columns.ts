import type { Network } from '../../../core/books/book.ts';
import { type GridColumn, NUMBER, PERCENT, TEXT } from '../../grid/grid.ts';
import { exposureKey } from './sheets.ts';

const amount = (label: string, key: string, hint: string): GridColumn => ({
  label,
  keyIn: () => key,
  hint,
  codec: NUMBER,
  width: 120,
});

const AMOUNTS: Record<Network['kind'], GridColumn[]> = {
  reinsurance: [amount('Capital', 'capital', 'The claims that it can bear before it falls short.')],
  clearing: [
    amount('Retention', 'retention', 'The loss that it bears itself before it owes anything.'),
    amount('Resources', 'resources', 'What it can pay with, besides what it receives.'),
  ],
  interbank: [
    amount('Outside assets', 'assets', 'All its assets except claims on these banks.'),
    amount('Outside debt', 'externalDebt', 'All its liabilities except debts to these banks.'),
  ],
};

export function memberColumns(kind: Network['kind'], exposed: readonly string[]): GridColumn[] {
  const effect = kind === 'interbank' ? 'Its assets change by' : 'Its claims are';
  return [
    { label: 'Name', keyIn: () => 'name', codec: TEXT, width: 220 },
    ...AMOUNTS[kind],
    ...exposed.map((factor) =>
      amount(factor, exposureKey(factor), `Exposure. ${effect} this much times the move of ${factor}.`),
    ),
    {
      label: 'Group',
      keyIn: () => 'group',
      hint: 'A path such as Europe/France, by which results roll up.',
      codec: TEXT,
      width: 120,
    },
  ];
}

export function debtColumns(kind: Network['kind'], banks: readonly string[]): GridColumn[] {
  const bank = (label: string, key: string): GridColumn => ({
    label,
    keyIn: () => key,
    codec: TEXT,
    width: 240,
    options: banks,
  });
  const share: GridColumn = {
    label: 'Share',
    keyIn: () => 'amount',
    hint: 'Of all that the debtor comes to owe. Its shares must sum to 100%.',
    codec: PERCENT,
    width: 120,
  };
  return [
    bank('Debtor', 'debtor'),
    bank('Creditor', 'creditor'),
    kind === 'clearing' ? share : amount('Amount', 'amount', 'What the debtor owes the creditor.'),
  ];
}
