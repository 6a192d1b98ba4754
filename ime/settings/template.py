"""The text of a new settings file: every default, under a comment in the user's language."""

import re

from ime.i18n import tr
from ime.paths import LEXICON

TEMPLATE = LEXICON / "settings.toml"

_COMMENT = re.compile(r"(?:^## .*\n)+", re.M)


def comments() -> list[str]:
    """The messages that the catalogues hold for it."""
    return list(map(_message, _COMMENT.findall(TEMPLATE.read_text("utf-8"))))


def explanations() -> dict[str, str]:
    """Each setting's comment, in the user's language and on one line."""
    entries = re.findall(rf"({_COMMENT.pattern})((?:# .*\n)+)", TEMPLATE.read_text("utf-8"), re.M)
    return {
        name: tr(_message(comment)).replace("\n", " ")
        for comment, defaults in entries
        for name in re.findall(r"(?m)^# (\w+)", defaults)
    }


def template_text() -> str:
    def translated(comment: re.Match[str]) -> str:
        return "".join(f"## {line}\n" for line in tr(_message(comment[0])).split("\n"))

    return _COMMENT.sub(translated, TEMPLATE.read_text("utf-8"))


def _message(comment: str) -> str:
    return "\n".join(line.removeprefix("## ") for line in comment.splitlines())
