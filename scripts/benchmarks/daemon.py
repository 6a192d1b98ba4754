"""What the daemon costs: time per key, alone and under load, memory, and CPU while idle (Linux)."""

import argparse
import heapq
import json
import os
import random
import selectors
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from functools import cache
from itertools import cycle, islice
from pathlib import Path
from statistics import median
from string import ascii_lowercase
from tempfile import TemporaryDirectory

import ime
from ime.daemon import connect, control
from ime.daemon.endpoint import Endpoint
from ime.daemon.protocol import encode
from ime.evaluation.cases import pinyin_keys, zhuyin_keys
from ime.model.language import LanguageModel, shipped_model
from ime.model.marks import is_han
from ime.phonetics.syllables import PINYIN, Reading, to_zhuyin
from ime.settings import SCHEMES

SESSIONS = 50
INTERVAL = 0.1
PHRASES = 100_000
RANDOM_KEYS = [
    *ascii_lowercase * 2,
    *"0123456789,./;-'AB",
    *["space"] * 8,
    *["enter"] * 6,
    *("down", "pagedown", "backspace", "escape"),
]


@cache
def common_words() -> list[tuple[str, Reading]]:
    model = LanguageModel(shipped_model("traditional"))
    vocabulary = model.vocabulary
    common = heapq.nsmallest(3000, range(vocabulary.size), key=vocabulary.priors.__getitem__)
    texts = filter(is_han, map(vocabulary.text, common))
    return [(text, reading) for text in texts if (reading := model.pronunciation.reading(text))]


def clauses(scheme: str, seed: int, count: int = 150) -> list[str]:
    """The keys for clauses of five common words, each committed."""
    chance, readings = random.Random(seed), [reading for _, reading in common_words()]
    keys: list[str] = []
    for _ in range(count):
        sounds = [sound for reading in chance.choices(readings, k=5) for sound in reading]
        if scheme == "zhuyin":
            keys += [*zhuyin_keys(map(to_zhuyin, sounds)), "enter"]
        else:
            keys += [*pinyin_keys(PINYIN[sound >> 3] for sound in sounds), "space"]
    return keys


def percentiles(seconds: list[float]) -> str:
    ordered = sorted(seconds)
    middle, tail, worst = (1000 * ordered[int(p * (len(ordered) - 1))] for p in (0.5, 0.99, 1))
    return f"median {middle:.2f} ms, p99 {tail:.2f} ms, worst {worst:.1f} ms"


def overhead(args: argparse.Namespace) -> None:
    """Each clause goes to both in turn, so that both meet the same state of the machine."""
    with ime.Engine() as engine, connect() as client:
        for scheme in SCHEMES:
            sessions = [each.session(scheme, learn=False) for each in (engine, client)]
            times: list[list[float]] = [[], []]
            keys = clauses(scheme, 0)
            for first in range(0, len(keys), 25):
                for session, taken in zip(sessions, times, strict=True):
                    for key in keys[first : first + 25]:
                        start = time.perf_counter()
                        session.press(key)
                        taken.append(time.perf_counter() - start)
            assert not client.in_process
            added = 1000 * (median(times[1]) - median(times[0]))
            print(f"{scheme}: the daemon adds {added:.3f} ms to the median key")
            print(f"  in-process {percentiles(times[0])}\n  daemon     {percentiles(times[1])}")


class Typist:
    """A connection with one session, which learns."""

    def __init__(self, scheme: str, keys: Iterator[str]) -> None:
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.connect(str(Endpoint().socket))
        self.answers = self.socket.makefile("rb")
        self.keys = keys
        self.socket.sendall(request("open", scheme=scheme, resumable=True))
        self.receive()

    def send(self, count: int = 1) -> None:
        keys = islice(self.keys, count)
        self.socket.sendall(b"".join(request("press", session=1, key=key) for key in keys))

    def receive(self) -> None:
        assert "result" in json.loads(self.answers.readline())

    def close(self) -> None:
        self.answers.close()
        self.socket.close()


def request(method: str, **params: object) -> bytes:
    return encode({"jsonrpc": "2.0", "id": 1, "method": method, "params": params})


def load(args: argparse.Namespace) -> None:
    """A key's time counts from when it was due, so that a slow answer hides no other."""
    chance, selector = random.Random(0), selectors.SelectSelector()
    texts = {scheme: clauses(scheme, 1, 1500) for scheme in SCHEMES}
    typists = []
    for number, scheme in zip(range(SESSIONS), cycle(SCHEMES)):
        keys = texts[scheme][number * len(texts[scheme]) // SESSIONS :]
        start = keys.index("enter" if scheme == "zhuyin" else "space") + 1
        typists.append(Typist(scheme, cycle(keys[start:])))
        selector.register(typists[-1].socket, selectors.EVENT_READ, number)
    begin, times, before = time.perf_counter(), [], usage()[0]
    due = sorted((begin + chance.random() * INTERVAL, number) for number in range(SESSIONS))
    waiting: dict[int, float] = {}
    while due or waiting:
        while due and due[0][0] <= time.perf_counter():
            moment, number = heapq.heappop(due)
            waiting[number] = moment
            typists[number].send()
        for key, _ in selector.select(max(0, due[0][0] - time.perf_counter()) if due else None):
            typists[key.data].receive()
            moment = waiting.pop(key.data)
            times.append(time.perf_counter() - moment)
            if moment < begin + args.seconds:
                heapq.heappush(due, (moment + INTERVAL * chance.uniform(0.5, 1.5), key.data))
    for typist in typists:
        typist.close()
    print(f"{SESSIONS} sessions, half in each scheme, {len(times):,} keys: {percentiles(times)}")
    print(f"  {(usage()[0] - before) / 1e6 / len(times):.2f} ms of the daemon's CPU a key")


def importing(args: argparse.Namespace) -> None:
    """Keys while `ime dict import` runs, and while the daemon then takes the phrases in."""
    chance, file = random.Random(3), Endpoint().home / "data.txt"
    with file.open("w", encoding="utf-8") as phrases:
        for _ in range(PHRASES):
            (first, start), (second, end) = chance.choices(common_words(), k=2)
            print(first + second, "-".join(map(to_zhuyin, start + end)), file=phrases)
    typist, times = Typist("zhuyin", cycle(clauses("zhuyin", 3))), []
    command = [sys.executable, "-m", "ime", "dict", "import", str(file)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as job:
        until = time.perf_counter() + args.seconds
        while (start := time.perf_counter()) < until:
            typist.send()
            typist.receive()
            times.append(time.perf_counter() - start)
            if job.poll() is None:
                until = start + args.seconds
            time.sleep(INTERVAL / 10)
    typist.close()
    assert job.returncode == 0
    print(f"during and after an import of {PHRASES:,} phrases: {percentiles(times)}")


def field(path: Path, name: str) -> int:
    return next(int(row.split()[1]) for row in path.open() if row.startswith(f"{name}:"))


def usage() -> tuple[int, int]:
    """The daemon's nanoseconds of CPU, and how often it has woken."""
    threads = list(Path(f"/proc/{Endpoint().holder()}/task").iterdir())
    nanoseconds = sum(int((each / "schedstat").read_text().split()[0]) for each in threads)
    return nanoseconds, sum(field(each / "status", "voluntary_ctxt_switches") for each in threads)


def memory(args: argparse.Namespace) -> None:
    """The same text again and again, as lessons from new text rightly take room."""
    status = Path(f"/proc/{Endpoint().holder()}/status")
    texts = {scheme: clauses(scheme, 2) for scheme in SCHEMES}
    typed = shown = 0
    while typed < args.keys:
        for scheme, keys in texts.items():
            typist = Typist(scheme, iter(keys))
            for first in range(0, len(keys), 50):
                typist.send(50)
                for _ in keys[first : first + 50]:
                    typist.receive()
            typist.close()
            typed += len(keys)
        if typed >= shown * args.keys / 5:
            shown += 1
            print(f"after {typed:,} keys: {field(status, 'RssAnon') / 1024:.1f} MB of its own")


def random_keys(args: argparse.Namespace) -> None:
    """These fill every cache, and teach nonsense until the tables are full."""
    status, chance = Path(f"/proc/{Endpoint().holder()}/status"), random.Random(4)
    keys = iter(lambda: chance.choice(RANDOM_KEYS), None)
    typists = [Typist(scheme, keys) for scheme in SCHEMES]
    for typed, typist in zip(range(50, args.keys + 1, 50), cycle(typists)):
        typist.send(50)
        for _ in range(50):
            typist.receive()
        if typed % max(50, args.keys // 1000 * 50) == 0:
            own = field(status, "RssAnon") / 1024
            print(f"after {typed:,} random keys: {own:.1f} MB of its own", flush=True)
    for typist in typists:
        typist.close()
    print(f"  {usage()[0] / 1e6 / args.keys:.2f} ms of the daemon's CPU a key")


def idle(args: argparse.Namespace) -> None:
    with connect() as client:
        session = client.session()
        for key in "su3cl3\n":
            session.press(key)
        time.sleep(3)  # for the lesson to be written
        before = usage()
        time.sleep(args.seconds)
        nanoseconds, wakings = (now - then for now, then in zip(usage(), before, strict=True))
    print(f"idle for {args.seconds:g} s: {nanoseconds / 1e6:.1f} ms of CPU, {wakings} wake-ups")


def main() -> None:
    parts = {part.__name__: part for part in (overhead, load, importing, idle, memory, random_keys)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--seconds", type=float, default=10, help="of load, and of idling")
    parser.add_argument("--keys", type=int, default=1_000_000, help="for the memory")
    args = parser.parse_args()
    for name in args.only:
        with TemporaryDirectory() as home:
            os.environ["IME_HOME"] = home
            control.reach(Endpoint(), replace=False).close()
            try:
                parts[name](args)
            finally:
                control.stop(Endpoint())


if __name__ == "__main__":
    main()
