"""The failures that a user can cause or mend, each with its exit status."""

from collections.abc import Sequence

MOST_FAULTS_SHOWN = 1000


class VansasError(Exception):
    exit_status = 2


class InputError(VansasError, ValueError):
    """A file, an array or a setting is wrong."""

    listed: Sequence[str] = ()  # its faults one by one, if several were refused together


class DeviceError(VansasError, RuntimeError):
    """The CUDA device cannot be used."""


class InfeasibleError(VansasError):
    """No plan exists."""

    exit_status = 3


class NoPlanError(VansasError):
    """The search ended without a plan, though one may exist."""

    exit_status = 3


def list_faults(faults: Sequence[str]) -> str:
    if len(faults) == 1:
        return faults[0]
    lines = [f"{len(faults):,} problems:", *faults[:MOST_FAULTS_SHOWN]]
    if len(faults) > MOST_FAULTS_SHOWN:
        lines.append(f"and {len(faults) - MOST_FAULTS_SHOWN:,} more")
    return "\n  ".join(lines)


def refuse(faults: Sequence[str]) -> None:
    """Raise all the faults as one error, so that a user mends them in one pass."""
    if faults:
        error = InputError(list_faults(faults))
        error.listed = tuple(faults)
        raise error
