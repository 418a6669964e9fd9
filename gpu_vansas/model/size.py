"""How large an instance may be."""

from gpu_vansas.common.errors import InputError

MOST_FARMS, MOST_PLACES = 30_000, 32_000
MOST_TRIPS = 1_000_000
MOST_TABLED_FARMS, MOST_TABLED_PLACES = 10_000, 11_000  # where there is a square table of legs


def fits_a_table(farms: int, places: int) -> bool:
    return farms <= MOST_TABLED_FARMS and places <= MOST_TABLED_PLACES


def check_size(farms: int, places: int, source: str = "", at_least: bool = False, has_table: bool = False) -> None:
    """Refuse an instance before anything large is built."""
    most_farms, most_places = (MOST_TABLED_FARMS, MOST_TABLED_PLACES) if has_table else (MOST_FARMS, MOST_PLACES)
    if farms > most_farms or places > most_places:
        count = f"{farms:,} farms" if farms > most_farms else f"{places:,} farms and sites"
        why = (
            f" where legs come from a table or a map, which would outgrow memory; from coordinates it is {MOST_FARMS:,}"
        )
        raise InputError(
            f"{source + ': ' if source else ''}{count}{' or more' * at_least} are too many. The limit is "
            f"{most_farms:,} farms ({most_places:,} places with sites){why if has_table else ''}. "
            "Split the region and solve each part."
        )
