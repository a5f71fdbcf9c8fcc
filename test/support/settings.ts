const shocks = { 'US equity': '-5%' };
const recent = { from: '2025-09-01' };
/** Only what has no default, or would take long. For the synthetic market. */
export const SETTINGS = {
  value: { scenarios: [{ name: 'Fall', shocks }] },
  completion: { scenario: { shocks } },
  plausibility: { scenario: { shocks } },
  'fire-sales': { shocks, depth: 10, rounds: 2 },
  'irrbb-outlier': { tier1: 1e8 },
  'nii-outlier': { tier1: 1e8 },
  projection: { scenario: { name: 'Fall', path: [{ shocks }] } },
  carry: { scenario: { name: 'Fall', frequency: 'monthly', path: [null, { shocks }] } },
  'pnl-attribution': { hypothetical: 'P&L', theoretical: 'Model P&L', var: 'VaR' },
  'what-if': {
    trades: [{ name: 'Sale', type: 'linear', factor: 'Gold', value: -1e6 }],
    scenarios: [{ name: 'Fall', shocks }],
  },
  hedge: {
    scenarios: [{ name: 'Fall', shocks }],
    limit: 1e6,
    candidates: [{ position: { name: 'Sale', type: 'linear', factor: 'US equity', value: -1e6 }, cost: 1000 }],
  },
  liquidity: { redemption: 0.2 },
  league: recent,
  paths: { draws: 250 },
  'paths-backtest': { ...recent, draws: 100, step: 20 },
  views: { views: [{ factor: 'US equity', stat: 'mean', is: '<=', value: '-0.1%' }] },
  'imported-backtest': { pnl: 'P&L', var: 'VaR', lossSign: 'negative' },
  'regime-scenario-backtest': recent,
};
