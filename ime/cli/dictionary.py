"""`ime dict`: see and change what was taught."""

import argparse
import sys

from ime.cli import importing, transfer
from ime.cli.storage import Action, open_dictionary
from ime.dictionary.entries import (
    ABBREVIATION,
    ADDED_COST,
    HIDDEN,
    PHRASE,
    PIN,
    Entry,
    new_entry,
    spell,
)
from ime.errors import ImeError
from ime.exchange import listing
from ime.exchange.listing import SORTS, escape, written_detail
from ime.exchange.pronouncing import usual_reading
from ime.i18n import tr, tr_noop
from ime.model.marks import is_han
from ime.phonetics.sounds import ANY_TONE, with_tone
from ime.phonetics.written import parse_reading
from ime.settings import SCRIPTS
from ime.store import changes, imports, records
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


def _rows(reader: Transaction, sorts: tuple[str, ...]) -> list[tuple[str, Entry]]:
    rows = [(s, entry) for s in sorts if s in SORTS for entry in listing.entries_of(reader, s)]
    for record in records.select_lessons(reader, "size") if "lessons" in sorts else ():
        if lesson := record.lesson():
            rows.append(("lesson", Entry(record.id, "lesson", record.time, lesson.text)))
    return rows


def _print(sort: str, entry: Entry) -> None:
    print(f"{escape(entry.text)}\t{written_detail(entry)}\t{sort}")


def _list(dictionary: Dictionary, args: argparse.Namespace) -> None:
    for row in dictionary.read(lambda reader: _rows(reader, (args.sort,) if args.sort else SORTS)):
        _print(*row)


def _search(dictionary: Dictionary, args: argparse.Namespace) -> None:
    forms = set().union(*dictionary.scripts.forms(args.query).values())
    syllables = ""
    if not is_han(args.query):
        try:
            syllables = (
                f" {spell(tuple(with_tone(s, ANY_TONE) for s in parse_reading(args.query)))} "
            )
        except ValueError:
            syllables = ""
    toneless = str.maketrans("", "", "12345")
    rows = [
        (sort, entry)
        for sort, entry in dictionary.read(lambda reader: _rows(reader, (*SORTS, "lessons")))
        if any(form in entry.text for form in forms)
        or args.query == entry.detail
        or (syllables and syllables in f" {entry.detail.translate(toneless)} ")
    ]
    if not rows:
        raise ImeError(tr("nothing matches {query}", query=args.query))
    for row in rows:
        _print(*row)


def _phrase(dictionary: Dictionary, args: argparse.Namespace, kind: str, cost: float) -> Entry:
    if not is_han(args.text):
        raise ImeError(tr("a phrase is Chinese characters only; for other text, use 'abbreviate'"))
    script = args.script or dictionary.scripts.script_of([args.text])
    try:
        written = " ".join(args.reading)
        reading = parse_reading(written, len(args.text)) if written else None
    except ValueError as error:
        raise ImeError(str(error)) from None
    reading = reading or usual_reading(dictionary.scripts, args.text, script)
    if reading is None:
        raise ImeError(tr("no reading is known for {text}; write one after it", text=args.text))
    return new_entry(kind, args.text, spell(reading), cost, script)


def _set(dictionary: Dictionary, entries: list[Entry], report: str) -> None:
    dictionary.write(lambda writer: changes.set_entries(writer, dictionary.sums, entries))
    for entry in entries:
        print(tr(report, text=f"{escape(entry.text)} {written_detail(entry)}".rstrip()))


def _unhidden(dictionary: Dictionary, entry: Entry, report: str) -> None:
    """Whoever adds or pins a text wants to see it."""
    _set(dictionary, [entry], report)
    if dictionary.read(
        lambda r: records.select_entries(r, "kind = ? AND text = ?", HIDDEN, entry.text)
    ):
        _restore(dictionary, argparse.Namespace(texts=[entry.text]))


def _add(dictionary: Dictionary, args: argparse.Namespace) -> None:
    _unhidden(dictionary, _phrase(dictionary, args, PHRASE, ADDED_COST), tr_noop("Added {text}"))


def _pin(dictionary: Dictionary, args: argparse.Namespace) -> None:
    _unhidden(dictionary, _phrase(dictionary, args, PIN, 0.0), tr_noop("Pinned {text}"))


def _hide(dictionary: Dictionary, args: argparse.Namespace) -> None:
    _set(dictionary, [new_entry(HIDDEN, text) for text in args.texts], tr_noop("Hid {text}"))


def _abbreviate(dictionary: Dictionary, args: argparse.Namespace) -> None:
    text = args.text.replace("\r\n", "\n")
    _set(dictionary, [new_entry(ABBREVIATION, text, args.keys)], tr_noop("Added {text}"))


def _unset(dictionary: Dictionary, kind: str, field: str, values: list[str], lack: str) -> None:
    """`lack` says what is wrong with a value that no entry has in that field."""
    stored = dictionary.read(lambda reader: records.living(reader, kind))
    found = [entry for entry in stored if getattr(entry, field) in values]
    for value in values:
        if not any(getattr(entry, field) == value for entry in found):
            raise ImeError(tr(lack, value=value))
    deleted = [entry.deleted() for entry in found]
    dictionary.write(lambda writer: changes.set_entries(writer, dictionary.sums, deleted))


def _unpin(dictionary: Dictionary, args: argparse.Namespace) -> None:
    _unset(dictionary, PIN, "text", args.texts, tr_noop("{value} is not pinned"))
    print(tr("Unpinned {text}", text=" ".join(map(escape, args.texts))))


def _restore(dictionary: Dictionary, args: argparse.Namespace) -> None:
    _unset(dictionary, HIDDEN, "text", args.texts, tr_noop("{value} is not hidden"))
    print(tr("Restored {text}", text=" ".join(map(escape, args.texts))))


def _unabbreviate(dictionary: Dictionary, args: argparse.Namespace) -> None:
    _unset(
        dictionary, ABBREVIATION, "detail", [args.keys], tr_noop("{value} is not an abbreviation")
    )
    dictionary.store.compact()
    print(tr("Removed {text}", text=args.keys))


def _remove(dictionary: Dictionary, args: argparse.Namespace) -> None:
    def remove(writer: Transaction) -> list[str]:
        return [
            text
            for text in texts
            if imports.forget(writer, dictionary.scripts, text)
            | bool(changes.forget(writer, dictionary.sums, text))
        ]

    texts = list(dict.fromkeys(args.texts))
    if removed := dictionary.write(remove):
        dictionary.store.compact()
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
