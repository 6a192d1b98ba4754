"""Types seeded key scripts, and prints a line of JSON for each, with all its views and costs.

The first line names the search's file. The scripts share one user folder, so the later ones
run on what the earlier ones taught.
"""

import datetime
import json
import random
import sys
from pathlib import Path

import ime
from ime.decoder import search
from ime.decoder.lattice import Lattice
from tests.support import keys_for, press

LINES = Path(__file__).with_name("sentences.tsv").read_text("utf-8").splitlines()
SENTENCES = [line.split("\t")[:2] for line in LINES if not line.startswith("#")]
OTHER_TEXT = ["ok", "Git", "42", "3.5", ",", "?"]
EDITS = ["<backspace>", "<left><backspace><end>", "<left><left><delete>", "<home><right>"]
PICKS = {
    "zhuyin": ["<down>2", "<left><down>3", "<home><down><pagedown>1"],
    "pinyin": ["2", "3", "<pagedown>1"],
}
LOOK_UPS = ["<f8>kou", "<f8>hsp", "<f8>mumu"]


class StoppedClock(datetime.datetime):
    """The list offers the time, and the two runs that are compared end in different minutes."""

    @classmethod
    def now(cls, tz=None):
        return cls(2026, 1, 15, 9, 30, tzinfo=tz)


def make_script(seed):
    """The scheme, the text left of the cursor, and the keys."""
    rng = random.Random(seed)
    # Neighbouring seeds draw on the same few sentences, so that lessons come into play.
    text, reading = random.Random(seed // 20 * 4 + rng.randrange(4)).choice(SENTENCES)
    scheme = "pinyin" if reading.isascii() else "zhuyin"
    start = rng.randrange(3)
    syllables = reading.split()[start : start + rng.randint(1, 4)] or reading.split()
    parts = [keys_for(syllable) for syllable in syllables]
    index = rng.randrange(len(parts))
    match rng.choice(["clean", "clean", "initials", "slip", "mixed", "edit", "look-up"]):
        case "initials":
            parts = [part[0] for part in parts]
        case "slip":
            parts[index] = parts[index][1::-1] + parts[index][2:]
        case "mixed":
            parts.insert(index, rng.choice(OTHER_TEXT))
        case "edit":
            parts.insert(index + 1, rng.choice(EDITS))
        case "look-up":
            parts = [rng.choice(LOOK_UPS)]
    parts.append(rng.choice(["", rng.choice(PICKS[scheme])]))
    context = rng.choice(["", text[:start], f"{text}，{text[:start]}"])
    return scheme, context, "".join(parts)


def record_costs(costs):
    """A view shows only the order of costs, which a difference in rounding seldom changes."""
    update = Lattice.update

    def recording(lattice, *args, **kwargs):
        update(lattice, *args, **kwargs)
        costs.append(lattice.cost_until(len(lattice.columns)))

    Lattice.update = recording


class Recorder:
    """Stands in for a session, and keeps the view after each key."""

    def __init__(self, session):
        self.session = session
        self.configure = session.configure
        self.views = []

    def press(self, key):
        self.views.append(self.session.press(key))
        return self.views[-1]


def main(count):
    datetime.datetime = StoppedClock
    print(search.__file__)
    costs = []
    record_costs(costs)
    with ime.Engine() as engine:
        sessions = {scheme: engine.session(scheme) for scheme in PICKS}
        for seed in range(count):
            scheme, context, keys = script = make_script(seed)
            costs.clear()
            sessions[scheme].reset(context)
            recorder = Recorder(sessions[scheme])
            press(recorder, keys)
            views = [*recorder.views, sessions[scheme].flush()]
            print(json.dumps({"script": script, "views": views, "costs": costs}))


if __name__ == "__main__":
    main(int(sys.argv[1]))
