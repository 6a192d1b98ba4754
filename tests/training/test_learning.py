"""The fit of what a lesson is worth."""

import numpy as np
import pytest

from ime.decoder.gains import read_gains
from ime.training.learning.fit import fit, gains_of
from ime.training.learning.promises import RANGES, promises
from ime.training.learning.trials import Attempt, Trials


def promised(table):
    numbers = {}
    goals = list(promises(numbers))
    rows = np.array(list(numbers), float)
    gains = gains_of(table, rows)
    return goals, rows, {goal.name: goal.gain(gains) for goal in goals}


@pytest.mark.parametrize("name", RANGES)
def test_the_shipped_table_keeps_each_promise_within_a_twentieth(name):
    gain = promised(np.array(read_gains()))[2][name]
    assert 0.95 * RANGES[name].least <= gain <= 1.05 * RANGES[name].most


def test_a_fit_brings_a_gain_back_into_its_range():
    name, table = "everyday text, corrected and nearby", np.array(read_gains())
    table[:4] *= 3  # the row of trust
    goals, rows, before = promised(table)
    assert before[name] > 2 * RANGES[name].most
    assert promised(fit(goals, rows, table))[2][name] < 1.05 * RANGES[name].most


def test_the_slope_of_the_risk_is_its_change_with_each_gain():
    right, wrong = (1.0,), (2.0,)
    numbers = {}
    trials = Trials([Attempt([[wrong], [right, right]], [3.0, 4.0], [1, 0])], numbers)
    gains = np.full(2, 0.8)
    slope = trials.risk_slope(gains, np.ones(1))
    assert slope[numbers[right]] < 0 < slope[numbers[wrong]]
    for nudge, expected in zip(1e-6 * np.eye(2), slope, strict=True):
        change = trials.risks(gains + nudge) - trials.risks(gains)
        assert change[0] / 1e-6 == pytest.approx(expected, rel=1e-3)
