"""What each way of reading the keys costs, in nats, on top of the language model."""

from functools import cache
from typing import NamedTuple

from ime.paths import LEXICON, read_table

FITTED = LEXICON / "penalties.tsv"


class Penalties(NamedTuple):
    """The cost of each way to read keys, other than as whole syllables."""

    # Typing less.
    initial: float = 5.5
    """A syllable cut short, or not yet finished."""
    initial_in_run: float = 2.5
    """An initial straight after another: this user is abbreviating."""
    unclean: float = 6.0
    """More, where all the keys so far are whole syllables: zhou as z and hou."""
    clipped: float = 3.0
    """r for er, and ng for en."""
    toneless: float = -0.5
    """A gain, as the language model alone would rather read ㄕ ㄨㄛ as one syllable than two."""
    toneless_after_tone: float = 3.0
    """More, as this user types tones."""
    toneless_digits: float = 7.0
    """The same where the keys are digits, and for digits that are all that is typed."""
    mixed_tones: float = 4.7
    """A zhuyin syllable with a tone straight after one without."""
    fuzzy: float = 2.0

    # Typing wrong.
    reordered: float = 1.5
    overwritten: float = 11.0
    """For each key that another replaces."""
    swapped: float = 6.0
    mistyped: float = 7.5
    dropped: float = 7.5
    doubled: float = 6.5
    early_tone: float = 6.0
    plausible_slip: float = 4.5
    """More, where the keys as they stand spell some syllable."""
    hides_number: float = 7.0
    """More, where the keys as they stand are a number, or a number and a syllable."""
    retoned: float = 0.0
    """A second tone key, whose effect the user is looking at."""
    retoned_inside: float = 8.5
    """More, once other text follows it: 住3樓 is not 主樓."""

    # Keys that stand for themselves.
    number: float = 0.5
    digit: float = 2.2
    split_number: float = 3.0
    """For cutting a row of digits into a number and something else."""
    chinese_number: float = 2.0
    """More, for a number that is also whole syllables, such as 284 for 大."""
    english: float = 1.0
    unknown_word: float = 3.0
    """More, for a word that is in no list; its letters cost as they do in English."""
    also_chinese: float = 5.0
    """In place of `english`, for a word that is also whole syllables, such as "women"."""
    also_initials: float = 3.0
    """More, for a word that is also pinyin initials, such as "pc"."""
    learned_english: float = 8.0
    """The most that a word of the user's costs, less 1 for each of its first five uses."""
    letter: float = 8.0
    """A small letter by itself."""
    capital: float = 1.5
    """For each letter of an unknown word in capitals."""
    odd_case: float = 5.0
    """For a word that changes case as words seldom do, or that is cut after a capital."""
    joiner: float = 2.0
    """The mark in user_name or git-log, or the joint in mp3."""
    mark: float = 8.0
    """A punctuation key as it stands, where it could have meant something else."""
    bare: float = 2.0
    """A zhuyin initial as itself, as in 好ㄉ."""
    bare_syllable: float = 9.0
    """Several zhuyin symbols as themselves, as in ㄎㄧㄤ."""
    kept: float = -30.0
    """A gain, for keys that the user chose as typed between the same neighbours before."""

    forbidden: float = 14.0
    """Reading the keys in a way that the settings rule out, for want of any other."""
    stray: float = 16.0


PENALTIES = Penalties()
UNFINISHED = PENALTIES.initial - 0.3
"""Past this a syllable is half typed. The next key will replace the guess, so it gets less work."""
LOOSE = PENALTIES.fuzzy + 0.25
"""Past this a syllable was not typed as it is spelled, nor as the user's accent has it."""


@cache
def fitted(scheme: str) -> Penalties:
    """The defaults, with what `scripts/fit-penalties` found for this scheme."""
    rows = read_table(FITTED)
    return PENALTIES._replace(**{name: float(value) for of, name, value in rows if of == scheme})
