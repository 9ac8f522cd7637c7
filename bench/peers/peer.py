"""The Python side of `python(...)` in bench/harness: reads a peer's input, times it and hands back its result."""

import json
import os
import sys
import time
from pathlib import Path
from typing import Any, Callable, Optional

import numpy as np

_FOLDER = Path(sys.argv[1])

settings: Any = json.loads((_FOLDER / "settings.json").read_text())


def array(name: str, width: int = 1) -> np.ndarray:
    """One of the arrays that were passed, as float64 rows of `width` numbers."""
    return np.fromfile(_FOLDER / f"{name}.f64").reshape(-1, width)


def report(
    work: Callable[[], Any],
    result: Callable[[Any], Any] = lambda answer: answer,
    before: Optional[Callable[[], Any]] = None,
) -> None:
    """Times `work`, and hands back `result` of what it returns. Neither `result` nor `before` a run is timed."""
    times: list[float] = []
    while len(times) < 3 or sum(times) < 2 * float(os.environ["BENCH_SECONDS"]):
        if before:
            before()
        start = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - start)
    np.ascontiguousarray(result(answer), dtype=np.float64).tofile(_FOLDER / "result.f64")
    print(min(times))
