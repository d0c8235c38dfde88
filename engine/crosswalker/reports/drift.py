"""What deserves a warning between one set of records and the next: ids and coverage."""

from collections.abc import Iterator, Mapping

# Providers withdraw a few records and add a few all the time.
IDS_REPLACED = 0.05
COVERAGE_FALL = 0.05
_RARE = 0.01


def percent(part: float, whole: float) -> str:
    """Rounded, but never to 0% or 100% unless that is exact."""
    share = part / whole if whole else 0
    if 0 < share < 0.01:
        return "<1%"
    return ">99%" if 0.99 < share < 1 else f"{share:.0%}"


def fallen_coverage(
    before: Mapping[str, int], had: int, after: Mapping[str, int], has: int
) -> Iterator[tuple[str, str]]:
    """Each field that fell by five points or by half, of `had` and `has` records, in a sentence."""
    for name, count in before.items() if had and has else ():
        old, new = count / had, after.get(name, 0) / has
        if round(old - new, 9) >= COVERAGE_FALL or (old >= _RARE and new <= old / 2):
            shares = f"from {percent(old, 1)} to {percent(new, 1)}"
            yield name, f"The coverage of {name} fell {shares} of records."


def replaced_ids(had: int, gone: int, new: int, exact: bool = True) -> Iterator[str]:
    """Many ids gone and many new ones at once is how a change of ids looks from outside."""
    if had and min(gone, new) / had >= IDS_REPLACED:
        about = "" if exact else "about "
        yield (
            f"Ids seem to have changed: {about}{gone:,} of the earlier {had:,} are gone, and "
            f"{about}{new:,} are new. Links made from the old ids will break."
        )
