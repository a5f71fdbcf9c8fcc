"""The benchmark's workloads in NumPy and SciPy, tuned as an expert would tune them.

    python3 peers.py make FOLDER    writes the synthetic inputs of both sides, as raw doubles by row
    python3 peers.py NAME FOLDER    runs one workload, and prints its time and answer as JSON

The time leaves out Python's start, the imports and reading the inputs.
"""

import inspect
import json
import os
import sys
from time import perf_counter

import numpy as np
import scipy
from scipy.linalg import blas, cho_factor, solve_triangular
from scipy.special import chdtri, digamma, ndtr, polygamma, stdtr, stdtrit

SHAPES = {
    "returns": (5000, 200),
    "calls": (2000, 4),
    "wide": (5000, 2000),
    "series": (2500,),
    "claims": (200_000, 20),
    "exposures": (30, 20),
    "debts": (30, 30),
    "retentions": (30,),
    "samples": (5000, 50, 5),
    "square": (1500, 1500),
}


def make(folder):
    rng = np.random.default_rng(2024)
    made = {
        "returns": rng.standard_t(5, SHAPES["returns"]) / 100,
        # Underlying, strike, years to expiry, quantity.
        "calls": rng.uniform([0, 80, 0.1, -200], [200, 120, 2, 200], SHAPES["calls"]),
        "wide": rng.normal(rng.normal(0, 0.01, (5000, 1)), 0.01, SHAPES["wide"]),
        "series": rng.standard_t(4, SHAPES["series"]) / 100,
        "claims": rng.weibull(0.9, SHAPES["claims"]) * rng.gamma(4, 0.25, (200_000, 1)),
        "exposures": 0.01 + rng.uniform(size=SHAPES["exposures"]) * rng.binomial(1, 0.3, SHAPES["exposures"]),
        "debts": rng.uniform(size=SHAPES["debts"]),
        "samples": rng.standard_t(6, SHAPES["samples"]),
        "square": rng.normal(size=SHAPES["square"]),
    }
    made["calls"][:, 0] //= 1
    np.fill_diagonal(made["debts"], 0)
    made["debts"] /= made["debts"].sum(axis=1, keepdims=True)
    made["retentions"] = np.percentile(made["claims"] @ made["exposures"].T, 70, axis=0)
    os.makedirs(folder, exist_ok=True)
    for name, array in made.items():
        array.tofile(os.path.join(folder, name))


def risk(losses, confidence):
    """Each workload's tail is a whole number of rows."""
    worst = round(losses.size * (1 - confidence))
    return {"var": np.quantile(losses, confidence), "es": np.partition(losses, -worst)[-worst:].mean()}


def options(returns, calls):
    """One log for each underlying, in blocks of days that stay in the cache. Spot 100, volatility 20%, rate 3%."""
    owner, strike, years, quantity = calls.T
    owner = owner.astype(int)
    deviation, cash = 0.2 * np.sqrt(years), strike * np.exp(-0.03 * years)
    shift, inverse = deviation / 2 - np.log(cash) / deviation, 1 / deviation
    spots = 100 * (1 + np.vstack([np.zeros(returns.shape[1]), returns]))
    values = np.empty(len(spots))
    for first in range(0, len(spots), 32):
        days = spots[first : first + 32]
        d1 = np.log(days).take(owner, axis=1) * inverse + shift
        values[first : first + 32] = (ndtr(d1) * days.take(owner, axis=1)) @ quantity - ndtr(d1 - deviation) @ (cash * quantity)
    return risk(values[0] - values[1:], 0.99)


def wide(wide):
    """Only the covariance and each day's squared Mahalanobis distance, by symmetric and triangular BLAS calls."""
    deviations = (wide - wide.mean(axis=0)).T
    upper, _ = cho_factor(blas.dsyrk(1 / (len(wide) - 1), deviations), overwrite_a=True, check_finite=False)
    white = solve_triangular(upper, deviations, trans="T", overwrite_b=True, check_finite=False)
    return {"farthest": np.einsum("ft,ft->t", white, white).max()}


def copula():
    """ν = 6.5 and ρ = 0.4; t margins with ν from 3.5 to 9. Margins are tables, and draws go in blocks."""
    rng, size, nu, cells, reach = np.random.default_rng(1), 20, 6.5, 2048, 6.0
    lower = np.linalg.cholesky(0.6 * np.identity(size) + 0.4)
    beyond = stdtr(nu, -np.sinh(np.linspace(0, reach, cells + 1)))
    half = -stdtrit(np.linspace(3.5, 9, size)[:, None], beyond)
    tables = np.hstack([-half[:, :0:-1], half]).ravel()
    rises = np.diff(tables)
    centres = (cells + (2 * cells + 1) * np.arange(size))[:, None]
    losses = np.empty((250, 4000))
    for block in losses:
        latent = lower @ rng.standard_normal((size, block.size)) * np.sqrt(nu / rng.chisquare(nu, block.size))
        place = np.arcsinh(latent).clip(-0.9999 * reach, 0.9999 * reach) * (cells / reach) + centres
        cell = place.astype(int)
        block[:] = -0.01 * (tables.take(cell) + (place - cell) * rises.take(cell)).sum(axis=0)
    return risk(losses.ravel(), 0.995)


def backtest(series):
    """A Student-t on each 500 days, by Fisher scoring in (location, log scale, ν) from the day before's fit."""
    location, scale, nu, breaches = 0.0, series[:500].std(), 5.0, 0
    for window, outcome in zip(np.lib.stride_tricks.sliding_window_view(series, 500), series[500:]):
        for _ in range(100):
            z = (window - location) / scale
            weights = (nu + 1) / (nu + z * z)
            by_scale = (weights * z) @ z / 500 - 1
            by_nu = (digamma((nu + 1) / 2) - digamma(nu / 2) - np.log1p(z * z / nu).mean() + by_scale / nu) / 2
            # The information for log scale, across the two, and for ν (Lange, Little and Taylor, 1989).
            a, b = 2 * nu / (nu + 3), -2 / ((nu + 1) * (nu + 3))
            c = -np.diff(polygamma(1, [nu / 2, (nu + 1) / 2]))[0] / 4 - (nu + 5) / (2 * nu * (nu + 1) * (nu + 3))
            steps = np.array([c * by_scale - b * by_nu, a * by_nu - b * by_scale]) / (a * c - b * b)
            location += scale * (weights @ z) / 500 * (nu + 3) / (nu + 1)
            scale, nu = scale * np.exp(steps[0]), max(2.05, nu + steps[1])
            if np.abs(steps).max() < 1e-6:
                break
        breaches += outcome < location + scale * stdtrit(nu, 0.01)
    return {"breaches": breaches}


def clearing(claims, exposures, debts, retentions):
    """Eisenberg and Noe's iteration on blocks of scenarios, each of which leaves once it has settled. Resources 0.3."""
    shortfalls = np.empty(len(claims))
    for first in range(0, len(claims), 2000):
        due = (claims[first : first + 2000] @ exposures.T - retentions).clip(0)
        payments, rows = due, first + np.arange(len(due))
        while rows.size:
            payments, before = np.minimum(due, payments @ debts + 0.3), payments
            settled = (before - payments).max(axis=1) <= 1e-10
            if settled.any():
                shortfalls[rows[settled]] = (due[settled] - payments[settled]).sum(axis=1)
                due, payments, rows = due[~settled], payments[~settled], rows[~settled]
    return risk(shortfalls, 0.999)


def likelihood(samples):
    """Owen's (2001) Newton method with the pseudo-logarithm, on all samples at once, for a mean of zero."""
    count, points, width = samples.shape
    multipliers = np.zeros((count, width, 1))
    for _ in range(50):
        shares = 1 + samples @ multipliers
        inverse = 1 / np.maximum(shares, 1 / points)
        scaled = samples * inverse
        change = np.linalg.solve(scaled.swapaxes(1, 2) @ scaled, scaled.swapaxes(1, 2) @ (2 - shares * inverse))
        multipliers += change
        if abs(change).max() < 1e-10:
            break
    statistics = 2 * np.log1p(samples @ multipliers).sum(axis=(1, 2))
    return {"coverage": np.mean(statistics < chdtri(width, 0.05))}


def product(square):
    """The copy keeps NumPy from seeing a symmetric product, which is half the work."""
    return {"total": (square.T @ square.copy()).sum()}


if __name__ == "__main__":
    name, folder = sys.argv[1:]
    if name == "make":
        make(folder)
        print(json.dumps(f"NumPy {np.__version__}, SciPy {scipy.__version__}"))
    else:
        workload = {job.__name__: job for job in (options, wide, copula, backtest, clearing, likelihood, product)}[name]
        inputs = [np.fromfile(os.path.join(folder, key)).reshape(SHAPES[key]) for key in inspect.signature(workload).parameters]
        started = perf_counter()
        answer = workload(*inputs)
        print(json.dumps({"seconds": perf_counter() - started, "answer": {key: float(value) for key, value in answer.items()}}))
