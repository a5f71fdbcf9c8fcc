import type { value } from '../../analyses/basics/value.ts';
import type { Presenter } from '../presentation.ts';
import { presentValued } from '../scenarios/valued.ts';

export const presentValue: Presenter<typeof value> = ({ result: { scenarios }, settings, frame }, view) => ({
  ...presentValued(scenarios, frame, view),
  note: 'Shocks are instantaneous, and start from the levels on the valuation date. Coverage is the share of the book’s risk whose factor the scenario sets; other factors do not move.',
  scenarios: settings.scenarios.map(({ shocks = {}, horizon: _, ...recipe }, i) => ({
    ...recipe,
    shocks,
    loss: scenarios[i].loss,
  })),
});
