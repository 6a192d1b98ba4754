"""`ime names learn`, `ime names coverage` and `ime names graph`."""

import argparse
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from ime.errors import ImeError
from ime.files.atomic import ORDINARY, replacing
from ime.i18n import reason, tr, tr_noop

if TYPE_CHECKING:
    from ime.plugins.names.rules import RuleSet

__all__ = ["SUBCOMMANDS"]

_SHOWN_PROBLEMS = 20


def _learn_arguments(parser: argparse.ArgumentParser) -> None:
    from ime.plugins.names.rules.learning.options import Options

    add = parser.add_argument
    add("pairs", metavar="PAIRS", help=tr("names and their transcriptions; - for standard input"))
    add("-o", "--output", metavar="FILE", help=tr("the rule file (default: standard output)"))
    add("--force", action="store_true", help=tr("replace that file if it exists"))
    add("--encoding", help=tr("of PAIRS (default: detect it)"))
    add(
        "--vowels", default="", metavar="LETTERS", help=tr("of both alphabets (default: find them)")
    )
    add(
        "--min-uses",
        type=int,
        metavar="N",
        help=tr("drop correspondences that are found fewer times (default: 3; less for few pairs)"),
    )
    add(
        "--context",
        type=int,
        choices=(0, 1, 2),
        default=Options.context,
        help=tr("the most letters of context on one side (default: %(default)s)"),
    )
    add(
        "--variants",
        type=float,
        default=Options.variants,
        metavar="N",
        help=tr("aim at no more variants a name, on average (default: %(default)s)"),
    )


def _learn(args: argparse.Namespace) -> int:
    from ime.plugins.names.pairs import read_pairs
    from ime.plugins.names.rules.learning.learner import learn
    from ime.plugins.names.rules.learning.options import Options

    options = Options(args.min_uses, args.context, args.variants, args.vowels)
    output = Path(args.output) if args.output not in (None, "-") else None
    if output:
        _check_output(output, args.pairs, args.force)
    pairs, problems = read_pairs(args.pairs, args.encoding)
    _report(problems)
    learned = learn(pairs, options)
    if output:
        _save(output, learned.text)
    else:
        sys.stdout.write(learned.text)
    print(
        tr(
            "{rules:,} rules from {words:,} pairs of words; they give {correct:.1%} of the "
            "answers, with {variants:.2f} variants a word",
            rules=learned.rules,
            words=learned.words,
            correct=learned.correct,
            variants=learned.variants,
        ),
        file=sys.stderr,
    )
    if learned.correct < 0.5:
        print(
            tr("ime: the rules are poor: the method needs a few hundred pairs, in two alphabets"),
            file=sys.stderr,
        )
    return 0


def _check_output(output: Path, pairs: str, force: bool) -> None:
    if output.is_dir():
        raise ImeError(tr("{output} is a folder; name the rule file", output=output))
    if not output.parent.is_dir():
        raise ImeError(tr("there is no folder {parent}", parent=output.parent))
    if output.is_file() and os.path.exists(pairs) and output.samefile(pairs):
        raise ImeError(
            tr("{output} holds the pairs; write the rules to another file", output=output)
        )
    if output.is_file() and output.stat().st_size and not force:
        raise ImeError(
            tr("{output} exists, and may have been edited; replace it with --force", output=output)
        )


def _save(output: Path, text: str) -> None:
    if output.exists() and not output.is_file():  # a pipe or a device
        output.write_text(text, encoding="utf-8")
        return
    output = output.resolve()
    try:
        with replacing(output, mode=ORDINARY) as file:
            file.write(text.replace("\n", os.linesep).encode())
    except OSError as error:
        raise ImeError(
            tr("cannot write {output}: {cause}", output=output, cause=reason(error))
        ) from error


def _rule_arguments(parser: argparse.ArgumentParser) -> None:
    which = parser.add_mutually_exclusive_group(required=True)
    which.add_argument("--rules", metavar="FILE", help=tr("a rule file"))
    which.add_argument(
        "--from", dest="source", metavar="L", help=tr("shipped rules for a language")
    )
    parser.add_argument("--to", dest="target", default="ru", metavar="L", help=tr("(default: ru)"))


def _rules(args: argparse.Namespace) -> "RuleSet":
    from ime.plugins.names.rules import load_rules, shipped_rules
    from ime.plugins.names.rules.features import FOLDER

    path = args.rules if args.source is None else shipped_rules(args.source, args.target)
    if path is None:
        known = ", ".join(sorted(path.stem for path in FOLDER.glob("*.rules")))
        raise ImeError(
            tr(
                "there are no rules for {source}-{target}, only for {known}",
                source=args.source,
                target=args.target,
                known=known,
            )
        )
    return load_rules(path)


def _coverage_arguments(parser: argparse.ArgumentParser) -> None:
    _rule_arguments(parser)
    add = parser.add_argument
    add(
        "names", nargs="?", metavar="NAMES", help=tr("try these names; without, check the alphabet")
    )
    add("--alphabet", default="", metavar="LETTERS", help=tr("(default: the letters in the rules)"))
    add("--encoding", help=tr("of NAMES (default: detect it)"))


def _coverage(args: argparse.Namespace) -> int:
    from ime.plugins.names.pairs import read_names
    from ime.plugins.names.rules.coverage import gaps_in_alphabet, gaps_in_names

    if args.names is not None and args.alphabet:
        raise ImeError(tr("give either a file of names or --alphabet"))
    rules = _rules(args)
    if args.names is None:
        lines = [
            f"{letter}\t{'only in some contexts' if sometimes else 'no rule'}"
            for letter, sometimes in gaps_in_alphabet(rules, args.alphabet).items()
        ]
    else:
        names, problems = read_names(args.names, args.encoding)
        _report(problems)
        lines = [
            f"{gap.letter}\tno rule in {gap.times:,} place{'s' * (gap.times > 1)}"
            f"\tas in {gap.example}"
            for gap in gaps_in_names(rules, names)
        ]
    print("\n".join(lines) or "every letter is covered")
    return 0


def _graph_arguments(parser: argparse.ArgumentParser) -> None:
    _rule_arguments(parser)
    parser.add_argument(
        "--letters", default="", help=tr("draw only the rules that begin with these")
    )


def _graph(args: argparse.Namespace) -> int:
    from ime.plugins.names.rules.graphviz import to_dot

    sys.stdout.write(to_dot(_rules(args), args.letters))
    return 0


def _report(problems: list[str]) -> None:
    for problem in problems[:_SHOWN_PROBLEMS]:
        print(f"ime: {''.join(filter(str.isprintable, problem))}", file=sys.stderr)
    if len(problems) > _SHOWN_PROBLEMS:
        print(
            tr("ime: and {count:,} more bad rows", count=len(problems) - _SHOWN_PROBLEMS),
            file=sys.stderr,
        )


SUBCOMMANDS: dict[
    str, tuple[str, Callable[[argparse.ArgumentParser], None], Callable[[argparse.Namespace], int]]
] = {
    "learn": (tr_noop("learn a rule file from pairs of names"), _learn_arguments, _learn),
    "coverage": (tr_noop("show the letters that no rule covers"), _coverage_arguments, _coverage),
    "graph": (tr_noop("write the automaton of a rule file for Graphviz"), _graph_arguments, _graph),
}
