"""`ime names`: a name a line in, its ranked variants out."""

import argparse
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

from ime.cli import names_rules
from ime.cli.parsing import Parser
from ime.cli.source import source_of
from ime.errors import ImeError
from ime.i18n import tr, tr_noop
from ime.plugins.names.exceptions import Exceptions, established, exception_files, key_of
from ime.plugins.names.metrics import evaluate
from ime.plugins.names.model import ANY
from ime.plugins.names.pairs import read_names, read_pairs
from ime.plugins.names.table import alphabet
from ime.plugins.names.transcriber import Method, Transcriber, ranking, source_named, target_named

if TYPE_CHECKING:
    from ime.plugins.names.rules import RuleSet

_VARIANTS = 5
_MAX_VARIANTS = 1000
_SHOWN_PROBLEMS = 100
_SHIPPED = ""  # --rules without a file


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [--from L] --to L [options] [FILE]\n       %(prog)s COMMAND ..."
    parser.epilog = (
        tr("commands")
        + ":\n"
        + "".join(f"  {name:<10}{tr(summary)}\n" for name, (summary, _, _) in _COMMANDS.items())
    )
    _add_options(parser)
    # argparse cannot take either a command or a file, so `run` parses from the first word on.
    parser.add_argument(
        "rest",
        nargs=argparse.REMAINDER,
        metavar="FILE",
        help=tr("a name a line, by default from standard input; or the name itself"),
    )


def run(args: argparse.Namespace) -> int:
    command = args.rest[0] if args.rest else ""
    if command in _COMMANDS:
        summary, add, act = _COMMANDS[command]
        parser = Parser(prog=f"ime names {command}", description=tr(summary))
        add(parser)
        words = args.rest[1:]
    else:
        parser, act, words = Parser(prog="ime names"), _transcribe, args.rest
        parser.add_argument("file", nargs="*", metavar="FILE")
        _add_options(parser)
    given = {name: value for name, value in vars(args).items() if value is not None}
    try:
        args = parser.parse_args(words, argparse.Namespace(**given))
    except SystemExit as stop:
        return int(stop.code or 0)
    return act(args)


def _add_method_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--from", dest="source", metavar="L", help=tr("the names' language; by default, any"))
    add("--to", dest="target", metavar="L", help=tr("ru, zh or zh-Hant"))
    add(
        "--rules",
        nargs="?",
        const=_SHIPPED,
        metavar="RULES",
        help=tr("use a rule file, or the shipped rules, instead of the ranking model"),
    )
    add("--limit", type=int, metavar="N", help=tr("the most variants of a name"))
    add("--encoding", help=tr("of the file, if it cannot be told"))


def _add_options(parser: argparse.ArgumentParser) -> None:
    _add_method_options(parser)
    add = parser.add_argument
    add(
        "--exceptions", metavar="PAIRS", help=tr("an exception dictionary to put before the others")
    )
    add("--trace", action="store_true", default=None, help=tr("show which rule gave what"))


def _transcribe(args: argparse.Namespace) -> int:
    if args.target is None and not args.rules:
        raise ImeError(tr("name the language to write in: --to ru, --to zh or --to zh-Hant"))
    if args.trace and args.rules is None:
        raise ImeError(tr("--trace shows rules at work, so it needs --rules"))
    source, target = source_named(args.source), target_named(args.target or "")
    limit, rules = _limit(args, _VARIANTS), _rules(args, source, target)
    exceptions = Exceptions(established(source, target))
    extra = [args.exceptions] if args.exceptions else []
    for path in [*extra, *(exception_files(source, target) if target else [])]:
        _report(exceptions.read(path))
    method = _by_rules(rules, limit) if rules else ranking(source, target)
    transcriber = Transcriber(method, target, exceptions)
    file = source_of(args.file, args.encoding).file
    names, problems = read_names(file, args.encoding, lambda notice: _report([notice]))
    for name in names:
        variants, unread = transcriber.transcribe(name, limit)
        print("\t".join(variants))
        problems += [
            tr("{word} is left as it is: the model reads Latin letters", word=word)
            for word in unread
        ]
        if rules and args.trace:
            _trace(name, transcriber, rules)
    _report(problems)
    return 1 if problems else 0


def _trace(name: str, transcriber: Transcriber, rules: "RuleSet") -> None:
    for text in transcriber.stretches(name):
        listed = transcriber.exceptions.forms(key_of(text))
        for line in [f"{text}  {listed[0]}  exception"] if listed else rules.trace(key_of(text)):
            print(f"  {line}")


def _evaluate_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("pairs", metavar="PAIRS", help=tr("names and their right transcriptions"))
    _add_method_options(parser)


def _evaluate(args: argparse.Namespace) -> int:
    """Without the exception dictionary, so that the figures are the method's own."""
    pairs, problems = read_pairs(args.pairs, args.encoding)
    _report(problems)
    written = alphabet("".join(answer for _, answer in pairs[:100]))
    target = target_named(args.target or ("zh" if written == "CJK" else "ru"))
    source = source_named(args.source)
    if rules := _rules(args, source, target):
        limit = _limit(args, _MAX_VARIANTS)
        scores = evaluate(pairs, lambda name: rules.transcribe(name, limit))
    else:
        limit = _limit(args, _VARIANTS)
        transcriber = Transcriber(ranking(source, target), target, Exceptions())
        scores = evaluate(pairs, lambda name: transcriber.transcribe(name, limit).variants)
    for measure, value in scores.rows():
        print(f"{measure}\t{value}")
    return 0


def _limit(args: argparse.Namespace, default: int) -> int:
    limit: int = default if args.limit is None else args.limit
    if not 1 <= limit <= _MAX_VARIANTS:
        raise ImeError(tr("--limit must be from 1 to {limit}", limit=_MAX_VARIANTS))
    return limit


def _rules(args: argparse.Namespace, source: str, target: str) -> "RuleSet | None":
    if args.rules is None:
        return None
    from ime.plugins.names.rules import load_rules, shipped_rules

    if not args.rules and source == ANY:
        raise ImeError(tr("--rules needs a rule file, or --from to choose among the shipped ones"))
    if not (path := args.rules or shipped_rules(source, target)):
        raise ImeError(
            tr(
                "no rules are shipped for {source}-{target}; leave out --rules",
                source=source,
                target=target,
            )
        )
    return load_rules(path)


def _by_rules(rules: "RuleSet", limit: int) -> Method:
    return lambda word: [(text, place) for place, text in enumerate(rules.transcribe(word, limit))]


def _report(problems: list[str]) -> None:
    for problem in problems[:_SHOWN_PROBLEMS]:
        print(f"ime: {''.join(filter(str.isprintable, problem))}", file=sys.stderr)
    if len(problems) > _SHOWN_PROBLEMS:
        print(
            tr("ime: and {count:,} more problems", count=len(problems) - _SHOWN_PROBLEMS),
            file=sys.stderr,
        )


_COMMANDS: dict[
    str, tuple[str, Callable[[argparse.ArgumentParser], None], Callable[[argparse.Namespace], int]]
] = {
    "evaluate": (
        tr_noop("measure a model or rules on pairs of names"),
        _evaluate_arguments,
        _evaluate,
    ),
    **names_rules.SUBCOMMANDS,
}
