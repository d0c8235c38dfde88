"""Real processes, killed or starved of disk."""

import os
import pty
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
        "enrichment/*/part-00000*",
        "jsonl/*/part-00001*",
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


WITH_START_METHOD = """
import multiprocessing, sys
from crosswalker.cli import run
multiprocessing.set_start_method(sys.argv.pop(1))
run()
"""


@pytest.mark.parametrize(
    ("method", "how", "moment"),
    [
        ("fork", signal.SIGINT, "working"),
        ("fork", signal.SIGTERM, "working"),
        ("spawn", signal.SIGINT, "starting"),
        ("spawn", signal.SIGTERM, "working"),
    ],
)
def test_a_stopped_run_leaves_nothing_behind(tmp_path, method, how, moment):
    feed = runs.write_feed(tmp_path / "feed.xml", RECORDS * 4)
    scratch, out = tmp_path / "scratch", tmp_path / "out"
    scratch.mkdir()
    command = [method, "ingest", "dpla/ohio", feed, "--out", out, "--workers", "3"]
    process = subprocess.Popen(
        [sys.executable, "-c", WITH_START_METHOD, *command],
        stderr=subprocess.PIPE,
        text=True,
        env=os.environ | {"TMPDIR": str(scratch)},
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    children = psutil.Process(process.pid).children
    wait_for(lambda: len(children()) > 2 if moment == "starting" else list(out.rglob("*.gz")))
    workers = children()
    os.killpg(process.pid, how)  # as a terminal or a scheduler does
    said = process.communicate(timeout=120)[1]
    assert (process.returncode, said.count("\n"), said[:12]) == (128 + how, 1, "Interrupted.")
    wait_for(lambda: not any(w.is_running() and w.status() != "zombie" for w in workers))
    assert [*scratch.iterdir(), *out.rglob("_SUCCESS"), *out.rglob("*.gz")] == []


STOPPED_AMONG_RESULTS = """
import contextlib, itertools
from crosswalker.pipeline.workers import start_workers
for _ in range(10):
    with contextlib.suppress(KeyboardInterrupt), start_workers(3) as workers:
        next(workers.in_order(bytes, itertools.repeat(5_000_000)))
        raise KeyboardInterrupt
"""


def test_workers_stopped_while_they_hand_over_results_do_not_hang_the_run():
    ran = subprocess.run(
        [sys.executable, "-c", STOPPED_AMONG_RESULTS], capture_output=True, timeout=60
    )
    assert (ran.returncode, ran.stderr) == (0, b"")


def test_the_progress_bar_leaves_redirected_results_alone(tmp_path):
    feed = runs.write_feed(tmp_path / "feed.xml", RECORDS[:3])
    crosswalker("harvest", "dpla/ohio", feed, "--out", tmp_path / "out")
    screen, terminal = pty.openpty()
    ran = subprocess.run(
        [
            sys.executable,
            "-m",
            "crosswalker",
            "merge",
            "dpla/ohio",
            feed,
            "--out",
            tmp_path / "out",
        ],
        stdout=subprocess.PIPE,
        stderr=terminal,
        env=os.environ | {"TERM": "xterm", "NO_COLOR": "1"},
    )
    shown = os.read(screen, 100_000)
    os.close(screen), os.close(terminal)
    assert b"3 updated" in ran.stdout and b"3 updated" not in shown
    assert b"6 records" in shown and b"\x1b[33m" not in shown
