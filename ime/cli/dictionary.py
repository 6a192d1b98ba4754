"""`ime dict`: see and change what was taught."""

import argparse
import sys
from collections.abc import Callable

from ime.cli import importing, transfer
from ime.cli.storage import Action, open_dictionary
from ime.dictionary.entries import (
    Entry,
)
from ime.errors import ImeError
from ime.exchange import editing, listing
from ime.exchange.listing import SORTS, escape, written_detail
from ime.i18n import tr, tr_noop
from ime.settings import SCRIPTS
from ime.store.database import Transaction
from ime.store.direct import Dictionary


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(action=_status)
    actions = parser.add_subparsers(title=tr("actions"), metavar="ACTION")

    def action(name: str, function: Action, summary: str) -> argparse.ArgumentParser:
        subparser = actions.add_parser(name, help=summary, description=summary)
        subparser.set_defaults(action=function)
        return subparser

    action("status", _status, tr("say where the store is and what it holds (the default)"))
    each = action("list", _list, tr("list phrases, pins, hidden texts and abbreviations"))
    each.add_argument("sort", nargs="?", choices=(*SORTS, "lessons"), help=tr("only these"))
    each = action("search", _search, tr("find entries and lessons by text, reading or keys"))
    each.add_argument("query", metavar="QUERY", type=_text)
    for name, function, summary in (
        ("add", _add, tr("add a phrase")),
        ("pin", _pin, tr("put a text first whenever its reading is typed")),
    ):
        each = action(name, function, summary)
        each.add_argument("text", metavar="TEXT", type=_text)
        each.add_argument("reading", nargs="*", metavar="READING", help=tr("in zhuyin or pinyin"))
        each.add_argument("--script", choices=SCRIPTS, help=tr("of TEXT, if it cannot be told"))
    for name, function, summary in (
        ("remove", _remove, tr("forget a text: as a phrase, as a pin and in every lesson")),
        ("unpin", _unpin, tr("stop putting a text first")),
        ("hide", _hide, tr("never offer a text, even a built-in one")),
        ("restore", _restore, tr("offer a hidden text again")),
    ):
        action(name, function, summary).add_argument("texts", nargs="+", metavar="TEXT", type=_text)
    each = action("abbreviate", _abbreviate, tr("make some keys type any text"))
    each.add_argument("keys", metavar="KEYS")
    each.add_argument("text", metavar="TEXT")
    each = action("unabbreviate", _unabbreviate, tr("remove what some keys stand for"))
    each.add_argument("keys", metavar="KEYS")
    each = action("wipe", _wipe, tr("erase all that was taught"))
    each.add_argument("-y", "--yes", action="store_true", help=tr("do not ask"))
    each.add_argument(
        "--keep-deletions",
        action="store_true",
        help=tr("keep hashes of what was erased, so that no import or merge brings it back"),
    )
    importing.add_action(action)
    transfer.add_actions(action)


def run(args: argparse.Namespace) -> int:
    args.action(open_dictionary(), args)
    return 0


def _text(argument: str) -> str:
    if not argument.strip() or any("\ud800" <= character <= "\udfff" for character in argument):
        raise argparse.ArgumentTypeError(tr("must be UTF-8 text, and not empty"))
    return argument.strip()


def _status(dictionary: Dictionary, args: argparse.Namespace) -> None:
    def count(reader: Transaction) -> dict[str, int]:
        counts = {sort: len(listing.entries_of(reader, sort)) for sort in SORTS}
        lessons, size = reader.rows("SELECT count(*), total(size) FROM lessons WHERE size")[0]
        return counts | {"lessons": lessons, "characters": int(size)}

    counts = dictionary.read(count)
    print(f"{'store':<14}{dictionary.store.path}")
    for name, number in counts.items():
        print(f"{name:<14}{number:,}")


def _print(sort: str, entry: Entry) -> None:
    print(f"{escape(entry.text)}\t{written_detail(entry)}\t{sort}")


def _list(dictionary: Dictionary, args: argparse.Namespace) -> None:
    for row in editing.rows(dictionary, (args.sort,) if args.sort else SORTS):
        _print(*row)


def _search(dictionary: Dictionary, args: argparse.Namespace) -> None:
    matches = editing.matcher(dictionary, args.query)
    rows = [row for row in editing.rows(dictionary, editing.EVERYTHING) if matches(row[1])]
    if not rows:
        raise ImeError(tr("nothing matches {query}", query=args.query))
    for row in rows:
        _print(*row)


def _shown(entry: Entry) -> str:
    return f"{escape(entry.text)} {written_detail(entry)}"


def _add(dictionary: Dictionary, args: argparse.Namespace) -> None:
    _offer(dictionary, args, editing.add, tr_noop("Added {text}"))


def _pin(dictionary: Dictionary, args: argparse.Namespace) -> None:
    _offer(dictionary, args, editing.pin, tr_noop("Pinned {text}"))


def _offer(
    dictionary: Dictionary,
    args: argparse.Namespace,
    change: Callable[[Dictionary, str, str, str | None], Entry],
    report: str,
) -> None:
    was_hidden = editing.is_hidden(dictionary, args.text)
    entry = change(dictionary, args.text, " ".join(args.reading), args.script)
    print(tr(report, text=_shown(entry)))
    if was_hidden:
        print(tr("Restored {text}", text=escape(entry.text)))


def _hide(dictionary: Dictionary, args: argparse.Namespace) -> None:
    editing.hide(dictionary, args.texts)
    for text in args.texts:
        print(tr("Hid {text}", text=escape(text)))


def _abbreviate(dictionary: Dictionary, args: argparse.Namespace) -> None:
    print(tr("Added {text}", text=_shown(editing.abbreviate(dictionary, args.keys, args.text))))


def _unpin(dictionary: Dictionary, args: argparse.Namespace) -> None:
    editing.unpin(dictionary, args.texts)
    print(tr("Unpinned {text}", text=" ".join(map(escape, args.texts))))


def _restore(dictionary: Dictionary, args: argparse.Namespace) -> None:
    editing.restore(dictionary, args.texts)
    print(tr("Restored {text}", text=" ".join(map(escape, args.texts))))


def _unabbreviate(dictionary: Dictionary, args: argparse.Namespace) -> None:
    editing.unabbreviate(dictionary, args.keys)
    print(tr("Removed {text}", text=args.keys))


def _remove(dictionary: Dictionary, args: argparse.Namespace) -> None:
    texts = list(dict.fromkeys(args.texts))
    if removed := editing.remove(dictionary, texts):
        print(tr("Removed {text}", text=" ".join(map(escape, removed))))
    if unknown := [text for text in texts if text not in removed]:
        raise ImeError(
            tr(
                "nothing is stored of {unknown}; for a built-in word, use 'hide'",
                unknown=" ".join(unknown),
            )
        )


def _wipe(dictionary: Dictionary, args: argparse.Namespace) -> None:
    if not args.yes:
        if sys.stdin is None or not sys.stdin.isatty():
            raise ImeError(tr("a wipe cannot be undone; confirm it with --yes"))
        print(tr("Erase every lesson, phrase, pin and abbreviation? [y/N] "), end="", flush=True)
        if sys.stdin.readline().strip().lower() not in ("y", "yes"):
            raise ImeError(tr("nothing was erased"))
    dictionary.wipe(not args.keep_deletions)
    print(tr("Erased all that was taught"))
