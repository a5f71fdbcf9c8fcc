// The agents and banks of a network.
import { z } from 'zod';
import { suggest } from '../../errors.ts';
import { nameSchema, uniqueBy } from '../../schema.ts';
import { byFactorSchema, groupSchema } from '../positions.ts';

export const MAX_MEMBERS = 2000;
const SHARE_TOLERANCE = 1e-6;

const amount = z
  .number()
  .min(0, { error: ({ input }) => `An amount cannot be negative, but this is ${String(input)}.` });
const member = { name: nameSchema, group: groupSchema, exposures: byFactorSchema.default({}) };
const owes = z.record(nameSchema, amount).default({});

export const agentSchema = z.strictObject({ ...member, capital: amount });
export const clearingBankSchema = z.strictObject({ ...member, retention: amount, resources: amount, owes });
export const interbankBankSchema = z.strictObject({ ...member, assets: amount, externalDebt: amount, owes });

export interface Debtor {
  name: string;
  owes: Record<string, number>;
}

/** What is wrong with a bank's debts: the path under the bank, and the advice. */
export function debtFault(
  { name, owes }: Debtor,
  known: ReadonlySet<string>,
  shares: boolean,
): [string[], string] | null {
  let total = 0;
  for (const [creditor, size] of Object.entries(owes)) {
    total += size;
    if (creditor === name) return [['owes', creditor], `"${name}" owes itself. Remove this debt.`];
    if (!known.has(creditor))
      return [
        ['owes', creditor],
        `"${name}" owes "${creditor}", which is not a bank here.${suggest(creditor, [...known])}`,
      ];
  }
  if (!shares || !Object.keys(owes).length || Math.abs(total - 1) <= SHARE_TOLERANCE) return null;
  return [['owes'], `The shares that "${name}" owes sum to ${Number(total.toPrecision(9))}. They must sum to 1.`];
}

const checkDebts =
  (shares: boolean) =>
  (banks: readonly Debtor[], context: z.RefinementCtx): void => {
    const known = new Set(banks.map(({ name }) => name));
    banks.forEach((bank, i) => {
      const fault = debtFault(bank, known, shares);
      if (fault) context.addIssue({ code: 'custom', path: [i, ...fault[0]], message: fault[1] });
    });
  };

const unique = uniqueBy('name');
export const agentsSchema = z.array(agentSchema).max(MAX_MEMBERS).superRefine(unique);
export const clearingBanksSchema = z
  .array(clearingBankSchema)
  .max(MAX_MEMBERS)
  .superRefine(unique)
  .superRefine(checkDebts(true));
export const interbankBanksSchema = z
  .array(interbankBankSchema)
  .max(MAX_MEMBERS)
  .superRefine(unique)
  .superRefine(checkDebts(false));

const fraction = z.number().min(0).max(1).default(1);
export const recoverySchema = z.strictObject({ external: fraction, interbank: fraction });
export type Recovery = z.output<typeof recoverySchema>;
