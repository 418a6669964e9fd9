import pandas as pd

from gpu_vansas.research.experiments.typesetting import markdown, rows_of


def show(table: pd.DataFrame) -> None:
    table = table.reset_index(drop=table.index.names == [None])
    print(markdown(rows_of(table)), flush=True)
