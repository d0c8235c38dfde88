"""Real processes, killed or starved of disk."""

import os
import resource
import signal
import subprocess
import sys
import time

import psutil
import pytest

from support import oai, runs
from support.cli import crosswalker
from support.server import Response, Server

RECORDS = [runs.record(n) for n in range(9000)]


def start(source, out, **options):
    command = [sys.executable, "-m", "crosswalker", "ingest", "dpla/ohio", source, "--out", out]
    return subprocess.Popen(
        [*command, "--workers", "2"],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        **options,
    )


def wait_for(happened):
    deadline = time.monotonic() + 120
    while not happened():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.005)


def files_of_finished_runs(out):
    finished = [success.parent for success in out.rglob("_SUCCESS")]
    return {
        file: file.read_bytes() for run in finished for file in run.rglob("*") if file.is_file()
    }


@pytest.fixture(scope="module")
def feed(tmp_path_factory):
    return runs.write_feed(tmp_path_factory.mktemp("feed") / "feed.xml", RECORDS)


@pytest.fixture(scope="module")
def uninterrupted(feed, tmp_path_factory):
    out = tmp_path_factory.mktemp("whole")
    assert crosswalker("ingest", "dpla/ohio", feed, "--out", out).code == 0
    return runs.exported(out)


def test_after_a_kill_at_any_point_a_rerun_gives_the_same_records(feed, uninterrupted, tmp_path):
    assert start(feed, tmp_path).wait() == 0
    before = files_of_finished_runs(tmp_path)
    for moment in (
        "harvest/*/_MANIFEST",
        "harvest/*/part-00000*",
        "enrichment/*/part-00001*",
        "jsonl/*/part-00002*",
    ):
        earlier = set(tmp_path.glob(f"ohio/{moment}"))
        process = start(feed, tmp_path)
        wait_for(lambda: set(tmp_path.glob(f"ohio/{moment}")) - earlier)  # noqa: B023
        workers = psutil.Process(process.pid).children()
        process.kill()
        assert process.wait() == -signal.SIGKILL
        wait_for(lambda: not any(w.is_running() and w.status() != "zombie" for w in workers))  # noqa: B023
        assert files_of_finished_runs(tmp_path) == before
    assert start(feed, tmp_path).wait() == 0
    assert len(runs.runs(tmp_path, "jsonl")) == 2
    assert runs.exported(tmp_path) == uninterrupted
    assert before.items() <= files_of_finished_runs(tmp_path).items()


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGINT])
def test_a_stopped_harvest_resumes_where_it_was(tmp_path, how):
    repository = oai.Repository(RECORDS[:50], size=10)
    with Server(repository) as server:
        url = f"{server.url}/oai"
        assert start(url, tmp_path / "whole").wait() == 0
        server.requests.clear()
        fourth = lambda request: request.query.get("resumptionToken") == "0||30"  # noqa: E731
        repository.fault = lambda request: Response(hang=True) if fourth(request) else None
        process = start(
            url, tmp_path / "out", preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
        )
        wait_for(lambda: any(map(fourth, server.requests)))
        process.send_signal(how)
        assert "Traceback" not in process.communicate()[1]
        assert process.returncode == (130 if how == signal.SIGINT else -how)
        assert not list((tmp_path / "out").rglob("_SUCCESS"))
        repository.fault = lambda request: None
        server.requests.clear()
        assert start(url, tmp_path / "out").wait() == 0
    pages = [
        r.query.get("resumptionToken") for r in server.requests if r.query["verb"] == "ListRecords"
    ]
    assert pages == ["0||30", "0||40"]
    assert runs.exported(tmp_path / "out") == runs.exported(tmp_path / "whole")


@pytest.mark.parametrize("room", [100_000, 2_000_000], ids=["at the first batch", "in a log"])
def test_a_full_disk_is_explained_and_harms_nothing(feed, uninterrupted, tmp_path, room):
    assert crosswalker("ingest", "dpla/ohio", feed, "--out", tmp_path, "--limit", 5).code == 0
    before = files_of_finished_runs(tmp_path)
    process = start(
        feed, tmp_path, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
    )
    said = process.communicate()[1]
    assert (process.returncode, "cannot be written" in said, "Traceback" in said) == (
        1,
        True,
        False,
    )
    assert files_of_finished_runs(tmp_path) == before
    assert start(feed, tmp_path).wait() == 0
    assert runs.exported(tmp_path) == uninterrupted


def test_a_worker_that_dies_is_reported(feed, tmp_path):
    process = start(feed, tmp_path)
    wait_for(lambda: list(tmp_path.glob("ohio/harvest/*/part-*")))
    os.kill(psutil.Process(process.pid).children(recursive=True)[-1].pid, signal.SIGKILL)
    assert "a worker process died" in process.communicate(timeout=120)[1]
    assert (process.returncode, list(tmp_path.rglob("_SUCCESS"))) == (1, [])


def test_a_closed_pipe_ends_quietly(feed):
    command = f"{sys.executable} -m crosswalker transform dpla/ohio {feed} 2>&1 | head -c 10"
    ran = subprocess.run(["bash", "-c", f"set -o pipefail; {command}"], capture_output=True)
    assert (ran.returncode, len(ran.stdout), ran.stderr) == (141, 10, b"")
