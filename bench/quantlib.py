"""Prints QuantLib's mean time, in seconds, to reprice a callable, an amortising bond or a floater when its curve moves.

QuantLib has no model of prepayments, so a plain amortising bond stands in for each pool. That flatters it.
"""
import time

import QuantLib as ql

TODAY = ql.Date(4, 10, 2024)
ql.Settings.instance().evaluationDate = TODAY
rate = ql.SimpleQuote(0.04)
curve = ql.YieldTermStructureHandle(ql.FlatForward(TODAY, ql.QuoteHandle(rate), ql.Actual365Fixed()))
basis = ql.Thirty360(ql.Thirty360.BondBasis)
index = ql.IborIndex("Index", ql.Period("3M"), 0, ql.USDCurrency(), ql.NullCalendar(), ql.Unadjusted, False, basis, curve)


def schedule(years, months):
    return ql.MakeSchedule(TODAY, TODAY + ql.Period(years, ql.Years), ql.Period(months, ql.Months))


def bonds_of(years):
    dates = schedule(years, 6)
    price = ql.BondPrice(100, ql.BondPrice.Clean)
    calls = [ql.Callability(price, ql.Callability.Call, date) for date in list(dates)[2 * years // 3 : -1]]
    callable_bond = ql.CallableFixedRateBond(0, 100, dates, [0.05], basis, ql.Unadjusted, 100, TODAY, calls)
    callable_bond.setPricingEngine(ql.TreeCallableFixedRateBondEngine(ql.HullWhite(curve, 0.03, 0.01), 40))
    balances = [100 * (1 - month / (12 * years)) for month in range(12 * years)]
    pool = ql.AmortizingFixedRateBond(0, balances, schedule(years, 1), [0.05], basis)
    floater = ql.FloatingRateBond(0, 100, schedule(years, 3), index, basis, spreads=[0.015])
    for bond in (pool, floater):
        bond.setPricingEngine(ql.DiscountingBondEngine(curve))
    return [callable_bond, pool, floater]


bonds = [bond for years in range(2, 31) for bond in bonds_of(years)]
DAYS = 20
start = time.perf_counter()
for day in range(DAYS):
    rate.setValue(0.04 + (day + 1) * 1e-4)
    for bond in bonds:
        bond.NPV()
print((time.perf_counter() - start) / DAYS / len(bonds))
