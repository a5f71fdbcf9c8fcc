import type { importedBacktest } from '../../analyses/risk/imported-backtest.ts';
import { fixed, percent, period } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { recordCharts, recordFigures, recordHeadline, recordTables } from './record.ts';

export const presentImportedBacktest: Presenter<typeof importedBacktest> = (
  { result, settings, frame: given },
  view,
) => {
  // The series are in whatever currency the other system used, which need not be the open book's.
  const frame = { ...given, currency: null };
  const { z2 } = result;
  const timing = settings.varTiming === 'same-row' ? 'on the same row' : 'on the row before';
  const shortfall =
    z2 === null ? '' : ' Z₂ has no p-value here: its critical values depend on the other system’s whole distribution.';
  return {
    label: `${settings.var}, ${percent(settings.confidence)}`,
    headline: recordHeadline(result, period(frame)),
    figures: [
      ...recordFigures(result, frame),
      ...(z2 === null
        ? []
        : [{ label: 'ES test Z₂', expert: true, value: z2, text: fixed(z2), detail: 'Below zero, ES is too low' }]),
    ],
    charts: recordCharts(result, frame, view),
    tables: recordTables(result, frame),
    note: `A ${settings.lossSign} value of “${settings.pnl}” is read as a loss, and is set against “${settings.var}” ${timing}. Amounts are in the file’s own units.${shortfall}`,
  };
};
