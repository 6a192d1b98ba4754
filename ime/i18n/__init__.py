"""Messages in the user's language. docs/translating.md says how to add one."""

from ime.i18n.choice import ENGLISH, LANGUAGES, users_language

__all__ = [
    "LANGUAGES",
    "language",
    "reason",
    "split_advice",
    "tr",
    "tr_count",
    "tr_noop",
    "use",
    "users_language",
]

_language: str | None = None


def use(language: str | None) -> None:
    """One of LANGUAGES for the whole process. With None, the next message finds the user's."""
    global _language
    _language = language


def language() -> str:
    global _language
    if _language is None:
        _language = users_language()
    return _language


def tr(message: str, /, **values: object) -> str:
    """Translate, then fill in the `{name}` fields. Without values, braces are plain text."""
    if (wanted := language()) != ENGLISH:
        from ime.i18n.catalogue import catalogue

        message = catalogue(wanted).get(message, message)
    return message.format_map(values) if values else message


def tr_count(one: str, several: str, count: int, /, **values: object) -> str:
    """For a message with a field `{count}`. Chinese has one form, which is filed under `one`."""
    message = tr(one)
    if message == one and count != 1:
        message = several
    return message.format(count=count, **values)


def tr_noop(message: str, /) -> str:
    """Marks a constant for the catalogues. It goes through `tr` where it is shown."""
    return message


def reason(error: BaseException) -> str:
    """The cause alone: for an OSError, without its number and its file."""
    if isinstance(error, OSError) and error.strerror:
        return tr(error.strerror)
    return str(error)


def split_advice(message: str) -> tuple[str, str]:
    """The two halves of "what is wrong; what to do", in any language."""
    fact, found, advice = message.rpartition("; " if language() == ENGLISH else "；")
    return (fact, advice) if found else (message, "")
