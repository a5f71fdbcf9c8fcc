const HEADER = 'Scenario Name,Date,Real GDP growth,10-year Treasury yield,Stock Index (Level)';

/** Synthetic figures in the layout of the Federal Reserve's tables. */
export const fedFiles = () => [
  { name: 'historic.csv', content: `${HEADER}\nActual,2024 Q3,3,3.5,900\nActual,2024 Q4,2,4,1000\n` },
  {
    name: 'adverse.csv',
    content: `${HEADER}\nAdverse,2025 Q1,-8,2,600\nAdverse,2025 Q2,-6,1,500\nAdverse,2025 Q3,-1,1.2,550\nAdverse,2025 Q4,1,1.5,700\n`,
  },
];
