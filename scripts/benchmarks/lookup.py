"""The look-ups: well-known names, time per key, and how long the daemon's other windows wait."""

import argparse
import os
import threading
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import ime
from ime.daemon import connect, control
from ime.daemon.endpoint import Endpoint
from ime.lookup.characters import characters
from ime.lookup.english import english
from ime.lookup.names import names
from ime.lookup.symbols import symbols
from ime.paths import read_table

QUERIES = {
    "parts": ["umumumu", "ushuishuishui", "usandianshuike", "uyikoutian", "ujinjun", "urenyan"],
    "strokes": ["uhspnhspnhspn", "uszhshhsh", "upnhhsnph", "unnhzs", "uzzh"],
    "narrowing": ["yi`hsp", "shi`pnh", "ji`nnh", "yu`szh"],
    "symbols": ["sheshidu", "youjiantou", "xilazimu"],
    "English": ["googl", "woyongkubernet", "serendipity", "wodeupan"],
}


def well_known(args: argparse.Namespace) -> None:
    """The first candidate, as typed after the plugin trigger."""
    rows = read_table(args.list)
    with ime.Engine() as engine:
        for column, script in enumerate(("simplified", "traditional"), 1):
            session, wrong = engine.session("pinyin", script, learn=False), []
            for row in rows:
                session.reset()
                session.press("|")
                for key in row[0]:
                    view = session.press(key)
                if view.candidates[0].text not in row[column].split("|"):
                    wrong.append(f"{row[0]} {view.candidates[0].text}")
            print(f"{script}: {len(rows) - len(wrong)} of {len(rows)}; wrong: {', '.join(wrong)}")


def keys(args: argparse.Namespace) -> None:
    """In processor time. Each query is typed once before it is timed."""
    for table in (characters, english, symbols, names):
        start = time.process_time()
        table()
        print(f"opening {table.__name__}\t{1000 * (time.process_time() - start):.1f} ms")
    with ime.Engine() as engine:
        session = engine.session("pinyin", learn=False)
        for kind, queries in QUERIES.items():
            times = []
            for query in queries * 2:
                session.reset()
                for key in query:
                    start = time.process_time()
                    session.press(key)
                    times.append(1000 * (time.process_time() - start))
            times = times[len(times) // 2 :]
            print(f"{kind}\tmedian {median(times):.1f} ms\tworst {max(times):.1f} ms")


def other_window(args: argparse.Namespace) -> None:
    """One window types while another makes the first use of each look-up. By the clock."""
    try:
        with connect() as one, connect() as other:
            asking, typing = (each.session("pinyin", learn=False) for each in (one, other))
            for query in ("", "|Seattle", "umumumu", "sheshidu", "googl"):
                asking.reset()
                work = (lambda keys=query: [*map(asking.press, keys)]) if query else _pause
                thread, waits = threading.Thread(target=work), []
                thread.start()
                while thread.is_alive():
                    start = time.perf_counter()
                    typing.press("escape")
                    waits.append(time.perf_counter() - start)
                    time.sleep(0.002)
                print(f"{query or 'nothing'}\tlongest wait {1000 * max(waits, default=0):.0f} ms")
    finally:
        control.stop(Endpoint())


def _pause() -> None:
    time.sleep(1)


if __name__ == "__main__":
    measures = {"names": well_known, "keys": keys, "daemon": other_window}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=measures)
    parser.add_argument("--list", type=Path, default=Path(__file__).parent / "well-known-names.tsv")
    arguments = parser.parse_args()
    with TemporaryDirectory() as os.environ["IME_HOME"]:
        measures[arguments.measure](arguments)
