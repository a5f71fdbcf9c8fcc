// The SEC's form N-PORT, a registered fund's monthly portfolio. Items are numbered as in the form.
import { isAgency } from '../../../market/vocabulary/classes.ts';
import { writeSum } from '../../../present/account.ts';
import { attributeOf, childOf, childrenOf, type XmlElement } from '../../read/xml.ts';
import { figure, type Filing, type Line, textAt } from './filing.ts';

/** Item C.4.a, in words that the table's reader knows. */
const ASSET_CLASSES: Record<string, string> = {
  STIV: 'Money market',
  RA: 'Repurchase agreement',
  EC: 'Equity',
  EP: 'Preferred equity',
  DBT: 'Bond',
  SN: 'Structured note',
  LON: 'Loan',
  'ABS-MBS': 'Asset-backed bond',
  'ABS-APCP': 'Commercial paper',
  'ABS-CBDO': 'Asset-backed bond',
  'ABS-O': 'Asset-backed bond',
  COMM: 'Commodity',
  RE: 'Real estate',
};
/** Item C.4.b. */
const ISSUERS: Record<string, string> = {
  CORP: 'Corporate',
  UST: 'Treasury',
  USGA: 'Agency',
  USGSE: 'Agency',
  MUN: 'Municipal',
  NUSS: 'Sovereign',
  PF: 'Private fund',
  RF: 'Registered fund',
};

const given = (text: string): string => (/^(N\/A|0+)$/.test(text) ? '' : text);

function swapLine(swap: XmlElement, category: string): Line {
  const received = childOf(swap, 'fixedRecDesc');
  const paid = childOf(swap, 'fixedPmntDesc');
  const legs = childrenOf(swap).filter(({ name }) => /(Rec|Pmnt)Desc$/.test(name));
  const currencies = new Set(legs.flatMap((leg) => attributeOf(leg, 'curCd') ?? []));
  const isOnPrices = legs.some((leg) =>
    /cpi|rpi|hicp|inflation|consumer price/i.test(attributeOf(leg, 'floatingRtIndex') ?? ''),
  );
  const isPlain = category === 'DIR' && !received !== !paid && currencies.size < 2 && !isOnPrices;
  const reference = childrenOf(childOf(swap, 'descRefInstrmnt')).at(0);
  const name = given(textAt(reference, 'issuerName') || textAt(reference, 'indexName'));
  const maturity = textAt(swap, 'terminationDt');
  const rate = figure(attributeOf(received ?? paid, 'fixedRt'));
  const terms = {
    Notional: Math.abs(Number(textAt(swap, 'notionalAmt'))) || '',
    Maturity: maturity,
    'Coupon (%)': rate,
  };
  if (category === 'DCR')
    return {
      ...terms,
      Name: `CDS ${name} ${maturity}`,
      Issuer: name,
      'Asset class': 'CDS',
      Side: received ? 'Sell protection' : 'Buy protection',
    };
  if (!isPlain) return { ...terms, 'Asset class': 'Other derivative' };
  return {
    ...terms,
    Name: `${[...currencies].join()} swap ${rate}% ${maturity}`,
    'Asset class': 'Interest rate swap',
    Side: received ? 'Receive' : 'Pay',
  };
}

function optionLine(option: XmlElement, category: string, balance: number): Line {
  const reference = childrenOf(childOf(option, 'descRefInstrmnt')).at(0);
  const kind = attributeOf(option, 'derivCat');
  if (kind !== 'OPT' || category !== 'DE' || reference?.name.endsWith('nestedDerivInfo'))
    return {
      'Asset class':
        kind === 'SWO'
          ? 'Swaption'
          : kind === 'WAR'
            ? 'Warrant'
            : category === 'DFE'
              ? 'FX option'
              : 'Other derivative',
      Notional: Math.abs(balance) > 1e4 ? Math.abs(balance) : '',
    };
  const ticker = attributeOf(childOf(childOf(reference, 'identifiers'), 'ticker'), 'value');
  return {
    'Asset class': 'Option',
    Quantity: Math.abs(balance),
    Side: textAt(option, 'writtenOrPur'),
    'Put/Call': textAt(option, 'putOrCall'),
    Strike: figure(textAt(option, 'exercisePrice')),
    Multiplier: figure(textAt(option, 'shareNo')),
    Maturity: textAt(option, 'expDt'),
    Underlying: ticker ?? (textAt(reference, 'indexName') || textAt(reference, 'issuerName')),
  };
}

/** Item C.11. */
function derivativeLine(derivative: XmlElement, category: string, balance: number): Line {
  const text = (name: string): string => textAt(derivative, name);
  if (text('curPur'))
    return {
      'Asset class': 'FX forward',
      'Buy currency': text('curPur'),
      'Buy amount': figure(text('amtCurPur')),
      'Sell currency': text('curSold'),
      'Sell amount': figure(text('amtCurSold')),
      Maturity: text('settlementDt'),
    };
  const kind = attributeOf(derivative, 'derivCat');
  if (kind === 'SWP') return swapLine(derivative, category);
  if (kind !== 'FUT') return optionLine(derivative, category, balance);
  return {
    'Asset class': 'Future',
    Quantity: Math.abs(balance),
    Side: text('payOffProf'),
    Notional: Math.abs(Number(text('notionalAmt'))) || '',
    Maturity: text('expDate'),
  };
}

/** Items C.2 and C.9. */
function securityLine(holding: XmlElement, category: string, balance: number): Line {
  const debt = childOf(holding, 'debtSec');
  const title = textAt(holding, 'title');
  const issuer = textAt(holding, 'issuerCat');
  const isPool =
    category === 'ABS-MBS' &&
    /^USG/.test(issuer) &&
    isAgency(`${title} ${textAt(holding, 'name')}`) &&
    !/stacr|connecticut|credit risk|multifamily/i.test(title);
  const isFund = category === 'EC' && (issuer === 'RF' || /\b(ETF|fund)\b/i.test(title));
  const kind = textAt(debt, 'couponKind');
  return {
    'Asset class': isPool ? 'Mortgage pool' : isFund ? 'Fund' : (ASSET_CLASSES[category] ?? category),
    [textAt(holding, 'units') === 'PA' ? 'Par value' : 'Quantity']: Math.abs(balance),
    Side: given(textAt(holding, 'payoffProfile')) || (balance < 0 ? 'Short' : ''),
    Maturity: given(textAt(debt, 'maturityDt')),
    'Coupon (%)': figure(textAt(debt, 'annualizedRt')),
    // In this form, "Variable" covers step-up coupons and fixed ones that reset once, and gives no date.
    'Rate type': kind === 'Variable' ? 'Fixed' : kind,
    Rating: textAt(debt, 'isDefault') === 'Y' ? 'D' : '',
  };
}

function lineOf(holding: XmlElement): Line {
  const conditional = childOf(holding, 'currencyConditional');
  const identifiers = childOf(holding, 'identifiers');
  const category = textAt(holding, 'assetCat') || (attributeOf(childOf(holding, 'assetConditional'), 'desc') ?? '');
  const balance = Number(textAt(holding, 'balance'));
  const derivative = childrenOf(childOf(holding, 'derivativeInfo')).at(0);
  const value = figure(textAt(holding, 'valUSD'));
  const own = derivative ? derivativeLine(derivative, category, balance) : securityLine(holding, category, balance);
  const perDollar = Number(attributeOf(conditional, 'exchangeRt'));
  return {
    Name: given(textAt(holding, 'title')) || textAt(holding, 'name'),
    Issuer: derivative ? '' : given(textAt(holding, 'name')),
    Ticker: derivative ? '' : attributeOf(childOf(identifiers, 'ticker'), 'value'),
    ISIN:
      attributeOf(childOf(identifiers, 'isin'), 'value') ??
      (given(textAt(holding, 'cusip')) || attributeOf(childOf(identifiers, 'other'), 'value')),
    Sector: derivative ? 'Derivatives' : ISSUERS[textAt(holding, 'issuerCat')],
    Country: given(textAt(holding, 'invCountry')),
    // A short's value is negative in some filings and positive in others.
    'Market value (USD)': own.Side === 'Short' && !derivative && typeof value === 'number' ? -Math.abs(value) : value,
    'Local currency': attributeOf(conditional, 'curCd') ?? textAt(holding, 'curCd'),
    'FX rate to base': perDollar > 0 ? 1 / perDollar : '',
    ...own,
  };
}

export function readNport(root: XmlElement): Filing {
  const form = childOf(root, 'formData');
  const fund = childOf(form, 'fundInfo');
  // Item B.3 gives the DV01 of each currency at five tenors.
  const dollars = childrenOf(childOf(fund, 'curMetrics')).find((metric) => textAt(metric, 'curCd') === 'USD');
  const byTenor = Object.values(childOf(dollars, 'intrstRtRiskdv01')?.attributes ?? {});
  const netAssets = Number(textAt(fund, 'netAssets'));
  return {
    lines: childrenOf(childOf(form, 'invstOrSecs')).map(lineOf),
    asOf: textAt(form, 'genInfo', 'repPdDate') || undefined,
    ...(byTenor.length > 0 && {
      statedRisk: { dv01: byTenor.reduce((sum, dv01) => sum + Number(dv01), 0), currency: 'USD' },
    }),
    notes: netAssets
      ? [
          `The filing’s net assets are ${writeSum(netAssets)}. They include cash, receivables and payables that it does not list as holdings.`,
        ]
      : [],
  };
}
