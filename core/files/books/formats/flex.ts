// Interactive Brokers' Flex statement: the open positions and the cash of each account, on its latest date.
import { dayToIso } from '../../../market/calendar.ts';
import { parseDate } from '../../read/dates.ts';
import { childOf, childrenOf, type XmlElement } from '../../read/xml.ts';
import { figure, type Filing, type Line } from './filing.ts';

function isoOf(text = ''): string {
  const day = parseDate(text.split(';')[0], { dateOrder: 'month-first' });
  return day === null ? text : dayToIso(day);
}

function positionLine({ attributes: cells }: XmlElement): Line {
  const isDerivative = /^(OPT|FOP|FUT|WAR)$/.test(cells.assetCategory);
  return {
    Ticker: cells.symbol,
    Name: cells.description,
    ISIN: cells.isin || cells.cusip || cells.conid,
    'Asset class': cells.assetCategory,
    Quantity: figure(cells.position),
    Price: figure(cells.markPrice),
    'Local value': figure(cells.positionValue),
    Currency: cells.currency,
    'FX rate to base': figure(cells.fxRateToBase),
    ...(isDerivative && {
      Multiplier: figure(cells.multiplier),
      Strike: figure(cells.strike),
      Expiry: isoOf(cells.expiry),
      'Put/Call': cells.putCall,
      Underlying: cells.underlyingSymbol,
    }),
  };
}

function linesOf(statement: XmlElement): Line[] {
  const base = childOf(statement, 'AccountInformation')?.attributes.currency;
  const open = childrenOf(childOf(statement, 'OpenPositions'), 'OpenPosition');
  // A position may be listed as a summary and again as its lots.
  const summaries = open.filter(({ attributes }) => attributes.levelOfDetail !== 'LOT');
  const reports = childrenOf(childOf(statement, 'CashReport')).map(({ attributes }) => attributes);
  const byCurrency = reports.filter(({ currency }) => currency !== 'BASE_SUMMARY');
  const cash = (byCurrency.length ? byCurrency : reports).map(({ currency, endingCash }): Line => {
    const code = currency === 'BASE_SUMMARY' ? base : currency;
    return {
      Name: `${code ?? ''} cash`.trim(),
      'Asset class': 'Cash',
      'Local value': figure(endingCash),
      Currency: code,
    };
  });
  const lines = [
    ...(summaries.length ? summaries : open).map(positionLine),
    ...cash.filter((line) => line['Local value']),
  ];
  return lines.map((line) => ({ ...line, Account: statement.attributes.accountId, 'Base currency': base }));
}

export function readFlex(root: XmlElement): Filing {
  const dateOf = ({ attributes }: XmlElement): string => isoOf(attributes.toDate);
  const statements = childrenOf(childOf(root, 'FlexStatements')).sort((a, b) => (dateOf(a) < dateOf(b) ? -1 : 1));
  const latest = [...new Map(statements.map((statement) => [statement.attributes.accountId, statement])).values()];
  const asOf = statements.map(dateOf).findLast((date) => /^\d{4}-\d\d-\d\d$/.test(date));
  const notes = latest.length < statements.length ? ['Only each account’s latest statement was read.'] : [];
  return { lines: latest.flatMap(linesOf), asOf, notes };
}
