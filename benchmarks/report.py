import pandas as pd

from gpu_vansas.research.experiments.analysis import markdown


def show(table: pd.DataFrame) -> None:
    table = table.reset_index(drop=table.index.names == [None])
    print(markdown([list(table.columns), *table.astype(object).to_numpy().tolist()]), flush=True)
