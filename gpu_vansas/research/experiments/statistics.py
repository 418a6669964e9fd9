"""The paper's Tables 11 to 15 and the effects behind its Figure 9, from a table of results."""

import warnings
from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd
import scipy
from scipy import stats

FACTORS = ("f", "k", "m", "alpha", "beta")
MOST_EXACT_PAIRS = 16
WILCOXON_METHOD = "zeros dropped; exact, or normal for over 50 pairs or over 16 with ties"
SAME_COST = 1e-7  # relative


def summary(results: pd.DataFrame) -> pd.DataFrame:
    """Table 11."""
    table = results.groupby(["group", "instance", "solver"], sort=False).agg(
        runs=("status", "size"),
        plans=("cost", "count"),
        best=("cost", "min"),
        mean=("cost", "mean"),
        seconds=("seconds", "mean"),
        lower_bound=("lower_bound", "max"),
        status=("status", lambda statuses: ", ".join(sorted(set(statuses)))),
    )
    return table.reset_index()


def gaps(results: pd.DataFrame) -> pd.DataFrame:
    """Table 12, in per cent: each solver's best against the exact solver's plan, or else its bound.

    With no exact run, the reference is the best plan of any solver.
    """
    rows = []
    for (group, instance), runs in results.groupby(["group", "instance"], sort=False):
        exact = runs[runs.method == "exact"]
        bound, reference, kind = exact.lower_bound.max(), runs.cost.min(), "best of all runs"
        if exact.cost.notna().any():
            reference, kind = (
                exact.cost.min(),
                "optimal" if (exact.status == "optimal").any() else "best found",
            )
        elif bound > 0:
            reference, kind = bound, "bound"
        for solver, best in runs[runs.method != "exact"].groupby("solver", sort=False).cost.min().items():
            figures = (
                percent(best - reference, best),
                percent(best - reference, reference),
                percent(best - bound, best),
            )
            rows.append((group, instance, solver, best, reference, kind, *figures))
    headings = ["best", "reference", "reference_is", "gap_eq16", "gap_usual", "gap_to_bound"]
    return pd.DataFrame(rows, columns=["group", "instance", "solver", *headings])


def percent(difference: float, base: float) -> float:
    if abs(difference) <= SAME_COST * abs(base):
        return 0.0
    return 100 * difference / base if base else np.nan


def paired_tests(results: pd.DataFrame) -> pd.DataFrame:
    """Tables 13 and 14: solvers two by two, on their best cost for each instance of a group."""
    rows = []
    for group, runs in results.groupby("group", sort=False):
        best = runs.groupby(["instance", "solver"], sort=False).cost.min().unstack()
        for one, other in combinations(runs.solver.unique(), 2):
            pair = best[[one, other]].dropna()
            if len(pair) > 1:
                difference = (pair[one] - pair[other]).where(~np.isclose(pair[one], pair[other], SAME_COST, 0), 0.0)
                rows.append((group, one, other, len(pair), difference.mean(), *_p_values(difference.to_numpy())))
    table = pd.DataFrame(
        rows, columns=["group", "solver", "against", "instances", "mean_difference", "t_p", "wilcoxon_p"]
    )
    for test in ("t", "wilcoxon"):
        table[f"{test}_p_holm"] = table.groupby("group")[f"{test}_p"].transform(holm)
    return table.assign(wilcoxon_method=WILCOXON_METHOD, scipy=scipy.__version__)


def _p_values(difference: np.ndarray) -> tuple[float, float]:
    if not difference.any():
        return 1.0, 1.0
    with warnings.catch_warnings(action="ignore"):
        return stats.ttest_1samp(difference, 0).pvalue, _wilcoxon(difference)


def _wilcoxon(difference: np.ndarray) -> float:
    """Named in full, since SciPy's defaults change: zeros are dropped, and then the test is exact.

    With tied ranks it is exact by trying every sign, or for over 16 pairs by the normal approximation.
    """
    difference = difference[difference != 0]
    ranks = stats.rankdata(np.abs(difference))
    if len(ranks) > MOST_EXACT_PAIRS:
        is_exact = len(ranks) <= 50 and len(set(ranks)) == len(ranks)
        return stats.wilcoxon(difference, correction=False, method="exact" if is_exact else "approx").pvalue
    signs = (np.arange(1 << len(ranks))[:, None] >> np.arange(len(ranks)) & 1) * 2 - 1
    return float((np.abs(signs @ ranks) >= abs(np.sign(difference) @ ranks)).mean())


def holm(p_values: Any) -> np.ndarray:
    values = np.asarray(p_values, float)
    order = np.argsort(values)
    adjusted = np.empty(len(values))
    adjusted[order] = np.maximum.accumulate(values[order] * np.arange(len(values), 0, -1))
    return np.minimum(adjusted, 1.0)


def anova_by_size(gap_table: pd.DataFrame) -> pd.DataFrame:
    """Table 15: whether a solver's gap by eq. 16 depends on the group."""
    rows = []
    for solver, own in gap_table.dropna(subset="gap_eq16").groupby("solver", sort=False):
        samples = [group.to_numpy() for _, group in own.groupby("group").gap_eq16]
        if len(own) > len(samples) > 1:
            with warnings.catch_warnings(action="ignore"):
                rows.append((solver, len(samples), len(own), *stats.f_oneway(*samples)))
    return pd.DataFrame(rows, columns=["solver", "groups", "instances", "F", "p"])


def varying(results: pd.DataFrame, settings: Sequence[str]) -> pd.DataFrame:
    """The runs that vary one of these settings, each with its `gap` to the best plan for its instance."""
    best = results.groupby("instance").cost.transform("min")
    runs = results.assign(gap=[percent(cost - least, least) for cost, least in zip(results.cost, best, strict=True)])
    return runs[[bool(set(varied.split(",")) & set(settings)) for varied in runs.varied]].dropna(subset="gap")


def main_effects(results: pd.DataFrame) -> pd.DataFrame:
    """The mean gap at each level of each factor, with an F test in which instances are blocks."""
    runs = varying(results, FACTORS)
    factors = [factor for factor in FACTORS if runs[factor].nunique() > 1]

    def residual(terms: Sequence[str]) -> tuple[float, int]:
        design = pd.get_dummies(runs[["instance", *terms]].astype(str)).to_numpy(float)
        fit, _, rank, _ = np.linalg.lstsq(design, runs.gap.to_numpy())
        return float(((runs.gap - design @ fit) ** 2).sum()), len(runs) - int(rank)

    rows = []
    for factor in factors:
        (error, freedom), (without, more) = residual(factors), residual([f for f in factors if f != factor])
        ratio = (
            max(without - error, 0) / (more - freedom) * freedom / error if error > 1e-12 and more > freedom else np.nan
        )
        for level, gap in runs.groupby(factor).gap.mean().items():
            rows.append((factor, level, gap, gap - runs.gap.mean(), ratio, stats.f.sf(ratio, more - freedom, freedom)))
    return pd.DataFrame(rows, columns=["factor", "level", "mean_gap", "effect", "F", "p"])
