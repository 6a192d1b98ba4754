"""Reads the text of a rule file."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from ime.errors import ImeError
from ime.i18n import tr
from ime.plugins.names.rules.features import Features, normalise, standard_features
from ime.plugins.names.rules.notation import FORMAT, SILENT, SPECIAL, boundary, literal
from ime.plugins.names.rules.rule import END, START, Chain, Output, Pattern, Rule
from ime.plugins.names.rules.syllables import Prosody

MAX_LINE = 10_000  # characters
MAX_CHAIN = 16  # letters of a source, or of one alternative of a context
MAX_PATHS = 100_000  # rules, counting each pair of a left and a right alternative

_SYLLABLE_FEATURES = ("open", "closed", "stressed", "unstressed")
_CODE = re.compile(r"(?:\\.?|[^#\\])*")
_ARROW = re.compile(r"\\.|(->|→)")
_BRACES = r"(?:\{((?:\\.|[^{}\\])*)\})?"
_SIDES = re.compile(rf"{_BRACES}((?:\\.|[^{{}}\\])*){_BRACES}")
_TOKEN = re.compile(r"\\.|\[(?:\\.|[^\[\]\\])*\]|.")
_OUTPUT = re.compile(r' ?(""|∅|(?:\\.|[^{}\[\]()<>|,"\\→∅ ])+) ?(?:\(([0-9]{1,12})\) ?)?(\||$)')
_ITEM = re.compile(r"(?:\\.|[^ ,])+")


class RuleFile(NamedTuple):
    """The rules and declarations of a parsed rule file."""

    rules: list[Rule]
    prosody: Prosody
    declared: Features  # by the file itself


class _Mistake(Exception):
    """What is wrong with the line being read."""


def parse_rules(text: str, name: str) -> RuleFile:
    """Declarations hold for the whole file, wherever they stand."""
    reader = _Reader()
    rule_lines = []
    for number, line in enumerate(text.split("\n"), 1):
        with _blame(name, number):
            code = _strip(line)
            if arrows := [match for match in _ARROW.finditer(code) if match[1]]:
                if len(arrows) > 1:
                    raise _Mistake(tr("there are two arrows; put each rule on its own line"))
                rule_lines.append((number, code[: arrows[0].start()], code[arrows[0].end() :]))
            elif code:
                reader.declare(code)
    if not rule_lines:
        raise ImeError(tr("{name} has no rules; a rule looks like: c {{e i}} -> с", name=name))
    rules, paths = [], 0
    for number, sides, outputs in rule_lines:
        with _blame(name, number):
            rule = reader.rule(sides.strip(), outputs, number)
            paths += max(len(rule.left), 1) * max(len(rule.right), 1)
            if paths > MAX_PATHS:
                raise _Mistake(
                    tr("over the limit of {limit:,} rules and contexts", limit=MAX_PATHS)
                )
            rules.append(rule)
    features = reader.features
    reader.prosody.nuclei = features.get("syllabic", features["vowel"])
    return RuleFile(rules, reader.prosody, reader.declared)


@contextmanager
def _blame(name: str, number: int) -> Iterator[None]:
    try:
        yield
    except _Mistake as mistake:
        raise ImeError(
            tr("{name}, line {number}: {mistake}", name=name, number=number, mistake=mistake)
        ) from None


def _strip(line: str) -> str:
    if len(line) > MAX_LINE:
        raise _Mistake(tr("the line is over the limit of {limit:,} characters", limit=MAX_LINE))
    code = " ".join(normalise(_CODE.findall(line)[0]).split())
    if odd := next((symbol for symbol in code if symbol < " " or "\x7f" <= symbol < "\xa0"), None):
        raise _Mistake(tr("control character U+{code:04X}", code=ord(odd)))
    return code


def _unescape(text: str) -> str:
    return re.sub(r"\\(.)", r"\1", text)


class _Reader:
    """Collects a rule file's declarations, and parses its rules by them."""

    def __init__(self) -> None:
        self.declared: Features = {}
        self.features = dict(standard_features())
        self.prosody = Prosody()
        self._patterns = {START: boundary(START), END: boundary(END)}

    def declare(self, code: str) -> None:
        keyword, _, rest = code.partition(" ")
        if keyword == "format":
            if rest != str(FORMAT):
                raise _Mistake(
                    tr(
                        "format {rest!r} is unknown; this version reads format {format}",
                        rest=rest,
                        format=FORMAT,
                    )
                )
        elif keyword == "letters":
            self._declare_letters(rest)
        elif keyword in ("prefix", "suffix"):
            affixes = [tuple(filter(None, item.split("-"))) for item in _ITEM.findall(rest)]
            if not affixes or not all(affixes):
                raise _Mistake(
                    tr(
                        "name the affixes, with hyphens between syllables: {keyword} an-ti",
                        keyword=keyword,
                    )
                )
            (self.prosody.prefixes if keyword == "prefix" else self.prosody.suffixes).extend(
                affixes
            )
        elif keyword == "stress":
            if not (match := re.fullmatch(r"([1-9][0-9]?) from (start|end)", rest)):
                raise _Mistake(tr("write the stress as: stress 2 from end, or stress 1 from start"))
            if self.prosody.stress:
                raise _Mistake(tr("the stress is declared twice"))
            self.prosody.stress = int(match[1]) * (1 if match[2] == "start" else -1)
        else:
            raise _Mistake(
                tr(
                    "expected a rule with an arrow (sch -> ш), or one of format, letters, prefix, "
                    "suffix and stress"
                )
            )

    def _declare_letters(self, text: str) -> None:
        if not (match := re.fullmatch(r"(\w[\w=-]+) ?: ?(.+)", text)):
            raise _Mistake(
                tr("write a name of two letters or more, and a colon: letters front: e i")
            )
        name, letters = match[1], [_unescape(item) for item in _ITEM.findall(match[2])]
        if name in _SYLLABLE_FEATURES:
            raise _Mistake(
                tr("{name!r} depends on a letter's place and cannot be declared", name=name)
            )
        if wrong := [item for item in letters if len(item) > 1 or item in (START, END)]:
            raise _Mistake(
                tr("{wrong!r} is not one letter; put spaces between the letters", wrong=wrong[0])
            )
        self.declared[name] = self.declared.get(name, frozenset()).union(letters)
        self.features[name] = self.declared[name]

    def rule(self, sides: str, outputs: str, line: int) -> Rule:
        if not (match := _SIDES.fullmatch(sides)):
            raise _Mistake(
                tr("the braces do not fit the form {form}", form="{left} letters {right} -> output")
            )
        sources = self._chains(match[2])
        if len(sources) != 1:
            raise _Mistake(tr("a rule needs one run of letters to replace, before the arrow"))
        left, right = self._context(match[1]), self._context(match[3])
        inner = [*sources[0]]
        inner += [pattern for chain in left for pattern in chain[chain[0].text == START :]]
        inner += [p for chain in right for p in chain[: len(chain) - (chain[-1].text == END)]]
        if any(pattern.text in (START, END) for pattern in inner):
            raise _Mistake(tr("< may only begin a left context, and > only end a right one"))
        return Rule(left, sources[0], right, _outputs(outputs), line)

    def _context(self, text: str | None) -> tuple[Chain, ...]:
        if text is None:
            return ()
        if not (chains := self._chains(text)):
            raise _Mistake(tr("a context is empty; leave its braces out"))
        return chains

    def _chains(self, text: str) -> tuple[Chain, ...]:
        chains: list[list[Pattern]] = [[]]
        for token in _TOKEN.findall(text):
            if token in " ,":
                chains.append([])
                continue
            if token not in self._patterns:
                self._patterns[token] = self._pattern(token)
            chains[-1].append(self._patterns[token])
        if max(map(len, chains)) > MAX_CHAIN:
            raise _Mistake(tr("a run of letters is over the limit of {limit}", limit=MAX_CHAIN))
        return tuple(tuple(chain) for chain in chains if chain)

    def _pattern(self, token: str) -> Pattern:
        if token in ("[", "]"):
            raise _Mistake(tr("the bracket {token} has no partner", token=token))
        if token in SPECIAL:
            raise _Mistake(
                tr("{token} is not a letter; for the character itself write \\{token}", token=token)
            )
        if token in ("\\<", "\\>"):
            raise _Mistake(tr("< and > always mark the ends of a word"))
        return self._class(token) if token[0] == "[" else literal(token[-1])

    def _class(self, token: str) -> Pattern:
        items = [_unescape(item) for item in _ITEM.findall(token[1:-1])]
        named = frozenset(item for item in items if len(item) == 1)
        if not items or named & {START, END}:
            raise _Mistake(
                tr("brackets hold letters and features, as in [a o open] or [front vowel]")
            )
        symbols = named or frozenset().union(*self.features.values())
        for name in items:
            if len(name) > 1 and name not in _SYLLABLE_FEATURES:
                members = self._feature(name.removeprefix("!"))
                symbols = symbols - members if name[0] == "!" else symbols & members
        is_open, closed, stressed, unstressed = (name in items for name in _SYLLABLE_FEATURES)
        if not symbols or (is_open and closed) or (stressed and unstressed):
            raise _Mistake(tr("no letter can match {token}", token=token))
        if (stressed or unstressed) and not self.prosody.stress:
            raise _Mistake(tr("{token} needs a line such as: stress 2 from end", token=token))
        return Pattern(
            token,
            symbols,
            named=bool(named),
            open=is_open if is_open or closed else None,
            stressed=stressed if stressed or unstressed else None,
        )

    def _feature(self, name: str) -> frozenset[str]:
        if name not in self.features:
            known = ", ".join(sorted(self.features))
            raise _Mistake(
                tr("{name!r} is not a class of letters; there are {known}", name=name, known=known)
            )
        return self.features[name]


def _outputs(text: str) -> tuple[Output, ...]:
    outputs, position = [], 0
    while match := _OUTPUT.match(text, position):
        output = "" if match[1] in (SILENT, "∅") else _unescape(match[1])
        outputs.append(Output(output, int(match[2]) if match[2] else None))
        if not match[3]:
            return tuple(outputs)
        position = match.end()
    raise _Mistake(
        tr("after the arrow write outputs such as л | ль, or {silent} for silence", silent=SILENT)
    )
