"""`ime translit`: Russian to Latin letters and back, with nothing lost."""

import argparse
import re
import sys
import unicodedata

from ime.cli.source import source_of
from ime.errors import ImeError
from ime.files.text import read_document
from ime.i18n import tr
from ime.plugins.translit.checker import check
from ime.plugins.translit.text import RUSSIAN, Transliterator, both_ways, load_rules, swap


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", default="-", metavar="FILE", help=tr("a file, or -"))
    task = parser.add_mutually_exclusive_group(required=True)
    task.add_argument("--to", choices=("latin", "cyrillic"))
    task.add_argument("--check", action="store_true", help=tr("check the rules and name conflicts"))
    parser.add_argument(
        "--rules",
        metavar="FILE",
        help=tr("your own, in the (*,+) notation, with Latin on the right"),
    )
    parser.add_argument(
        "--mixed",
        choices=("keep", "refuse", "swap"),
        default="keep",
        help=tr(
            "letters already in the alphabet of --to: keep them and warn (the default), stop, or "
            "turn them the other way, which is reversible"
        ),
    )
    parser.add_argument("--encoding", help=tr("of FILE, if it cannot be told"))


def run(args: argparse.Namespace) -> int:
    if args.check:
        path = args.rules or (RUSSIAN if args.file == "-" else args.file)
        rules = load_rules(path, args.encoding)
        problems = check(rules)
        print(
            _harmless("\n".join(problems))
            or tr("{count} rules, correct in both directions", count=len(rules))
        )
        return 1 if problems else 0
    rules = load_rules(args.rules or RUSSIAN)
    if args.rules and (problems := check(rules)):
        raise ImeError(
            tr(
                "{rules}: {problem}; --check lists every fault",
                rules=args.rules,
                problem=problems[0],
            )
        )
    forward, backward = both_ways(rules)[:: 1 if args.to == "latin" else -1]
    file = source_of([args.file], args.encoding).file
    document = read_document(file, args.encoding, ("cp1251", "cp1252"))
    text = _compose(document.text, forward.letters)
    if args.mixed == "swap":
        if set(forward.letters) & set(backward.letters):
            raise ImeError(tr("--mixed swap needs rules whose two alphabets share no letter"))
        text = swap(_compose(text, backward.letters), forward, backward)
    else:
        _report_mixing(text, forward, backward, args)
        text = forward.convert(text)
    sys.stdout.flush()
    sys.stdout.buffer.write(_harmless(text).replace("\n", document.newline).encode())
    return 0


def _compose(text: str, letters: str) -> str:
    """Only й and ё: composing the rest would join a stress mark to a Latin vowel for good."""
    for letter in letters:
        if (parts := unicodedata.normalize("NFD", letter)) != letter:
            text = text.replace(parts, letter)
    return text


def _report_mixing(
    text: str, forward: Transliterator, backward: Transliterator, args: argparse.Namespace
) -> None:
    others = "".join(set(backward.letters) - set(forward.letters))
    if others and (found := re.search(f"[{re.escape(others)}]", text)):
        line = text.count("\n", 0, found.start()) + 1
        message = tr(
            "line {line} already has {alphabet} letters, which the way back would "
            "convert too; --mixed swap is reversible",
            line=line,
            alphabet=tr("Latin") if args.to == "latin" else tr("Cyrillic"),
        )
        if args.mixed == "refuse":
            raise ImeError(message)
        print(f"ime: {message}", file=sys.stderr)


def _harmless(text: str) -> str:
    """A terminal would obey the escape sequences in a file."""
    return re.sub("[\0-\b\v-\x1f\x7f-\x9f]", "\ufffd", text) if sys.stdout.isatty() else text
