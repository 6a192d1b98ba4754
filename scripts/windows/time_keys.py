"""Prints the milliseconds of processor time for a key, and the median by the clock, as JSON."""

import json
import statistics
import time

import ime
from ime.daemon import connect
from tests.decoder.key_scripts import SENTENCES
from tests.support import keys_for

ROUNDS = 3


def measure(engine) -> list[float]:
    sessions = {scheme: engine.session(scheme, learn=False) for scheme in ("zhuyin", "pinyin")}
    times, start = [], time.process_time()
    for _, reading in SENTENCES:
        session = sessions["pinyin" if reading.isascii() else "zhuyin"]
        session.reset()
        for key in keys_for(reading):
            before = time.perf_counter()
            session.press(key)
            times.append(time.perf_counter() - before)
    return [1000 * (time.process_time() - start) / len(times), 1000 * statistics.median(times)]


results = {}
for name, start in (("Engine", ime.Engine), ("connect", connect)):
    with start() as engine:
        results[name] = min(measure(engine) for _ in range(ROUNDS))
print(json.dumps(results))
