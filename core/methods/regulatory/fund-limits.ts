// The VaR limits on funds: CESR/10-788, boxes 15 and 18, for UCITS, and 17 CFR 270.18f-4 for funds registered with the SEC.
import { normalQuantile } from '../../numerics/distributions.ts';

export const FUND_RULES = {
  ucits: { source: 'CESR/10-788', limitsAt: 'box 15', minDays: 250, maxOvershootings: 4 },
  '18f-4': { source: '17 CFR 270.18f-4', limitsAt: 'paragraphs (a) and (c)(2)', minDays: 756, maxOvershootings: null },
};

/** What both rules ask for. The absolute limit is a share of net assets, and the relative a multiple of the reference's VaR. */
export const FUND_TERMS = { confidence: 0.99, days: 20, absolute: 0.2, relative: 2, backtestDays: 250 };

/** A UCITS may use a lower confidence or fewer days, and the limit shrinks as a normal VaR would. */
export const absoluteLimit = (confidence: number, days: number): number =>
  ((FUND_TERMS.absolute * normalQuantile(confidence)) / normalQuantile(FUND_TERMS.confidence)) *
  Math.sqrt(days / FUND_TERMS.days);
