// Synthetic files in the layouts of a small bank's balance sheet and of the Federal Reserve's tables.

export const BALANCE_SHEET = `Account,Side,Balance,Rate,Maturity,Risk weight,PD,LGD
Cash and reserves,Asset,90000000,4.3%,,0%,,
US Treasury notes,Asset,210000000,4.1%,2028-11-15,0%,,
Residential mortgages,Asset,380000000,5.4%,2045-06-30,50%,,
Commercial real estate loans,Asset,420000000,6.4%,2029-06-30,100%,,
Commercial and industrial loans,Asset,300000000,7.1%,2027-06-30,100%,2%,40%
Checking accounts,Liability,640000000,0.4%,,,,
Savings accounts,Liability,380000000,2.2%,,,,
Time deposits,Liability,220000000,3.9%,2025-09-30,,,
`;

export const CURVE = [
  'Date,3 Mo,1 Yr,5 Yr,10 Yr,30 Yr',
  ...Array.from({ length: 31 }, (_, day) => {
    const levels = [4.4, 4.2, 4.1, 4.3, 4.6].map((level, k) => (level + Math.sin(day + k) / 30).toFixed(2));
    return [`2024-12-${String(day + 1).padStart(2, '0')}`, ...levels].join(',');
  }),
].join('\n');

const HEADER =
  'Scenario Name,Date,Unemployment rate,3-month Treasury rate,10-year Treasury yield,House Price Index (Level),Commercial Real Estate Price Index (Level)';
const quarter = (q) => `${2025 + (q >> 2)} Q${(q % 4) + 1}`;
const tableOf = (name, rowAt) =>
  [HEADER, ...Array.from({ length: 13 }, (_, q) => [name, quarter(q), ...rowAt(q + 1)].join(','))].join('\n');
const depth = (q) => Math.min(q / 6, 1) - Math.max(0, q - 7) / 16;

export const FED_TABLES = {
  'historic.csv': `${HEADER}\nActual,2024 Q3,4.2,5,4,318,312\nActual,2024 Q4,4.1,4.4,4.3,320,310\n`,
  'baseline.csv': tableOf('Supervisory Baseline', (q) => [4.2, 4, 4.3, 320 + q, 310 + q]),
  'adverse.csv': tableOf('Supervisory Severely Adverse', (q) =>
    [4.1 + 6 * depth(q), 0.2, 1.2, 320 - 105 * depth(q), 310 - 90 * depth(q)].map((level) => level.toFixed(1)),
  ),
};
