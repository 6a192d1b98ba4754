"""Which words are numbers."""

import re

import numpy as np

from ime.training.arrays import Mask
from ime.training.lexicon.words import Words

_DIGITS = "一二两兩三四五六七八九十"
NUMERAL = re.compile(f"第?[{_DIGITS}几幾半][{_DIGITS}零百千万萬]*[多几幾]?")


def numerals(words: Words) -> Mask:
    """By token: 六, 二十五, 十几 and 第三, but not 千万 or 百, which seldom count by themselves."""
    return np.array([NUMERAL.fullmatch(text) is not None for text in words.texts])
