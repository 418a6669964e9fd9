"""The analysis, fed the paper's own Table 11, gives the paper's Tables 12 and 13."""

from itertools import product

import numpy as np
import pandas as pd
import pytest

from gpu_vansas.research.experiments import statistics
from gpu_vansas.research.experiments.typesetting import latex, markdown, rows_of

MEDIUM = {
    "Lingo": [2116.77, 2135.97, 2367.63, 2471.43, 2843.99],
    "VaNSAS-1": [2087.23, 2082.65, 2276.28, 2387.05, 2741.47],
    "VaNSAS-2": [2087.23, 2082.65, 2260.21, 2404.44, 2745.62],
}


@pytest.fixture
def results():
    rows = [
        {"group": "medium", "instance": f"M{n}", "solver": solver, "cost": cost, "lower_bound": float("nan")}
        for solver, costs in MEDIUM.items()
        for n, cost in enumerate(costs)
    ]
    rows.append({"group": "large", "instance": "case", "solver": "Lingo", "lower_bound": 10_772.45})
    rows.append({"group": "large", "instance": "case", "solver": "VaNSAS-1", "cost": 13_280.45})
    table = pd.DataFrame(rows)
    return table.assign(method=table.solver.map({"Lingo": "exact"}).fillna("vansas"), status="")


def test_gaps(results):
    gaps = statistics.gaps(results).query("solver == 'VaNSAS-1'")
    assert gaps.gap_eq16.tolist() == pytest.approx([-1.42, -2.56, -4.01, -3.53, -3.74, 18.88], abs=0.01)
    assert (gaps.gap_usual.iloc[-1], gaps.reference_is.iloc[-1]) == (pytest.approx(23.28, abs=0.01), "bound")
    assert statistics.anova_by_size(gaps).p.item() < 0.001


def test_paired_tests(results):
    tests = statistics.paired_tests(results)
    assert tests.t_p.tolist() == pytest.approx([0.006, 0.008, 0.848], abs=0.001)
    assert (tests.wilcoxon_p[0], tests.wilcoxon_p_holm[0]) == (1 / 16, 3 / 16)


def test_holm():
    assert statistics.holm([0.04, 0.01, 0.03, 0.9]).tolist() == pytest.approx([0.09, 0.04, 0.09, 0.9])


def test_main_effects_find_the_factor_that_matters():
    rows = [
        {
            "instance": "a",
            "cost": 100 + 10 * (alpha == 0.1) + seed,
            "f": f,
            "alpha": alpha,
            "varied": "f,alpha",
        }
        for f, alpha, seed in product((0.1, 0.9), (0.1, 0.9), (0, 1))
    ]
    effects = statistics.main_effects(pd.DataFrame(rows).assign(k=0, m=0, beta=0)).set_index(["factor", "level"])
    assert effects.effect.tolist() == pytest.approx([0, 0, 5, -5])
    assert effects.F["alpha", 0.1] == pytest.approx(500) and effects.p["f", 0.1] > 0.99


def test_labels_are_escaped():
    rows = rows_of(pd.DataFrame({"name": ["50% | &"], "x": [1.5]}))
    assert r"50\% \textbar{} \& & 1.500 \\" in latex(rows) and r"| 50% \| & | 1.500 |" in markdown(rows)


def test_wilcoxon_drops_zeros_whatever_scipys_version():
    assert statistics._wilcoxon(np.arange(6.0)) == 0.0625
    assert statistics._wilcoxon(np.arange(21.0)) == pytest.approx(2 / 2**20)
