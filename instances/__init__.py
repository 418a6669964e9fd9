"""The instances that ship with the package, usable by name."""

from pathlib import Path

FOLDER = Path(__file__).parent


def names() -> list[str]:
    return sorted(settings.parent.name for settings in FOLDER.glob("*/instance.toml"))
