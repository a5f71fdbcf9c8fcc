import type { value } from '../../analyses/basics/value.ts';
import type { Presenter } from '../presentation.ts';
import { presentValued } from '../scenarios/valued.ts';

export const presentValue: Presenter<typeof value> = ({ result: { scenarios }, settings, frame }, view) => ({
  ...presentValued(scenarios, frame, view),
  note: 'Shocks are instantaneous, and start from the last levels in the history. Factors that a scenario does not name do not move.',
  scenarios: settings.scenarios.map((scenario, i) => ({ ...scenario, loss: scenarios[i].loss })),
});
