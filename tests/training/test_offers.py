import math
import random

import pytest

from ime.candidates.offer import Choice, Offer
from ime.training.offers.fit import fit
from ime.training.offers.picks import Pick, Picker
from ime.training.typist.generator import Typed
from ime.training.typist.hands import Stroke


def test_the_fit_finds_the_scale_that_made_the_picks():
    chance, truth = random.Random(0), {"word": (1.0, 0.8), "symbol": (3.0, 0.3)}
    picks = []
    for _ in range(6000):
        offers = [
            Offer(Choice(str(n)), kind, chance.uniform(0, 5)) for n, kind in enumerate([*truth] * 2)
        ]
        odds = [math.exp(-truth[each.kind][0] - truth[each.kind][1] * each.cost) for each in offers]
        [wanted] = chance.choices([None, *(each.choice.text for each in offers)], [1, *odds])
        picks.append(Pick("short", offers, wanted))
    scale, counts = fit(picks, list(truth))
    for kind, values in truth.items():
        assert scale[kind] == pytest.approx(values, abs=0.25)
    assert counts.total() == sum(pick.wanted is not None for pick in picks)


@pytest.mark.parametrize(
    ("scheme", "script", "layout", "strokes"),
    [
        ("pinyin", "simplified", "pinyin", [("攻", "gong"), ("势", "shi")]),
        ("zhuyin", "traditional", "dachen", [("攻", "ej/ "), ("勢", "g4")]),
    ],
)
def test_the_typist_picks_the_longest_right_candidate(scheme, script, layout, strokes):
    typed = Typed("whole", layout, "", tuple(Stroke(*each) for each in strokes))
    wanted = [pick.wanted for pick in Picker(0).picks(typed, scheme, script) if pick.wanted]
    assert wanted == [typed.text]
