import { expect, test } from 'vitest';
import { describeIssuer, isRiskFree } from '../../core/market/issuers.ts';
import { notchOf, ratingOf } from '../../core/market/ratings.ts';

test.each([
  ['BBB-', 'BBB-', 'BBB'],
  ['Baa3', 'BBB-', 'BBB'],
  ['Aa1', 'AA+', 'AA'],
  ['a2 (stable)', 'A', 'A'],
  ['Ca', 'CC', 'CCC'],
  ['Caa1', 'CCC+', 'CCC'],
  ['D', 'D', 'D'],
  ['SD', 'D', 'D'],
  ['RD', 'D', 'D'],
  ['NR', undefined, undefined],
  ['Cash', undefined, undefined],
])('%s has the notch %s and the grade %s', (text, notch, grade) => {
  expect([notchOf(text), ratingOf(text)]).toEqual([notch, grade]);
});

test.each([
  ['Kingdom of Spain 2.5% 2030', 'government', 'ES'],
  ['ITALY (REPUBLIC OF) MTN RegS', 'government', 'IT'],
  ['MEXICO (UNITED MEXICAN STATES) (GO', 'government', 'MX'],
  ['Commonwealth of Australia', 'government', 'AU'],
  ['TREASURY NOTE', 'government', undefined],
  ['GOVERNMENT NATIONAL MORTGAGE ASSOCIATION II', 'agency', undefined],
  ['European Investment Bank', 'supranational', undefined],
  ['Commonwealth Bank of Australia', 'company', undefined],
  ['Banana Republic', 'company', undefined],
  ['Japan Tobacco Inc', 'company', undefined],
  ['Tesco Corporate Treasury Services PLC', 'company', undefined],
])('%s is a %s', (name, kind, country) => {
  const issuer = describeIssuer({ name });
  expect([issuer.class, issuer.country?.code]).toEqual([kind, country]);
});

test('a government’s bonds have credit risk in any currency but its own', () => {
  expect(['EUR', 'USD'].map((currency) => isRiskFree({ name: 'Kingdom of Spain' }, currency))).toEqual([true, false]);
  expect(isRiskFree({ name: 'Bond', tags: { issuerClass: 'Government', country: 'Brazil' } }, 'USD')).toBe(false);
});
