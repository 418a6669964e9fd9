import pandas as pd

from gpu_vansas import Plan
from gpu_vansas.research.experiments.analysis import markdown


def population_percent(plan: Plan) -> float:
    """Of the time that threads were busy. The boxes had the rest."""
    effort = plan.run["effort"]
    return 100 * effort["population_seconds"] / (effort["population_seconds"] + effort["box_seconds"])


def show(table: pd.DataFrame) -> None:
    table = table.reset_index(drop=table.index.names == [None])
    print(markdown([list(table.columns), *table.astype(object).to_numpy().tolist()]), flush=True)
