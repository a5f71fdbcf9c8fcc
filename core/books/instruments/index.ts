// Every type of position. To add one, write its module and list it here.
import { bond } from './bond.ts';
import { cash } from './cash.ts';
import { cashflows } from './cashflows.ts';
import { cds } from './cds.ts';
import { deposit } from './deposit.ts';
import { formula } from './formula.ts';
import { future } from './future.ts';
import { fxForward } from './fx-forward.ts';
import { greeks } from './greeks.ts';
import { ladder } from './ladder.ts';
import { linear } from './linear.ts';
import { option } from './option.ts';
import { rate } from './rate.ts';
import { swap } from './swap.ts';

export const INSTRUMENT_LIST = [
  linear,
  rate,
  ladder,
  bond,
  swap,
  cashflows,
  cash,
  option,
  greeks,
  formula,
  future,
  fxForward,
  cds,
  deposit,
] as const;
