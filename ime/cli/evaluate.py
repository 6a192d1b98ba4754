"""`ime evaluate`: type test cases, on default settings and a scratch user folder."""

import argparse
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from ime.editor.resources import Resources, open_model
from ime.editor.session import Session
from ime.errors import ImeError
from ime.evaluation.cases import parse_cases
from ime.evaluation.typist import Typist
from ime.files.text import read_lines
from ime.i18n import tr
from ime.reference.models import ReferenceModel
from ime.reference.typist import ReferenceTypist
from ime.settings import SCHEMES, SCRIPTS, Settings

_MALFORMED = 2
"""The status with which the other engines' drivers stop."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("cases", nargs="?", default="-", metavar="CASES", help=tr("a file, or -"))
    parser.add_argument("--scheme", choices=SCHEMES, required=True)
    parser.add_argument("--script", choices=SCRIPTS, help=tr("by default, the scheme's usual one"))
    parser.add_argument("--learn", action="store_true", help=tr("correct and commit each clause"))
    parser.add_argument("--no-context", action="store_true", help=tr("hide the text to the left"))
    parser.add_argument(
        "--no-reranker", action="store_true", help=tr("never pause for the reranker")
    )
    parser.add_argument(
        "--model", default="", metavar="FILE", help=tr("instead of the shipped model")
    )
    parser.add_argument(
        "--reference",
        choices=("zero-order", "composite", "dynamic"),
        help=tr("use one of Gu's models instead of Yinzi's; dynamic implies --learn"),
    )
    parser.add_argument("--encoding", help=tr("of CASES, if it cannot be told"))


def run(args: argparse.Namespace) -> int:
    name = tr("standard input") if args.cases == "-" else args.cases
    lines = read_lines(args.cases, args.encoding)
    try:
        cases = list(parse_cases(lines, args.scheme, name))
    except ImeError as error:
        print(f"ime: {error}", file=sys.stderr)
        return _MALFORMED
    model = args.model and str(Path(args.model).expanduser().absolute())
    settings = Settings(
        traditional_model=model, simplified_model=model, reranker=not args.no_reranker
    )
    started = time.perf_counter()
    with (_reference_typist if args.reference else _typist)(args, settings) as typist:
        startup = time.perf_counter() - started
        for case in cases:
            print(typist.type(case))
    print(
        f"startup_ms={1000 * startup:.1f} peak_rss_mib={_peak_mib():.1f} "
        f"confirmations={typist.confirmations}",
        file=sys.stderr,
    )
    return 0


@contextmanager
def _typist(args: argparse.Namespace, settings: Settings) -> Iterator[Typist]:
    with TemporaryDirectory(prefix="yinzi-") as folder:
        resources = Resources(settings, Path(folder))
        try:
            session = Session(resources, args.scheme, args.script, args.learn)
            session.press("w")
            yield Typist(session, args.learn, not args.no_context)
        finally:
            resources.close()


@contextmanager
def _reference_typist(args: argparse.Namespace, settings: Settings) -> Iterator[ReferenceTypist]:
    lexicon = open_model(args.script or settings.script_of(args.scheme), settings)
    learn = args.learn or args.reference == "dynamic"
    yield ReferenceTypist(ReferenceModel(args.reference, lexicon), learn)


def _peak_mib() -> float:
    """From /proc, as getrusage() inherits its figure from the parent. 0 where there is none."""
    status = Path("/proc/self/status")
    lines = status.read_text().splitlines() if status.exists() else []
    return sum(int(line.split()[1]) for line in lines if line.startswith("VmHWM:")) / 1024
