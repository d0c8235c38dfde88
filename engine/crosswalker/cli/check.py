"""`crosswalker check`."""

import typer

from crosswalker.cli.app import WRITE, command, show
from crosswalker.cli.options import MappingFlags, MappingName


@command(WRITE, "my.yaml")
def check(mapping: MappingName, settings: MappingFlags) -> None:
    """Find a mapping's mistakes and run its tests."""
    from crosswalker.pipeline.inline_tests import run_tests

    job = settings.job(mapping)
    job.transformer()
    results = run_tests(job)
    for mistakes in results:
        for mistake in mistakes:
            show(str(mistake))
    show(f"{results.count([])} of {len(results)} tests pass.")
    if any(results):
        raise typer.Exit(1)
