"""The NumPy baseline: batched, with sign flips and coefficients drawn only for survivors.

    OPENBLAS_NUM_THREADS=1 python3 bench/peers/uhlig.py [example|uhlig] [DRAWS]

Last line: accepted draws per CPU second, responses and their quantiles included.
"""
import argparse
import time
from pathlib import Path

import numpy as np

PROJECT = Path(__file__).resolve().parents[2]
BATCH = 5000

parser = argparse.ArgumentParser(description="The NumPy baseline for two sign-restricted jobs.")
parser.add_argument("job", nargs="?", choices=["example", "uhlig"], default="example")
parser.add_argument("draws", nargs="?", type=int, default=30000)
args = parser.parse_args()

# The variables in ROWS have SIGNS up to horizon RESTRICTED. The interest rate is last, and rises.
if args.job == "uhlig":  # ../shared/specs/uhlig.toml
    LAGS, HORIZON, RESTRICTED, SHARES = 12, 60, 5, False
    ROWS, SIGNS = [1, 2, 4, 5], np.array([-1, -1, -1, 1])
    y = np.loadtxt(PROJECT / "../shared/data/monetary-monthly.csv", delimiter=",", skiprows=1, usecols=range(1, 7))
else:  # examples/monetary.toml
    LAGS, HORIZON, RESTRICTED, SHARES = 4, 20, 2, True
    ROWS, SIGNS = [1, 2, 3], np.array([-1, -1, 1])
    table = np.genfromtxt(PROJECT / "testdata/us-macro.csv", delimiter=",", names=True, dtype=None, encoding="utf-8")
    table = table[table["date"] <= "2007Q4"]
    y = np.column_stack([100 * np.log(table[name]) for name in ("realgdp", "cpi", "m1")] + [table["tbilrate"]])

X = np.hstack([y[LAGS - lag:-lag] for lag in range(1, LAGS + 1)] + [np.ones((len(y) - LAGS, 1))])
(T, k), n = X.shape, y.shape[1]
q, r = np.linalg.qr(X)
root, estimate = np.linalg.inv(r), np.linalg.solve(r, q.T @ y[LAGS:])
residuals = y[LAGS:] - X @ estimate
scale = np.linalg.cholesky(residuals.T @ residuals)
rng = np.random.default_rng(1)


def responses(B, impact, horizon):
    """The responses as [draw, horizon, variable, shock]."""
    A = np.ascontiguousarray(B[:, :n * LAGS].swapaxes(1, 2))
    z = np.zeros((len(B), (horizon + 1) * n, impact.shape[2]))  # latest horizon first
    z[:, -n:] = impact
    for h in range(1, horizon + 1):
        at, width = (horizon - h) * n, min(h, LAGS) * n
        z[:, at:at + n] = A[:, :, :width] @ z[:, at + n:at + n + width]
    return z.reshape(len(B), horizon + 1, n, impact.shape[2])[:, ::-1]


def batch():
    """The accepted draws of one batch, as [draw, horizon, variable, table]."""
    bartlett, diagonal, below = np.zeros((BATCH, n, n)), np.arange(n), np.tril_indices(n, -1)
    bartlett[:, below[0], below[1]] = rng.standard_normal((BATCH, len(below[0])))
    bartlett[:, diagonal, diagonal] = np.sqrt(rng.chisquare(T - k - n + 1 + diagonal, (BATCH, n)))
    L = scale @ np.linalg.inv(bartlett)
    direction = rng.standard_normal((BATCH, n, 1))
    impact = L @ direction / np.linalg.norm(direction, axis=1, keepdims=True)
    impact *= np.sign(impact[:, -1:])
    passed = (impact[:, ROWS, 0] * SIGNS > 0).all(1)
    L, impact = L[passed], impact[passed]
    B = estimate + root @ rng.standard_normal((len(L), k, n)) @ L.swapaxes(1, 2)
    passed = (responses(B, impact, RESTRICTED)[:, :, ROWS, 0] * SIGNS > 0).all((1, 2))
    if not SHARES:
        return responses(B[passed], impact[passed], HORIZON)
    # The columns of L give the forecast error variance, whatever the other shocks are.
    paths = responses(B[passed], np.concatenate([impact[passed], L[passed]], axis=2), HORIZON)
    ours, others = paths[..., 0], paths[..., 1:]
    variance = np.einsum("dhvs,dhvs->dhv", others, others).cumsum(1)
    return np.stack([ours, (ours * ours).cumsum(1) / variance], axis=3)


kept, start = [], time.process_time()
while sum(map(len, kept)) < args.draws:
    kept.append(batch())
draws = np.concatenate(kept)
bands = np.quantile(draws, [0.05, 0.16, 0.5, 0.84, 0.95], axis=0)
print(f"{len(draws)} draws; median response of output at horizon 12: {bands[2, 12, 0, 0]:.5f}")
if SHARES:
    print(f"median share of its variance: {bands[2, 12, 0, 1]:.5f}")
print(f"{len(draws) / (time.process_time() - start):.0f}")
