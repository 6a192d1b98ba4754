"""The processor time of a composing key in the terminal editor, drawing included."""

import argparse
import io
import os
import time
from itertools import pairwise
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from prompt_toolkit.data_structures import Size
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output.vt100 import Vt100_Output

import ime
from ime.frontends.terminal.application import TerminalUI
from ime.frontends.terminal.files import TextFile
from ime.frontends.terminal.notepad import Notepad

SENTENCE = "敏捷的棕色狐狸跳過了那隻懶狗，"
KEYS = "ji3ap7au/6wu0 vu84j3u fu3fm4wj6gj ej03d04gj "


def milliseconds(engine: ime.Engine, file: Path, keys: str) -> float:
    """Each key is sent when the screen for the one before it has been drawn."""
    notepad = Notepad(engine.session("zhuyin"), TextFile(file))
    notepad.buffer.cursor_position //= 2
    display = Vt100_Output(io.StringIO(), lambda: Size(24, 80), term="xterm", enable_cpr=False)
    waiting, times = list(reversed(keys)), []
    with create_pipe_input() as keyboard:

        def send_next(_: object) -> None:
            if waiting:
                times.append(time.process_time())
                keyboard.send_text(waiting.pop())
            else:
                keyboard.close()

        ui = TerminalUI(notepad, keyboard, display)
        ui._app.after_render += send_next
        ui.run()
    return 1000 * median(after - before for before, after in pairwise(times))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kilobytes", type=int, nargs="+", default=[10, 1000, 9000])
    parser.add_argument("--keys", type=int, default=len(KEYS))
    args = parser.parse_args()
    with TemporaryDirectory() as home:
        os.environ["IME_HOME"] = home
        file = Path(home, "text")
        with ime.Engine() as engine:
            for size in args.kilobytes:
                file.write_text(SENTENCE * (size * 1000 // len(SENTENCE.encode())), "utf-8")
                took = milliseconds(engine, file, KEYS[: args.keys])
                print(f"a line of {size:,} kB: {took:.1f} ms a key")


if __name__ == "__main__":
    main()
