import numpy as np
import pytest

from ime.model.language import LanguageModel, shipped_model
from ime.phonetics.penalties import PENALTIES
from ime.training.typist.fit import Pool
from ime.training.typist.generator import Typist, clauses_of
from ime.training.typist.habits import HABITS
from ime.training.typist.readings import Decoder, Reading
from ime.training.typist.traced import terms_of, traced

TEXT = {
    "simplified": "我们明天下午去看电影吧。哪儿有卖5G手机的？他饿了。而且很累。我用Python写程序。",
    "traditional": "我們明天下午去看電影吧。他買了3個5G手機。這段的確很難。我用Python寫程式。",
}


def index_of(name):
    return PENALTIES._fields.index(name)


@pytest.mark.parametrize("family", HABITS)
def test_the_typist_shows_every_habit_and_its_rates_add_up(family):
    script = "traditional" if family == "zhuyin" else "simplified"
    typist = Typist(LanguageModel(shipped_model(script)), family, clauses_of([TEXT[script]]))
    assert [habit for habit in HABITS[family] if not list(typist.compositions(habit, 1))] == []
    assert sum(HABITS[family].values()) == pytest.approx(1, abs=0.005)


def test_a_cost_remembers_its_penalties():
    penalties = traced(PENALTIES)
    cost = 1 + min(penalties.mistyped, penalties.stray) + 2 * penalties.joiner
    assert cost == 1 + PENALTIES.mistyped + 2 * PENALTIES.joiner
    assert dict(terms_of(cost)) == {index_of("mistyped"): 1, index_of("joiner"): 2}


def test_the_meant_reading_pays_for_its_habit():
    model = LanguageModel(shipped_model("simplified"))
    typist = Typist(model, "pinyin", clauses_of(["我们明天下午去看电影"]))
    (typed,) = typist.compositions("last initial", 1)
    meant = [each for each in Decoder(model, PENALTIES).readings(typed) if each.is_meant]
    assert index_of("cut_last") in dict(meant[0].terms)


def test_the_fit_finds_the_log_odds_of_a_habit():
    # One time in twenty, keys that the language model cannot tell apart were a slip.
    pool, slip = Pool([1.0] * 4000), index_of("swapped")
    for index in range(4000):
        pool.add(index, Reading(index % 20 == 0, 0.0, ((slip, 1.0),)))
        pool.add(index, Reading(index % 20 != 0, 0.0, ()))
    values = pool.fitted(np.array(PENALTIES))
    # The allowance for hopeless cases makes a rare habit a little dearer than that.
    assert np.log(19) < values[slip] < np.log(19) + 0.7
    assert values[index_of("mistyped")] == PENALTIES.mistyped
