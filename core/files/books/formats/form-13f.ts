// The information table of the SEC's form 13F, an investment manager's long positions in US securities.
import { childrenOf, type XmlElement } from '../../read/xml.ts';
import { quantileOf } from '../holdings/figures.ts';
import { figure, type Filing, textAt } from './filing.ts';

export function readForm13f(root: XmlElement): Filing {
  const entries = childrenOf(root, 'infoTable').map((entry) => ({
    entry,
    value: figure(textAt(entry, 'value').replaceAll(',', '')),
    amount: figure(textAt(entry, 'shrsOrPrnAmt', 'sshPrnamt').replaceAll(',', '')),
    isDebt: textAt(entry, 'shrsOrPrnAmt', 'sshPrnamtType') === 'PRN',
  }));
  // Values were in thousands until 2022, and the table has no date. Few listed shares cost under a dollar.
  const prices = entries.flatMap(({ value, amount, isDebt }) => (isDebt ? [] : [Number(value) / Number(amount)]));
  const multiple = quantileOf(prices, 0.5) < 1 ? 1000 : 1;
  const lines = entries.map(({ entry, value, amount, isDebt }) => {
    const name = textAt(entry, 'nameOfIssuer');
    const title = textAt(entry, 'titleOfClass');
    const right = textAt(entry, 'putCall');
    const dollars = typeof value === 'number' ? multiple * value : value;
    const common = { Name: right ? `${name} ${right}` : name, Description: title, CUSIP: textAt(entry, 'cusip') };
    // An option is listed by the shares that it is on, with no strike or expiry.
    if (right) return { ...common, 'Asset class': 'Option', Notional: dollars };
    const assetClass = isDebt
      ? 'Bond'
      : /^\*?W(T|ARRANT)?S?\b/.test(title)
        ? 'Warrant'
        : /\b(ETF|BD|BOND|FD|GOLD|TRS)\b/.test(title)
          ? 'Fund'
          : 'Equity';
    return { ...common, 'Asset class': assetClass, 'Market value (USD)': dollars, Quantity: amount };
  });
  const unit = multiple > 1 ? 'thousands of dollars, as in filings before 2023' : 'dollars';
  return { lines, notes: [`By the prices that they imply, the filing’s values are in ${unit}.`] };
}
