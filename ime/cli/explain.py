"""`ime explain`: what the static model and the dynamic dictionary gave each word."""

import argparse
import re
import sys
from collections.abc import Iterator
from typing import NamedTuple

from ime.composition.conversion import Converter
from ime.decoder.lattice import Lattice, Sentence
from ime.decoder.word import Word
from ime.dictionary.dynamic import DynamicDictionary
from ime.dictionary.memory import Memory
from ime.editor.configuration import load_settings
from ime.editor.resources import Resources
from ime.errors import ImeError
from ime.files.text import read_lines
from ime.frontends.drawing import inert, width
from ime.i18n import tr, tr_noop
from ime.learning.correction import located
from ime.paths import data_folder
from ime.phonetics.sounds import sounds_agree, syllable_of
from ime.phonetics.syllables import to_pinyin, to_zhuyin
from ime.phonetics.written import split_line
from ime.settings import SCHEMES, SCRIPTS

MAX_INPUT = 1000

_HEADINGS = (
    tr_noop("word"),
    tr_noop("reading"),
    tr_noop("static"),
    tr_noop("dynamic"),
    tr_noop("total"),
    "",
)
_LEGEND = tr_noop("The lower total wins. Costs are in nats: 1 is a factor of 2.7 in probability.")


class Term(NamedTuple):
    """A word's part in the cost of a sentence."""

    word: str
    reading: str
    static: float
    dynamic: float
    note: str = ""

    def cells(self) -> tuple[str, ...]:
        dynamic = f"{self.dynamic:+.1f}" if round(self.dynamic, 1) else "0.0"
        total = self.static + self.dynamic
        return self.word, self.reading, f"{self.static:.1f}", dynamic, f"{total:.1f}", self.note


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "syllables",
        nargs="*",
        metavar="SYLLABLES",
        help=tr("zhuyin or pinyin, or - for standard input"),
    )
    parser.add_argument("--scheme", choices=SCHEMES, help=tr("by default, that of SYLLABLES"))
    parser.add_argument("--script", choices=SCRIPTS, help=tr("by default, the scheme's"))
    parser.add_argument("--context", default="", metavar="TEXT", help=tr("the text to the left"))


def run(args: argparse.Namespace) -> int:
    line = _input(args.syllables)
    scheme = args.scheme or ("zhuyin" if re.search("[ㄅ-ㄩ]", line) else "pinyin")
    if all(isinstance(piece, str) for piece in split_line(line, scheme)):
        wanted = tr(" or ").join(map(tr, [args.scheme] if args.scheme else SCHEMES))
        raise ImeError(
            tr(
                "there is no {wanted} in the input; write it as 'ㄋㄧˇ ㄏㄠˇ' or 'ni hao'",
                wanted=wanted,
            )
        )
    settings = load_settings()
    script = args.script or settings.script_of(scheme)
    resources = Resources(settings, data_folder())
    try:
        memory = resources.knowledge.memory(script)
        reranker = resources.reranker if settings.reranker else None
        converter = Converter(resources.model(script), scheme, memory, reranker)
        converter.lattice.read(args.context)
        report = list(_report(converter.load(line, args.context), scheme))
    finally:
        resources.knowledge.close()
    for notice in resources.notices:
        print(f"ime: {notice}", file=sys.stderr)
    print(*report, sep="\n")
    return 0


def _input(words: list[str]) -> str:
    if not words and sys.stdin is not None and sys.stdin.isatty():
        raise ImeError(tr("give some syllables, as in: ime explain shi jian de zhong yao"))
    line = " ".join(read_lines("-") if words in ([], ["-"]) else words)
    if len(line) > MAX_INPUT:
        raise ImeError(tr("the input is over the limit of {limit:,} characters", limit=MAX_INPUT))
    return line


def _report(lattice: Lattice, scheme: str) -> Iterator[str]:
    sentences = lattice.sentences(2)
    if len(sentences) == 1:
        sentences += _pruned_rival(lattice, sentences[0])
    tables = [list(_terms(lattice, sentence, scheme)) for sentence in sentences]
    rows = [[tuple(map(tr, _HEADINGS)), *(term.cells() for term in table)] for table in tables]
    widths = [max(width(row[i]) for table in rows for row in table) for i in range(len(_HEADINGS))]
    for title, sentence, table in zip(
        (tr("Winner"), tr("Runner-up")), sentences, rows, strict=False
    ):
        yield f"{title}: {inert(sentence.text)}"
        for row in table:
            pads = [" " * (size - width(cell)) for size, cell in zip(widths, row, strict=True)]
            cells = [pads[i] + c if 2 <= i <= 4 else c + pads[i] for i, c in enumerate(row)]
            yield f"  {'  '.join(cells)}".rstrip()
        yield ""
    if tables[1:]:
        lead = _by_reranker(lattice, sentences[0].words) - _by_reranker(lattice, sentences[1].words)
        yield from _opinions(tables[0][-1], tables[1][-1], lead)
    else:
        yield tr("Nothing else comes close.")
    yield from _pins(lattice, sentences[0])
    yield tr(_LEGEND)


def _pruned_rival(lattice: Lattice, winner: Sentence) -> list[Sentence]:
    """A strong lesson drives all else from the beam. Score the static model's choice instead."""
    untaught = Lattice(lattice.model, Memory(DynamicDictionary(1, 1)))
    untaught.reset(lattice.context)
    untaught.update(0, lattice.columns)
    for rival in untaught.sentences(2):
        if rival.text != winner.text:
            lattice.update(0, list(lattice.columns), tuple(rival.words))
            return lattice.sentences(1)
    return []


def _terms(lattice: Lattice, sentence: Sentence, scheme: str) -> Iterator[Term]:
    """One for each word, one for ending there, and their sum."""
    spell = to_zhuyin if scheme == "zhuyin" else to_pinyin
    for word, cost, gain in zip(sentence.words, sentence.costs, sentence.gains, strict=True):
        note = ""
        if word.text in lattice.memory.hidden:
            note = tr("hidden by you")
        elif len(word.reading) > 1 and lattice.model.vocabulary.find(word.text) < 0:
            note = tr("your phrase")
        reading = " ".join(map(spell, word.reading))
        yield Term(inert(word.text), reading, cost + _by_reranker(lattice, [word]), -gain, note)
    ending, gains = sentence.ending_gain, sentence.gain
    static = sentence.cost + gains
    note = tr("you corrected this clause") if ending > 0 else ""
    yield Term(tr("(end)"), "", static - sum(sentence.costs), -ending, note)
    if reranked := _by_reranker(lattice, sentence.words):
        yield Term(tr("(reranker)"), "", -reranked, 0.0)
    yield Term(tr("(sum)"), "", static, -gains)


def _by_reranker(lattice: Lattice, words: list[Word]) -> float:
    """What its verdict took off their cost."""
    return sum(lattice.verdict.get(each, 0.0) for each in located(words))


def _pins(lattice: Lattice, sentence: Sentence) -> Iterator[str]:
    """The editor applies a pin after the decoder, so no cost shows it."""
    typed = [sound for word in sentence.words for sound in word.reading]
    for text, reading in lattice.memory.pinned.get(tuple(map(syllable_of, typed)), ()):
        if all(map(sounds_agree, reading, typed)):
            yield tr(
                "You pinned {text}: it comes first when just these syllables are typed.", text=text
            )
            return


def _opinions(winner: Term, runner_up: Term, reranked: float) -> Iterator[str]:
    """`reranked` is the reranker's part in the winner's static lead."""

    def opinion(lead: float) -> str:
        if not round(lead, 1):
            return tr("favours neither")
        if lead > 0:
            return tr("favours the winner by {lead:.1f}", lead=lead)
        return tr("favours the runner-up by {lead:.1f}", lead=-lead)

    static, dynamic = runner_up.static - winner.static, runner_up.dynamic - winner.dynamic
    yield tr(
        "The static model {static}.\nThe dynamic dictionary {dynamic}.",
        static=opinion(static - reranked),
        dynamic=opinion(dynamic),
    )
    if reranked:
        yield tr("The reranker {opinion}.", opinion=opinion(reranked))
