"""Public sets, their best-known costs, and the tables that compare solvers with them."""

import shutil
import subprocess

import numpy as np
import pandas as pd
import pytest

from benchmarks import tables
from gpu_vansas import InputError, load_results, plot, read, solve
from gpu_vansas.research.experiments import comparison, typesetting
from gpu_vansas.research.experiments.instances import listed_instances
from gpu_vansas.research.experiments.spec import read_spec
from tests.research.public_files import vrplib
from tests.support import need, run_cli

SPEC = """
instances = ["set_a/*"]
best_known = "best.csv"
held_out = ["set_a/*10.vrp"]
time_per_customer = 0.5
seeds = 2
"""
HARD_NAME = r"<b>[*] 50% & $x_1$ \\ #~^ ยาง"


@pytest.fixture
def files(here):
    (here / "set_a").mkdir()
    for seed in (1, 2, 10):
        (here / "set_a" / f"n{seed}.vrp").write_text(vrplib(seed))
    (here / "set_a" / "n2.sol").write_text("".join(f"Route #{n}: {n}\n" for n in range(1, 7)))
    (here / "a.toml").write_text(SPEC)
    return here


@pytest.mark.parametrize(
    "table",
    [
        "file,best_known\nset_a/n1.vrp,1234.5\nother/n1.vrp,7\nset_a/n10.vrp,\n",
        "\ufeffOur records\n\nNote;File;Best known\r\nold;n1;1234,5\r\n",
        'file,best_known\nset_a\\n1.vrp,"1,234.5"\nn1.vrp,9\n',
    ],
)
def test_patterns_best_known_costs_and_time_for_each_customer(files, table):
    (files / "best.csv").write_text(table, encoding="utf-8")
    runs = read_spec(files / "a.toml")[::2]
    of_the_sol = 2 * read("set_a/n2.vrp").distances[0].sum()
    assert [tuple(run.labels[name] for name in ("instance", "group", "best_known", "held_out")) for run in runs] == [
        ("set_a/n1.vrp", "set_a", 1234.5, False),
        ("set_a/n2.vrp", "set_a", of_the_sol, False),
        ("set_a/n10.vrp", "set_a", None, True),
    ]
    assert runs[0].settings == {"time_limit": 3.0, "seed": 1}


@pytest.mark.parametrize(
    ("table", "change", "message"),
    [
        ("name,cost\nn1,3", ("", ""), "best.csv: it needs the columns file and best_known"),
        ("file,best_known\nn1,lots", ("", ""), "best.csv, row 2: best_known"),
        ("file,best_known\nn1,3\nn1,4", ("", ""), "rows 2 and 3 give different costs for set_a/n1.vrp"),
        ("file,best_known", ('"set_a/*"', '"set_b/*"'), "no file in .* matches 'set_b/\\*'"),
        ("file,best_known", ("*10", "*11"), "held_out must list instances"),
    ],
)
def test_a_bad_table_or_pattern_is_refused(files, table, change, message):
    (files / "best.csv").write_text(table)
    (files / "a.toml").write_text(SPEC.replace(*change))
    with pytest.raises(InputError, match=message):
        read_spec(files / "a.toml")


def test_the_measures_of_speed():
    trace = np.array([[1.0, 25.0], [2.0, 4.0], [6.0, 0.5]])
    assert comparison.primal_integral(trace, 10) == pytest.approx((2 * 10 + 4 * 4 + 4 * 0.5) / 10)
    assert comparison.primal_integral(np.zeros((0, 2)), 10) == 10
    assert [comparison.seconds_to(trace, target) for target in (5, 1, 0.1)] == [2, 6, np.inf]


@pytest.fixture
def analysed(files):
    """The table's costs are a record's worth above the optimum for n1, and within rounding of it for n10."""
    optima = {seed: solve(read(f"set_a/n{seed}.vrp"), iterations=5).cost for seed in (1, 10)}
    (files / "best.csv").write_text(f"file,best_known\nn1,{optima[1] + 1}\nn10,{optima[10]}\n")
    (files / "idle.py").write_text(
        "def box(solution, visit):\n    return visit.solution([(0, [n]) for n in range(1, 7)])"
    )
    solvers = f'[[solvers]]\nname = "gpu-vansas"\niterations = 5\n[[solvers]]\nname = "{HARD_NAME}"\niterations = 1\n'
    (files / "a.toml").write_text(
        SPEC + solvers + 'preset = "paper"\ntracks = 1\nboxes = ["idle.py:box"]', encoding="utf-8"
    )
    assert run_cli("experiment a.toml").exit_code == 0
    return files / "a-results" / "analysis", optima


def test_a_papers_tables_and_plots(analysed, tmp_path):
    folder, optima = analysed
    rows = pd.read_csv(folder / "main-results.csv").query("solver == 'gpu-vansas'")
    assert rows.is_record.tolist() == [True, True, False] and rows.best.iloc[0] == optima[1]
    assert rows.mean_gap.iloc[0] == pytest.approx(-100 / (optima[1] + 1))
    table = (folder / "main-results.md").read_text(encoding="utf-8")
    assert f"| n1.vrp | {optima[1] + 1:.0f} | **{optima[1]:.0f}**\\* |" in table and "Mean of set_a, held out" in table
    plots = ("profile", "time-to-target", "primal-integral", "convergence-set_a_n10_vrp")
    assert all((folder / f"main-{name}.{kind}").stat().st_size for name in plots for kind in ("png", "pdf", "svg"))
    page = (folder / "index.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;[*] 50%" in page and "<b>" not in page and "numba" in page and page.count("<img") == len(plots)

    results = load_results(folder.parent)
    assert "12 runs of 2 solvers on 3 instances" in results._repr_html_() and type(results.head()) is pd.DataFrame
    assert len(plot(results).lines) == len(plot(results[results.instance == "set_a/n1.vrp"]).lines) == 2

    pages = tuple(shutil.copy(page, tmp_path / page.name) for page in tables.PAGES)
    large = pd.concat([results.assign(part="large"), results.assign(part="xl")], ignore_index=True)
    made = tables.public_tables(tables.with_gaps(results)) | tables.large_tables(tables.with_gaps(large))
    tables.rewrite(pages, made, keeps_other_rows=True)
    assert all(row in pages[0].read_text(encoding="utf-8") for row in ("| set_a | 3 |", "(Prodhon) | 30 |"))
    tables.rewrite(pages, made)
    assert all(sum(table in page.read_text(encoding="utf-8") for page in pages) == 1 for table in made.values())
    assert "| set_a | 2 |" in made["sets"] and "0.000% on 1" in made["sets"]

    need(shutil.which("pdflatex"), "pdflatex")
    latex = subprocess.run(["pdflatex", "-halt-on-error", "all.tex"], cwd=folder, capture_output=True, input=b"")
    assert latex.returncode == 0, latex.stdout.decode(errors="replace")[-1500:]
    assert b"Rerun" not in latex.stdout and b"Overfull" not in latex.stdout


def test_a_long_table_is_set_in_parts_that_each_have_the_headings():
    rows = typesetting.rows_of(pd.DataFrame({"mean_gap": range(100)}))
    document = typesetting.latex_document([("Results", "", [rows], None)])
    assert document.count("mean gap") == 3 and all(f"\n{number} \\\\\n" in document for number in range(100))


def test_a_file_joins_the_set_that_a_pattern_makes_of_its_folder(files):
    listed = listed_instances({"instances": ["set_a/n?.vrp", "set_a/n10.vrp", "thai-9"]}, files)
    assert [one.group for one in listed] == ["set_a", "set_a", "set_a", "small"]
