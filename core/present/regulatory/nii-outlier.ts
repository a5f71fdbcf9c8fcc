import type { niiOutlier } from '../../analyses/regulatory/nii-outlier.ts';
import { gapChart, gapTable } from '../capital/gap.ts';
import { moneyFormats, percent, share, shareBeside } from '../format.ts';
import type { Presenter } from '../presentation.ts';
import { limitTone } from '../shared.ts';
import { NOT_A_CLAIM, workingTables } from './breakdown.ts';

export const presentNiiOutlier: Presenter<typeof niiOutlier> = ({ result, settings, frame }) => {
  const { short, full } = moneyFormats(frame);
  const { loss, up, down, threshold, isOutlier, scenarios, buckets } = result;
  const ofTier1 = shareBeside(result.share, threshold);
  const currencies = Object.keys(scenarios[0].currencies);
  const several = currencies.length > 1 ? currencies : [];
  const change = (label: string, fall: number): { label: string; value: number; text: string; detail: string } => ({
    label,
    value: fall,
    text: short(Math.abs(fall)),
    detail: fall < 0 ? 'More income' : 'Less income',
  });
  return {
    label: `${settings.rules === 'eu' ? 'EU' : 'Basel'} rules, ${result.edition} sizes`,
    headline: loss
      ? `If rates ${up >= down ? 'rise' : 'fall'}, a year’s net interest income falls by ${short(loss)}, or ${ofTier1} of Tier 1: ${isOutlier ? 'an outlier, above' : 'within'} the threshold of ${percent(threshold)}.`
      : 'Neither shock lowers a year’s net interest income.',
    figures: [
      {
        label: 'Of Tier 1',
        value: result.share,
        text: ofTier1,
        detail: `${isOutlier ? 'An outlier' : 'Not an outlier'}, against ${percent(threshold)}`,
        tone: isOutlier ? 'bad' : limitTone(Math.min(1, result.share / threshold)),
      },
      change('Rates up', up),
      change('Rates down', down),
      {
        label: 'Net interest income',
        value: result.income,
        text: short(result.income),
        detail: 'A year, at today’s rates',
      },
    ],
    charts: [gapChart(buckets, short)],
    tables: [
      {
        title: 'Fall in net interest income',
        caption: 'A gain is negative. Where currencies differ in sign, gains are weighted as the rules say.',
        columns: [
          { label: 'Scenario' },
          ...several.map((label) => ({ label, format: full })),
          { label: 'Counted', format: full },
          { label: 'Of Tier 1', format: share },
          { label: 'If deposit rates stop at zero', format: full },
        ],
        rows: scenarios.map((one) => [
          one.name,
          ...several.map((code) => one.currencies[code].fall),
          one.fall,
          one.fall / settings.tier1,
          one.withDepositFloor,
        ]),
      },
      gapTable(buckets, full),
      ...workingTables(result),
    ],
    note: `The shock is instant and lasts the year. Each balance takes it from its next repricing, counted to the nearest month. No bond is called, and changes in fair value are not included. ${NOT_A_CLAIM}`,
  };
};
