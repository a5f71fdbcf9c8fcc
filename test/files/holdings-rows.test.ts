// What each kind of row becomes. The files are synthetic, in the layouts that brokers, funds and banks use.
import { describe, expect, test } from 'vitest';
import { importFile, riskOf } from './holdings-market.ts';

const lines = (...rows) => rows.join('\n');
const near = (value, digits = 0) => expect.closeTo(value, digits);
const share = (factor, value, more) => ({ type: 'linear', factor, value, ...more });
const cash = (value) => ({ type: 'cash', value });

const check = async (_, text, expected, settings) => {
  const { book } = await importFile(text, settings);
  expect(book.exclusions).toBeUndefined();
  expect(book.positions).toMatchObject(expected);
  await riskOf(book);
};

describe('shares and cash', () => {
  test.each([
    [
      'a flag for shorts',
      lines('Ticker,Short?,Market Value', 'QRL,N,1000', 'VNX,Y,500'),
      [share('QRL', 1000), share('VNX', -500)],
    ],
    [
      'a column for shorts',
      lines('Ticker,Long Market Value,Short Market Value', 'QRL,1000,', 'VNX,,500'),
      [share('QRL', 1000), share('VNX', -500)],
    ],
    [
      'cash after a heading of shares',
      lines('Ticker,Name,Market Value', 'Equities', 'QRL,Quarrel,1000', ',Cash,50'),
      [share('QRL', 1000), cash(50)],
    ],
    [
      'a broker’s account types',
      lines(
        'Symbol,Description,Quantity,Last Price,Current Value,Type',
        'QRL,QUARREL,600,$100.00,$60000.00,Cash',
        'VNX,VENNIX,100,$50.00,$5000.00,Short',
        'SPAXX**,HELD IN MONEY MARKET,,,$5000.00,Cash',
      ),
      [share('QRL', 60_000, { quantity: 600 }), share('VNX', -5000), cash(5000)],
    ],
    [
      'a company called Cash',
      lines(
        'Ticker,Name,Shares,Price,Market Value',
        'CASH,Cashel Bancorp,1000,70,70000',
        'CCV,Cash Converters,10,3,30',
        'FCFS,First Cash,10,90,900',
      ),
      [70_000, 30, 900].map((value) => ({ type: 'linear', value })),
    ],
    [
      'cash as a price, a quantity or both',
      lines('Ticker,Quantity,Price', 'QRL,10,100', 'Cash,1,250000', 'Cash,300,', 'Cash,,70', 'USD,40,1'),
      [share('QRL', 1000), cash(250_000), cash(300), cash(70), cash(40)],
    ],
    [
      'a side in a column of any name',
      lines('Ticker,Stance,Shares,Price', 'QRL,Long,10,100', 'VNX,Short,10,50'),
      [share('QRL', 1000), share('VNX', -500, { quantity: -10 })],
    ],
    [
      'buy and sell',
      lines('Ticker,B/S,Market Value', 'QRL,B,1000', 'VNX,S,500'),
      [share('QRL', 1000), share('VNX', -500)],
    ],
    [
      'a sign on the quantity alone',
      lines('Ticker,Quantity,Price,Market Value', 'QRL,10,100,1000', 'VNX,(10),50,500'),
      [share('QRL', 1000), share('VNX', -500)],
    ],
    [
      'a section of shorts',
      lines('Ticker,Quantity,Market Value', 'Long positions', 'QRL,10,1000', 'Securities sold short', 'VNX,10,500'),
      [share('QRL', 1000), share('VNX', -500)],
    ],
    [
      'quantities alone',
      lines('Ticker,Quantity', 'QRL,1000', 'CASH,25000'),
      [{ factor: 'QRL', quantity: 1000 }, cash(25_000)],
    ],
    [
      'pence by a code',
      lines('Ticker,Quantity,Price,Currency', 'MRW,1000,243.5,GBX', 'TLW,10,50,GBP'),
      [{ value: 2435 }, { value: 500 }],
    ],
    ['pence by a header', lines('EPIC,Holding,Price (p)', 'MRW,1000,243.5'), [{ value: 2435 }]],
    [
      'pence by a suffix',
      lines('Ticker,Quantity,Price', 'MRW,1000,243.5p', 'TLW,10,£50'),
      [{ value: 2435 }, { value: 500 }],
    ],
    [
      'pence by the weights',
      lines('Ticker,Quantity,Price,Currency,Weight (%)', 'MRW,1000,300,GBP,75.00', 'TLW,20,50,GBP,25.00'),
      [{ value: 3000 }, { value: 1000 }],
    ],
    [
      'a value in pence',
      lines('Ticker,Quantity,Price,Value,Currency', 'MRW,1000,200,200000,GBp', 'TLW,10,50,500,GBP'),
      [{ value: 2000 }, { value: 500 }],
    ],
    [
      'tickers that are spelt like a rate or a currency',
      lines('Ticker,Market Value', 'ROL,10', '5,20'),
      [{ factor: 'S&P 500', proxy: { for: 'ROL (share)' } }, { factor: 'S&P 500' }],
    ],
    [
      'French headers',
      lines(
        'Libellé;Code ISIN;Quantité;Cours;Valorisation;Devise',
        'Quarrel SA;FR0000000001;1 000;12,50;12 500,00;EUR',
        'Liquidités;;;;300,00;EUR',
      ),
      [{ type: 'linear', id: 'FR0000000001', value: 12_500 }, cash(300)],
    ],
    [
      'Spanish headers',
      lines('Valor;Títulos;Precio;Valor de mercado;Divisa', 'Quarrel SA;1.000;12,50;12.500,00;EUR'),
      [{ name: 'Quarrel SA', quantity: 1000, value: 12_500 }],
    ],
    [
      'several accounts',
      lines(
        'Individual ...123',
        'Symbol,Qty (Quantity),Price,Mkt Val (Market Value)',
        'QRL,10,100,1000',
        'Account Total,,,1000',
        '',
        'Roth IRA ...456',
        'Symbol,Qty (Quantity),Price,Mkt Val (Market Value)',
        'QRL,20,100,2000',
        'VNX,2,50,100',
        'Account Total,,,2100',
      ),
      [share('QRL', 1000), share('QRL', 2000), share('VNX', 100)],
    ],
  ])('%s', check);
});

describe('currencies', () => {
  test.each([
    [
      'values converted to a currency that no row is in',
      lines('Ticker,Currency,Quantity,Price,Market Value', 'WXL,GBP,2000,40,100000', 'HLM,EUR,1000,100,110000'),
      210_000,
      21_000,
    ],
    [
      'currencies given only by their signs',
      lines('Ticker,Quantity,Price,Market Value', 'QRL,10,$100,$1000', 'WXL,10,£40,£400'),
      1500,
      50,
    ],
    [
      'values that price and quantity show to be converted',
      lines('Ticker,Currency,Quantity,Price,Market Value', 'QRL,USD,100,100,10000', 'WXL,GBP,2000,40,100000'),
      110_000,
      10_000,
    ],
    [
      'values that weights show to be converted',
      lines('Ticker,Currency,Market Value,Weight (%)', 'QRL,USD,150000,60.00', 'WXL,GBP,100000,40.00'),
      250_000,
      10_000,
    ],
    [
      'values that a total shows to be converted',
      lines('Ticker,Currency,Market Value', 'QRL,USD,150000', 'WXL,GBP,100000', 'Total,,250000'),
      250_000,
      10_000,
    ],
    [
      'values in their own currencies',
      lines('Ticker,Currency,Quantity,Price,Market Value', 'QRL,USD,2000,100,200000', 'WXL,GBP,2000,40,80000'),
      300_000,
      10_000,
    ],
    [
      'yen, which are many but not much',
      lines('Name,Currency,Amount', 'Cash,USD,500000', 'Cash,JPY,30000000'),
      700_000,
      20_000,
    ],
  ])('%s', async (_, text, value, currencies) => {
    const { book } = await importFile(text);
    expect(book.currency).toBe('USD');
    expect(await riskOf(book)).toMatchObject({ value: near(value), currencies: near(currencies) });
  });

  test('a base currency that no row has changes no amount, and an unconfirmed reading is a caveat of the book', async () => {
    const { book } = await importFile(lines('Name,Currency,Amount', 'Cash,EUR,100', 'Cash,JPY,30000'), {
      baseCurrency: 'USD',
    });
    expect((await riskOf(book)).value).toBeCloseTo(310, 6);
    expect(book.caveats).toMatchObject([{ code: 'values-currency' }]);
  });
});

describe('bonds and loans', () => {
  const BOND = 'Name,Par Value,Market Value,Coupon (%),Maturity';
  test.each([
    [
      'a floater by its reference rate',
      lines(`${BOND},Index,Spread (bp)`, 'Ash,1000,1000,5.1,2032-06-30,SOFR,125'),
      [{ floating: { margin: 0.0125 } }],
    ],
    [
      'ranges of coupons and dates',
      lines(
        'Holdings,Coupon rate,Maturity date,Face amount,Market value',
        'Fannie Mae Pool,2.0%-3.0%,08/15/2028-03/15/2052,1000,850',
      ),
      [{ pool: true, coupon: 0.025, maturity: '2052-03-15' }],
    ],
    [
      'terms in a description',
      lines(
        'Symbol,Description,Quantity,Price,Market Value',
        '912828AA1,US TREASURY NOTE 4% DUE 06/30/30,80000,100,80000',
        '037833AA1,QUARREL 3 1/4 02/23/36,10000,90,9000',
        'X1,VENNIX 5.5% 15Feb2031,1000,101,1010',
      ),
      [
        { coupon: 0.04, maturity: '2030-06-30', notional: 80_000 },
        { coupon: 0.0325, maturity: '2036-02-23' },
        { coupon: 0.055, maturity: '2031-02-15' },
      ],
    ],
    [
      'a bill',
      lines('Description,Asset Type,Quantity,Price', 'US TREASURY BILL DUE 12/26/25,Fixed Income,10000,98'),
      [{ coupon: 0, maturity: '2025-12-26', notional: 10_000, price: 98 }],
    ],
    [
      'a count of bonds',
      lines('Name,Quantity,Price,Market Value,Coupon (%),Maturity', 'Ash,25,98,24500,4,2030-06-30'),
      [{ notional: 25_000 }],
    ],
    [
      'a century bond by its duration',
      lines(`${BOND},Duration`, 'Ash,1000,900,5,30-Jun-30,17.8', 'Elm,1000,1000,4,30-Jun-30,4.5'),
      [{ maturity: '2130-06-30' }, { maturity: '2030-06-30' }],
    ],
    [
      'a century bond by the file’s date',
      lines('As of 2025-06-30', BOND, 'Ash,1000,900,5,30-Jun-14'),
      [{ maturity: '2114-06-30' }],
    ],
    [
      'small coupons by their prices',
      lines('Name,Nominal,Price,Coupon,Maturity', 'Ash,1000,89,0.125,2028-06-30'),
      [{ coupon: 0.00125 }],
    ],
    [
      'decimal coupons',
      lines('Name,Nominal,Price,Coupon,Maturity', 'Ash,1000,101,0.045,2030-06-30'),
      [{ coupon: 0.045 }],
    ],
    [
      'floaters by a column, a name or a reset',
      lines(`${BOND},Next Reset`, 'Ash FRN,1000,1000,5.1,2032-06-30,', 'Elm,1000,1000,5,2032-06-30,2025-12-30'),
      [
        { floating: { margin: 0.011 }, frequency: 4 },
        { floating: { margin: 0.01 }, frequency: 2 },
      ],
    ],
    [
      'a bond that is fixed and floats later',
      lines(BOND, 'Ash FXD-TO-FLT,1000,1000,5,2032-06-30'),
      [expect.not.objectContaining({ floating: expect.anything() })],
    ],
    [
      'a call, and a perpetual',
      lines(
        `${BOND},Next Call Date,Call Price`,
        'Ash,1000,1000,6,2040-06-30,2027-06-30,101',
        'Elm,1000,1000,6,Perpetual,2028-06-30,',
      ),
      [{ calls: [{ date: '2027-06-30', price: 101 }] }, { maturity: 100, calls: [{ price: 100 }] }],
    ],
    [
      'an index ratio inside the value',
      lines('Name,Par Value,Price,Market Value,Coupon (%),Maturity', 'TIPS,1000,94.4,1180,0.25,2029-12-30'),
      [{ notional: 1000, indexRatio: 1.25 }],
    ],
    [
      'a pool, and a TBA',
      lines(
        `${BOND},Sector,Duration`,
        'K4471,1000,840,3,2053-06-30,MBS Pass-Through,6.4',
        'UMBS 15YR TBA,1000,1000,5,2025-07-17,MBS,3',
      ),
      [
        { pool: true, duration: 6.4 },
        { pool: true, maturity: '2040-07-17' },
      ],
    ],
    [
      'a loan tape',
      lines(
        'loan_amount,term,interest_rate,installment,grade,issue_month,balance',
        '5000,36 months,12.61,167.54,C,Feb-2025,4651.37',
        '900,60 months,9.5,18.9,A,Mar-2025,0',
      ),
      [
        {
          notional: 4651.37,
          coupon: 0.1261,
          maturity: '2028-02-28',
          repayment: 'annuity',
          frequency: 12,
          tags: { grade: 'C' },
        },
      ],
    ],
    [
      'liabilities under a heading',
      lines(
        'Name,Balance,Rate (%),Maturity',
        'Assets',
        'Loans,730,6.1,2029-06-30',
        'Liabilities',
        'Term funding,620,3.75,2027-06-30',
        'Share capital,110,,',
      ),
      [{ notional: 730 }, { notional: -620 }],
    ],
    [
      'a bank’s own columns',
      lines(
        'Name,Side,Balance,Rate (%),Maturity,Segment,PD,LGD (%),Risk weight,Accounting',
        'Cards,Asset,100,18,2027-06-30,Retail,0.03,80,75%,Amortised cost',
        'Gilts,Asset,50,4,2030-06-30,,,,0%,FVOCI',
        'Current accounts,Liability,120,0.1,,,,,,',
      ),
      [
        { segment: 'Retail', pd: 0.03, lgd: 0.8, riskWeight: 0.75, accounting: 'amortised-cost' },
        { riskWeight: 0, accounting: 'fair-value-oci' },
        { type: 'deposit', balance: -120, rate: 0.001, category: 'retail-transactional' },
      ],
    ],
  ])('%s', check);
});

describe('a balance sheet’s sides', () => {
  const HEADER = 'Item,Balance,Rate,Maturity';
  const ASSETS = ['Firms,730,6.1%,2029-06-30', 'Homes,100,4.1%,2039-06-30'];
  const DEBTS = ['Senior,350,4%,2027-06-30', 'Junior,50,6%,2029-06-30'];
  test.each([
    [
      'subheadings',
      lines(HEADER, 'Assets', 'Lending', ...ASSETS, 'Liabilities and equity', 'Funding', ...DEBTS, 'Equity,430,,'),
    ],
    ['totals below', lines(HEADER, ...ASSETS, 'Total assets,830,,', ...DEBTS, 'Total liabilities,400,,')],
    ['totals above', lines(HEADER, 'Assets,830,,', ...ASSETS, 'Liabilities,400,,', ...DEBTS)],
    ['a table each', lines('Assets', HEADER, ...ASSETS, '', 'Liabilities', HEADER, ...DEBTS)],
    [
      'a word on the first row of each',
      lines(`Section,${HEADER}`, `Assets,${ASSETS[0]}`, `,${ASSETS[1]}`, `Liabilities,${DEBTS[0]}`, `,${DEBTS[1]}`),
    ],
    [
      'debits and credits',
      lines(`${HEADER},Dr/Cr`, ...ASSETS.map((row) => `${row},Dr`), ...DEBTS.map((row) => `${row},Cr`)),
    ],
  ])('by %s', (title, text) =>
    check(
      title,
      text,
      [730, 100, -350, -50].map((notional) => ({ notional })),
    ),
  );
});

describe('derivatives', () => {
  const put = {
    type: 'option',
    right: 'put',
    factor: 'QRL',
    strike: 95,
    expiry: '2025-12-19',
    multiplier: 100,
    price: 4.2,
    quantity: -10,
  };
  test.each([
    ...[
      'QRL251219P00095000',
      'QRL   251219P00095000',
      '-QRL251219P95',
      'QRL 12/19/2025 95.00 P',
      'QRL 19DEC25 95 P',
      'PUT QRL $95 EXP 12/19/25',
      'QRL US 12/19/25 P95 Equity',
      'QRL Dec 19 2025 95 Put',
    ].map((symbol) => [symbol, lines('Symbol,Quantity,Price,Market Value', `${symbol},-10,4.20,-4200`), [put]]),
    [
      'a future by its notional',
      lines(
        'Ticker,Name,Asset Class,Market Value,Notional Value,Shares,Price',
        'ESU5,S&P500 EMINI SEP 25,Futures,0,500000,2,5000',
      ),
      [{ type: 'future', factor: 'S&P 500', contracts: 2, multiplier: 50 }],
    ],
    [
      'a future by its symbol',
      lines('Symbol,Quantity,Price', '/ESU25,-2,5000'),
      [{ type: 'future', contracts: -2, multiplier: 50 }],
    ],
    [
      'a bond future',
      lines('Description,Type,Quantity,Price', 'US 10YR NOTE SEP25,Future,3,111'),
      [{ underlying: 'bond', multiplier: 1000, duration: near(6) }],
    ],
    [
      'a forward with one leg',
      lines(
        'Ticker,Name,Asset Class,Market Value,Notional Value,Quantity,Currency',
        'GBP,GBP/USD,Forwards,-12000,-12000,-800000,USD',
      ),
      [{ sell: { currency: 'GBP', amount: 800_000 }, buy: { currency: 'USD', amount: 988_000 } }],
    ],
    [
      'a swap and a CDS',
      lines(
        'Name,Type,Notional,Rate (%),Maturity,Side,Currency',
        'Ash,IRS,1000000,4,2030-06-30,Pay,USD',
        'Elm,CDS,500000,1,2030-06-20,Sell,USD',
      ),
      [
        { type: 'swap', receive: 'floating', notional: 1e6 },
        { type: 'cds', protection: 'sold', coupon: 0.01 },
      ],
    ],
  ])('%s', check);
});

describe('what is not understood is never a share', () => {
  test.each([
    ['a bond with its issuer’s ticker', 'Ash Inc,QRL,Fixed Income,900,,'],
    ['an unknown class', 'Ash,,Exotic,900,,'],
    ['a swaption', 'Ash,ASH,Swaption,900,,'],
    ['a bond without terms', 'Ash,,Fixed Income,900,1000,90'],
    ['an option without terms', 'Ash,ASH,Option,900,3,3'],
    ['a fund of bonds with no history', 'Ash Total Bond ETF,ASH,ETF,900,10,90'],
  ])('%s', async (_, row) => {
    const { book, caveats } = await importFile(
      lines('Name,Ticker,Type,Value,Quantity,Price', 'Quarrel,QRL,Equity,100000,1000,100', row),
    );
    expect(book.exclusions).toMatchObject([{ name: expect.stringMatching(/^Ash/), value: 900 }]);
    expect(caveats).toMatchObject([{ code: 'exclusions', amount: 900 }]);
    expect((await riskOf(book)).shares).toBeCloseTo(20_000, 6);
  });

  test('a put with no strike, as a 13F lists it', async () => {
    const { book } = await importFile(
      lines('Name of issuer,Value (x$1000),Shrs or prn amt,Put/Call', 'Quarrel,2500,25000,', 'Quarrel,1000,10000,Put'),
    );
    expect(book).toMatchObject({ positions: [{ value: 2.5e6 }], exclusions: [{ name: 'Quarrel' }] });
  });

  test('the user’s roles and types win', async () => {
    const text = lines('Wot,Kind of thing,Ow much', 'QRL,Blue,100', 'Float,Green,5');
    const settings = {
      columns: { Wot: 'factor', 'Kind of thing': 'assetClass', 'Ow much': 'value' },
      types: { Blue: 'share', Float: 'cash' },
    };
    await check('', text, [share('QRL', 100), cash(5)], settings);
  });

  test('a word that could change the risk is refused by its cell', async () => {
    const text = lines('Name,Balance,Rate (%),Maturity,Repayment', 'Ash,100,5,2030-06-30,Sculpted');
    await expect(importFile(text)).rejects.toMatchObject({ where: 'f.csv, row 2, column "Repayment"' });
  });
});

describe('XML statements', () => {
  const xml = (text) => importFile(`<?xml version="1.0"?>${text}`, {}, 'f.xml');
  const tags = (entries) =>
    Object.entries(entries)
      .map(([name, text]) => `<${name}>${text}</${name}>`)
      .join('');

  test.each([[2_500_000], [2500]])('a 13F with a value of %d', async (value) => {
    const entry = (more) =>
      tags({
        infoTable: tags({
          nameOfIssuer: 'QUARREL',
          cusip: '000000101',
          value,
          shrsOrPrnAmt: tags({ sshPrnamt: 25_000, sshPrnamtType: 'SH' }),
          ...more,
        }),
      });
    const { book } = await xml(tags({ informationTable: entry() + entry({ putCall: 'Put' }) }));
    expect(book).toMatchObject({ positions: [{ value: 2.5e6, id: '000000101' }], exclusions: [{ notional: 2.5e6 }] });
  });

  test('a Flex statement', async () => {
    const open = (more) =>
      `<OpenPosition assetCategory="STK" symbol="WXL" currency="GBP" fxRateToBase="1.25" position="-10" markPrice="4" positionValue="-40" ${more}/>`;
    const statement = `<AccountInformation currency="USD"/><CashReport><CashReportCurrency currency="BASE_SUMMARY" endingCash="300"/></CashReport><OpenPositions>${open('levelOfDetail="SUMMARY"')}${open('levelOfDetail="LOT"')}</OpenPositions>`;
    const { book, asOf } = await xml(
      `<FlexQueryResponse><FlexStatements><FlexStatement accountId="U1" toDate="20250630">${statement}</FlexStatement></FlexStatements></FlexQueryResponse>`,
    );
    expect([asOf, (await riskOf(book)).value]).toEqual(['2025-06-30', 250]);
  });

  test('an N-PORT filing, with its own DV01 beside ours', async () => {
    const debtSec = tags({ maturityDt: '2030-06-30', couponKind: 'Fixed', annualizedRt: 4 });
    const bond = tags({
      title: 'Treasury Note',
      balance: 1e6,
      units: 'PA',
      curCd: 'USD',
      valUSD: 1e6,
      payoffProfile: 'Long',
      assetCat: 'DBT',
      issuerCat: 'UST',
      debtSec,
    });
    const fundInfo =
      '<curMetrics><curMetric><curCd>USD</curCd><intrstRtRiskdv01 period5Yr="449"/></curMetric></curMetrics>';
    const formData = tags({
      genInfo: tags({ repPdDate: '2025-06-30' }),
      fundInfo,
      invstOrSecs: tags({ invstOrSec: bond }),
    });
    const { review } = await xml(
      `<edgarSubmission xmlns="http://www.sec.gov/edgar/nport">${tags({ formData })}</edgarSubmission>`,
    );
    // A par bond's modified duration is (1 − 1.02^−10) / 0.04 = 4.491.
    expect(review.checks).toEqual([{ label: 'USD DV01', file: 449, ours: near(449.1), agrees: true }]);
  });
});

test('CRIF: spaced headers, the amount’s currency, and one sensitivity under two regulations', async () => {
  const header = 'Risk Type,Qualifier,Label 1,Amount,Currency,Amount USD,Collect Regulations';
  const { book } = await importFile(
    lines(
      header,
      'Risk_IRCurve,USD,5y,-100,USD,-100,CFTC',
      'Risk_IRCurve,USD,5y,-100,USD,-100,ESA',
      'Risk_IRCurve,USD,1y,-15000,JPY,-100,CFTC',
    ),
  );
  expect(book.positions).toMatchObject([{ dv01s: { 'USD 5Y': 100, 'USD 1Y': 100 } }]);
});
