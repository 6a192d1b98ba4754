"""What a first word may mean when it is neither a command nor a file."""

import os
from collections.abc import Collection

from ime.errors import ImeError
from ime.i18n import tr

# Words whose meaning is plain and harmless -> the arguments that they stand for.
_SHORTHANDS = {
    **dict.fromkeys(("version", "-v", "版本"), ("--version",)),
    **dict.fromkeys(("pinyin", "拼音"), ("--scheme", "pinyin")),
    **dict.fromkeys(("zhuyin", "bopomofo", "注音"), ("--scheme", "zhuyin")),
    **dict.fromkeys(("traditional", "繁體", "繁体"), ("--script", "traditional")),
    **dict.fromkeys(("simplified", "简体", "簡體"), ("--script", "simplified")),
}
# Words that belong after a command -> the commands that take them.
_ACTIONS = {
    **dict.fromkeys(("install", "uninstall"), ("fcitx5", "ibus")),
    **dict.fromkeys(("start", "stop"), ("daemon",)),
    "status": ("daemon", "dict"),
    **dict.fromkeys(("import", "export", "backup", "merge", "add", "remove"), ("dict",)),
    **dict.fromkeys(("set", "check"), ("config",)),
}
_SYNONYMS = {"dictionary": "dict", "eval": "evaluate"}
# Ordinary words lie close to these, so they count only when spelt exactly.
_EXACT_SYNONYMS = {"setup": "config", "init": "config", "wrap": "run", "shell": "run"}


def spelled_out(words: list[str]) -> list[str]:
    """`ime pinyin simplified a.txt` as `ime --scheme pinyin --script simplified a.txt`."""
    if words and not _is_file(words[0]) and (meant := _SHORTHANDS.get(words[0].lower())):
        return [*meant, *spelled_out(words[1:])]
    return words


def refuse_mistaken_command(word: str, commands: Collection[str]) -> None:
    """`ime covert` and `ime install` should not open an editor on a new file of that name."""
    if not word.isalpha() or _is_file(word):
        return
    if meant := _meant(word.lower(), commands):
        choices = tr(" or ").join(f"'ime {command}'" for command in meant)
        raise ImeError(
            tr(
                "there is no command {word!r}; did you mean {choices}? For a new file, write "
                "./{word}",
                word=word,
                choices=choices,
            )
        )


def _meant(word: str, commands: Collection[str]) -> list[str]:
    from difflib import get_close_matches

    if word in _ACTIONS:
        return [f"{command} {word}" for command in _ACTIONS[word] if command in commands]
    if word in _EXACT_SYNONYMS:
        return [_EXACT_SYNONYMS[word]]
    names = _SYNONYMS | {command: command for command in commands}
    return [names[close] for close in get_close_matches(word, names, n=1, cutoff=0.75)]


def _is_file(word: str) -> bool:
    return os.path.lexists(word) and not os.path.isdir(word)
