"""Timing that a busy machine disturbs little."""

import time
import tracemalloc
from collections.abc import Callable, Mapping
from functools import partial
from statistics import median
from typing import NamedTuple, TypeAlias

Job: TypeAlias = Callable[[], object]


class Contender(NamedTuple):
    """`prepare` makes a job on fresh inputs, and is not timed. A round runs `calls` of them, each of `sections`."""

    prepare: Callable[[], Job]
    calls: int = 1
    sections: int = 1


def on_fresh(solve: Callable[..., object], make: Callable[[], object], calls: int = 1, sections: int = 1) -> Contender:
    return Contender(lambda: partial(solve, make()), calls, sections)


def seconds(job: Job) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def race(contenders: Mapping[str, Contender], rounds: int) -> dict[str, float]:
    """Seconds a section: the median over the rounds of each round's mean. They take turns, so drift falls on all."""
    times: dict[str, list[float]] = {name: [] for name in contenders}
    for _ in range(rounds):
        for name, (prepare, calls, sections) in contenders.items():
            jobs = [prepare() for _ in range(calls)]
            times[name].append(sum(map(seconds, jobs)) / calls / sections)
    return {name: median(each) for name, each in times.items()}


def peak_megabytes(job: Job) -> float:
    """What Python and numpy allocate during the job."""
    tracemalloc.start()
    try:
        job()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()
