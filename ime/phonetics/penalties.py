"""What each way of reading the keys costs, in nats, on top of the language model.

A penalty is about the negative log of the chance that someone types this way. The values here are
where `scripts/fit-penalties` starts from; docs/typist.md describes the fit.
"""

from functools import cache
from typing import NamedTuple

from ime.paths import LEXICON, read_table
from ime.phonetics.layouts import Layout

FITTED = LEXICON / "penalties.tsv"


class Penalties(NamedTuple):
    """The cost of each way to read keys, other than as whole syllables."""

    # Typing less.
    cut_last: float = 1.5
    """The last syllable of pinyin, cut to its initial or not yet finished."""
    cut_whole: float = 3.0
    """More, where the keys are also whole syllables: quang as quan and g."""
    cut_final: float = 1.5
    """More, for a syllable that is cut after its initial: zho."""
    initial: float = 7.0
    """Any other syllable that is cut short."""
    first_initial: float = 4.5
    """The same at the start of the keys, where an abbreviation begins."""
    initial_in_run: float = 2.0
    """An initial straight after another: this user is abbreviating."""
    unpaired: float = 1.3
    """Each of a few initials that do not pair up into double pinyin."""
    unclean: float = 4.0
    """More, where all the keys so far are whole syllables: zhou as z and hou."""
    clipped: float = 4.0
    """r for er, ng for en, and in double pinyin e for ee."""
    toneless: float = -0.5
    """A gain, as the language model alone would rather read ㄕ ㄨㄛ as one syllable than two."""
    toneless_after_tone: float = 4.0
    """More, as this user types tones."""
    toneless_digits: float = 7.0
    """The same where the keys are digits, and for digits that are all that is typed."""
    mixed_tones: float = 5.0
    """A zhuyin syllable with a tone, a number or a word straight after a syllable without."""
    fuzzy: float = 3.0

    # Typing wrong.
    reordered: float = 4.0
    overwritten: float = 10.0
    """For each key that another replaces."""
    swapped: float = 6.5
    mistyped: float = 7.5
    dropped: float = 7.5
    doubled: float = 7.0
    brushed: float = 8.5
    """A key that was struck along with its neighbour."""
    early_tone: float = 6.5
    plausible_slip: float = 2.0
    """More, where the keys as they stand spell some syllable."""
    hides_number: float = 2.0
    """More, where the keys as they stand are a number, or a number and a syllable."""
    retoned: float = 1.0
    """A second tone key, whose effect the user is looking at."""
    retoned_inside: float = 3.0
    """The same once a syllable follows it."""
    retoned_neutral: float = 2.5
    """More for a change to the neutral tone, which often leaves the text as it is."""
    doubled_tone: float = 7.0
    """The same tone key twice."""
    before_counter: float = 1.5
    """More for any of these, times the next syllable's `counter_strength`: 住3樓 is not 主樓."""

    # Keys that stand for themselves.
    number: float = 0.0
    split_number: float = 4.0
    """For a number that starts in the middle of a row of digits."""
    stolen_tone: float = 8.0
    """For a number that gives a digit to the syllable before it, or takes its tone for one."""
    chinese_number: float = 1.0
    """More, for a number that is also whole syllables, such as 284 for 大."""
    unit: float = 0.0
    """For the letters in 5G or 60kg, on top of their own cost."""
    english: float = 0.0
    first_word: float = 0.0
    """More or less, for a word at the start of the keys."""
    unknown_word: float = 3.0
    """More, for a word that is in no list; its letters cost as they do in English."""
    also_chinese: float = 3.0
    """More, for a word that is also whole syllables, such as "women"."""
    also_initials: float = 2.0
    """More, for a word that is also pinyin initials, such as "pc"."""
    listed_chinese: float = 1.5
    """More, for a word such as A股 or 唱K whose keys are also pinyin."""
    inside_syllable: float = 4.0
    """More, for a word that leaves a syllable unfinished: key and ipc for 可以pc."""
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
    """Zhuyin that is no syllable, as itself: ㄎㄧㄤ."""
    wrong_tone: float = 4.0
    """A syllable in a tone that no character has, as itself: ㄉㄞˊ."""
    bare_digits: float = 5.0
    """More for either, where the keys are a number: those of ㄉㄞˊ are 296."""
    bare_inside: float = 2.0
    """More for either once a syllable follows, as people mend what they see to be wrong."""

    # These are not fitted, as the simulated typist neither teaches nor changes the settings.
    learned_english: float = 8.0
    """The most that a word of the user's costs, less 1 for each of its first five uses."""
    kept: float = -30.0
    """A gain, for keys that the user chose as typed between the same neighbours before."""
    forbidden: float = 14.0
    """Reading the keys in a way that the settings rule out, for want of any other."""
    stray: float = 16.0


PENALTIES = Penalties()
UNFINISHED = 0.9
"""Past this a syllable is half typed. The next key will replace the guess, so it gets less work."""
FEW_KEYS = 3
"""So few keys, such as nh, are often all that is typed, so they get the full work even so."""
LOOSE = PENALTIES.fuzzy + 0.25
"""Past this a syllable was not typed as it is spelled, nor as the user's accent has it."""


def family_of(layout: Layout) -> str:
    """The layouts of a family share their penalties."""
    return "double-pinyin" if layout.scheme == "pinyin" and layout.labels else layout.scheme


@cache
def fitted(family: str) -> Penalties:
    """The defaults, with what `scripts/fit-penalties` found for this family of layouts."""
    rows = read_table(FITTED)
    return PENALTIES._replace(**{name: float(value) for of, name, value in rows if of == family})
