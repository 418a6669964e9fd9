"""An experiment's results as a DataFrame that shows itself in a notebook."""

from typing import Any

import pandas as pd


class Results(pd.DataFrame):
    """Whatever is selected or worked out from it is a plain DataFrame."""

    def _repr_html_(self) -> Any:
        from matplotlib.figure import Figure

        from gpu_vansas.reports.figures import as_address, styled
        from gpu_vansas.reports.rendering import html_of
        from gpu_vansas.research.experiments import comparison, plots
        from gpu_vansas.research.experiments.store import COLUMNS
        from gpu_vansas.research.experiments.typesetting import rows_of

        if not set(COLUMNS) <= set(self.columns) or self.cost.isna().all():
            return pd.DataFrame(self)._repr_html_()  # type: ignore[operator]
        runs = comparison.measured(pd.DataFrame(self))
        with styled():
            figure = Figure((7, 4), layout="constrained")
            plots.draw_profile(figure.subplots(), runs)
            picture = as_address(figure)
        table = [[cell.text for cell in row.cells] for row in rows_of(comparison.by_set(runs))]
        title = f"{len(self):,} runs of {self.solver.nunique()} solvers on {self.instance.nunique()} instances"
        notes = [f"{count} runs: {status}" for status, count in self.status[self.cost.isna()].value_counts().items()]
        return html_of("notebook.html", title=title, tables=[table], picture=picture, notes=notes)
