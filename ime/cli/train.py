"""`ime train`: a model from the user's own text files."""

import argparse
import shlex
from pathlib import Path

from ime.errors import ImeError
from ime.files.private import make_private_folder
from ime.files.text import read_document
from ime.i18n import tr
from ime.model.language import LanguageModel, shipped_model
from ime.paths import data_folder
from ime.settings import SCRIPTS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help=tr("plain text, or -"))
    parser.add_argument("--script", choices=SCRIPTS, help=tr("by default, that of the text"))
    parser.add_argument("-o", "--output", type=Path, help=tr("by default, in your data folder"))
    parser.add_argument("--encoding", help=tr("of the files, if it cannot be told"))


def run(args: argparse.Namespace) -> int:
    try:
        from ime.training.language.adapt import adapt, script_of
        from ime.training.sources.scripts import rewrite
    except ModuleNotFoundError as error:
        raise ImeError(
            tr(
                "training needs {name}: run 'scripts/setup train' in the checkout, or install "
                "Yinzi with its 'train' extra",
                name=error.name,
            )
        ) from None

    texts = [read_document(name, args.encoding).text for name in args.files]
    script = args.script or script_of("\n".join(texts))
    if script is None:
        raise ImeError(
            tr("the text shows neither Traditional nor Simplified characters; give --script")
        )
    output = args.output or data_folder() / f"{script}.yinzi"
    if not args.output:
        make_private_folder(output.parent)
    if output.is_dir() or not output.parent.is_dir():
        raise ImeError(
            tr(
                "cannot write the model to {output}: name a file in a folder that exists",
                output=output,
            )
        )
    if any(Path(name).resolve() == output.resolve() for name in args.files):
        raise ImeError(tr("the model would overwrite the text {output}", output=output))

    # The user's own spellings stay; only text in the other script is rewritten.
    texts = [
        text if (found := script_of(text)) in (script, None) else rewrite(text, str(found), script)
        for text in texts
    ]
    lines = [line.strip() for text in texts for line in text.split("\n") if line.strip()]
    adapt(LanguageModel(shipped_model(script)), "\n".join(lines), output)
    print(tr("Wrote {output}. To type with it:", output=output))
    print(f"  ime config set {script}_model {shlex.quote(str(output.resolve()))}")
    return 0
