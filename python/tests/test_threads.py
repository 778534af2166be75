"""Batches, the GIL and Ctrl-C. Each search here has no end, so a fault shows as a hang."""

import faulthandler
import itertools
import os
import signal
import threading

import minrank
import networkx as nx
import pytest

PATIENCE_SECONDS = 100


@pytest.fixture(autouse=True)
def watchdog():
    faulthandler.dump_traceback_later(PATIENCE_SECONDS, exit=True, file=2)
    yield
    faulthandler.cancel_dump_traceback_later()


@pytest.mark.parametrize("threads", [1, 3])
def test_a_batch_keeps_its_order(threads):
    atlas = nx.graph_atlas_g()[:209]
    assert list(minrank.solve_many(atlas, threads=threads)) == list(map(minrank.solve, atlas))


def test_a_batch_is_lazy_and_reads_on_the_calling_thread():
    readers = []

    def endless():
        for order in itertools.cycle(range(1, 6)):
            readers.append(threading.get_ident())
            yield nx.path_graph(order)

    answers = minrank.solve_many(endless(), read_ahead=4)
    assert not readers
    assert [answer.rank for answer in itertools.islice(answers, 6)] == [0, 1, 2, 3, 4, 0]
    assert len(readers) < 6 + 4 and set(readers) == {threading.get_ident()}


def test_answers_before_a_bad_graph_are_not_lost():
    ranks = []
    with pytest.raises(minrank.InputError, match=r"graph 2: .*directed"):
        for answer in minrank.solve_many(["path:3", "petersen", nx.DiGraph(), "path:2"]):
            ranks.append(answer.rank)
    assert ranks == [2, 5]
    with pytest.raises(TypeError, match="not one graph"):
        minrank.solve_many(nx.path_graph(3))


@pytest.mark.parametrize(
    "call",
    [
        lambda graph, out: minrank.solve(graph, time_limit=None),
        lambda graph, out: list(minrank.solve_many([graph] * 3, threads=2, time_limit=None)),
        lambda graph, out: minrank.inertia(graph, time_limit=None),
        lambda graph, out: minrank.bounds(graph, time_limit=None),
        lambda graph, out: minrank.families(graph, time_limit=None),
        lambda graph, out: minrank.optimize(graph, "entries", time_limit=None),
        lambda graph, out: minrank.census(itertools.repeat("Bw"), out=out),
        lambda graph, out: os.mkfifo(out) or minrank.solve(out),
    ],
    ids=["solve", "solve_many", "inertia", "bounds", "families", "optimize", "census", "pipe"],
)
def test_ctrl_c(call, hard, tmp_path):
    # The timer is Python code, so it runs only if the search has released the GIL.
    timer = threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        try:
            call(hard, tmp_path / "out")
        finally:
            timer.cancel()
    assert minrank.solve("petersen").rank == 5


def test_an_exception_from_progress_stops_a_census(tmp_path):
    def enough(progress):
        if progress.done > 0:
            raise InterruptedError(progress.stage)

    with pytest.raises(InterruptedError, match="reading"):
        minrank.census(itertools.repeat("Bw"), out=tmp_path, progress=enough)


def test_threads_change_nothing_in_an_answer():
    records = [minrank.solve("paley:13", threads=count).to_json() for count in (1, 3, None)]
    assert len(set(records)) == 1
    with pytest.raises(minrank.RequestError, match="threads"):
        minrank.solve("petersen", threads=0)
