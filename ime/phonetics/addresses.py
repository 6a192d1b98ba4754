"""Telling when keys are a web or e-mail address, or a file's name."""

import re
from functools import cache

from ime.paths import LEXICON, read_table

_DOMAINS = "com|org|net|edu|gov|io|dev|tw|cn|hk|jp|uk|tv|cc|info"
_FILES = (
    "txt|md|pdf|docx?|xlsx?|pptx?|csv|tsv|jpe?g|png|gif|svg|mp[34]|zip|rar|tar|gz|exe|apk|dll"
    "|html?|css|xml|json|ya?ml|toml|ini|conf|log|sql|db|py|js|ts|sh|java|cpp|go|rs|php|vue"
)
ENDINGS = f"{_DOMAINS}|{_FILES}"
"""A pattern for what follows the last dot of a host's or a file's name."""
_URL = r"(?:www\.|(?:https?|ftp|file|mailto):)[!-~]*$"
_ENDING = rf"\.(?:{ENDINGS})(?::\d+)?(?:/[!-~]*)?$"
_MAIL_HOST = r"(?<=[A-Za-z0-9])@[A-Za-z0-9-]+\.(?:[A-Za-z0-9-]+\.)*[A-Za-z]*$"
_PAST_DOMAIN = r"[.@][\w-]+\.(?:com|org|net|edu|gov|cn|tw|hk)[^.:/?#]"
_NAME = r"[A-Za-z0-9._+@-]*"
_AFTER_AT = r"[A-Za-z0-9]@[A-Za-z0-9-]*$"
_PATH = r"[^/:]*[/:]"
_OPENING = r"(?:www\.|(?:https?|ftp|file|mailto):|[A-Za-z0-9]@)$"
LONGEST_NAME = 48
_compiled = cache(re.compile)
"""Most sessions need few of the patterns, and none before the first key."""


def url_length(keys: str) -> int:
    """How many of the last keys are an address that starts with www or a scheme."""
    found = (
        _compiled(_URL).search(keys, keys.rfind(" ") + 1) if ":" in keys or "www." in keys else None
    )
    if not found or (
        not has_path(found[0].rpartition("//")[2]) and _compiled(_PAST_DOMAIN).search(found[0])
    ):
        return 0
    return len(found[0])


def name_span(keys: str) -> tuple[int, int] | None:
    """If the keys end as qq.com or a@qq.c do: the earliest start and the end of the name.

    The name is what stands before the @, or else before the last dot.
    """
    word = keys.rfind(" ") + 1
    found = _compiled(_ENDING).search(keys, word)
    if not found and "@" in keys:
        found = _compiled(_MAIL_HOST).search(keys, word)
        found = None if found and _compiled(_PAST_DOMAIN).search(found[0]) else found
    if not found:
        return None
    end = found.start()
    name = _compiled(_NAME).match(keys[max(0, end - LONGEST_NAME) : end][::-1])
    start = end - (name.end() if name else 0)
    at = keys.rfind("@", start + 1, end)
    return start, at if at >= 0 else end


def is_address(text: str) -> bool:
    return bool(url_length(text) or ("." in text and name_span(text)))


def has_path(address: str) -> bool:
    """Whether it has gone past its host, so that any key may be part of it."""
    return bool(_compiled(_PATH).match(address))


def opens_address(keys: str) -> bool:
    return bool(_compiled(_OPENING).search(keys[-8:]))


def is_after_at(keys: str) -> bool:
    """Whether the keys end in the first part of an e-mail address's host."""
    return "@" in keys and bool(_compiled(_AFTER_AT).search(keys))


@cache
def sites() -> tuple[str, ...]:
    """The names of well-known sites that are also pinyin, so that only a list can tell them."""
    return tuple(name for (row,) in read_table(LEXICON / "sites.tsv") for name in row.split())
