"""Time keys through ibus-daemon, and text through `ime desktop`."""

import statistics
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[2]))

from tests.frontends.desktop.rig import IME, TWO_HUNDRED, scratch_desktop, start_form, wait_for
from tests.frontends.desktop.test_x11 import start_desktop, start_xterm, switch_on
from tests.frontends.ibus.conftest import Application

SENTENCES = {
    "zhuyin": "rup wu0 wu0 fu4cp3cl3ji3ap7u fu3fm4ej/ m06n041j4",
    "pinyin": "jintiantianqihenhaowomenyiqiqugongyuansanbu",
}


def processor_ms(pid: int) -> float:
    return int(Path(f"/proc/{pid}/schedstat").read_text().split()[0]) / 1e6


def time_ibus() -> None:
    with scratch_desktop() as rig:
        rig.start_ibus("--cache=none")
        engine = rig.start(*IME, "ibus")
        application = Application(rig.env["IBUS_ADDRESS"])
        wait_for(lambda: bool(application.engines()))
        for scheme, keys in SENTENCES.items():
            application.use(f"yinzi-{scheme}")
            times, used = [], processor_ms(engine.pid)
            for _ in range(20):
                for key in keys:
                    start = time.perf_counter()
                    application.call("ProcessKeyEvent", "uuu", ord(key), 0, 0)
                    times.append(1000 * (time.perf_counter() - start))
                application.type("<enter>")
            median, slow = statistics.median(times), statistics.quantiles(times, n=100)[-1]
            own = (processor_ms(engine.pid) - used) / len(times)
            print(f"IBus, {scheme}: median {median:.1f} ms, 99th percentile {slow:.1f} ms")
            print(f"  processor time of `ime ibus`: {own:.2f} ms a key")
        application.close()


def time_desktop(application: str) -> None:
    start, file = (start_xterm, "xterm") if application == "xterm" else (start_form, "first")
    with scratch_desktop() as rig:
        rig.start_x()
        rig.ime("dict", "abbreviate", "qqq", TWO_HUNDRED, check=True)
        start(rig)
        start_desktop(rig, "--scheme", "pinyin")
        switch_on(rig)
        rig.keys("qqq")
        began = time.perf_counter()
        rig.keys("<space>")
        wait_for(lambda: rig.read(file), TWO_HUNDRED)
        print(
            f"ime desktop, 200 characters into {application}: {time.perf_counter() - began:.1f} s"
        )


if __name__ == "__main__":
    time_ibus()
    time_desktop("xterm")
    time_desktop("GTK")
