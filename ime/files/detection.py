"""Which encoding an unmarked file is in, or why that cannot be told."""

import codecs
import io
import re
from collections.abc import Sequence

from ime.errors import ImeError
from ime.i18n import tr

# Files called Big5 or GBK are really in one of these supersets.
_SUPERSETS = {
    "big5": ("cp950", "big5hkscs"),
    "cp950": ("cp950", "big5hkscs"),
    "gb2312": ("gb18030",),
    "gbk": ("gb18030",),
}
_UNMARKED = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
# Whoever expects the first meets the others too, as they are for the same alphabet.
_KIN = {"cp1251": ("koi8-r", "cp866"), "cp1252": ("cp1250", "iso8859-2", "cp1254")}
_JAPANESE = ("cp932", "euc-jp")
# These are weighed only so that they are not taken for an expected one.
_STRANGERS = ("big5", "gbk", *_JAPANESE, "euc-kr", "cp1251", "koi8-r", "cp1252", "cp1253")
_STRANGER_COST = 8.0
_CONTROL = rb"[\x00-\x08\x0e-\x19\x1c-\x1f]"
_SAMPLE_BYTES = 8192


def codecs_of(encoding: str) -> tuple[str, ...]:
    try:
        codec = codecs.lookup(encoding).name
        "".encode(codec)  # refuses base64 and the like
    except (LookupError, ValueError):
        raise ImeError(
            tr("unknown encoding {encoding!r}; try utf-8, utf-16, big5 or gbk", encoding=encoding)
        ) from None
    return _SUPERSETS.get(codec, (codec,))


def detect(data: bytes, name: str, legacy: Sequence[str]) -> str:
    """Whichever of Unicode and the `legacy` encodings gives clearly the likeliest text."""
    # UTF-16 zhuyin is valid UTF-8 too, but full of control characters.
    if not re.search(_CONTROL, data[:_SAMPLE_BYTES]) and _is_surely_utf8(data):
        return "utf-8"
    from ime.files import plausibility

    sample = _sample(data)
    expected = [*_UNMARKED, *legacy, *(kin for each in legacy for kin in _KIN.get(each, ()))]
    texts = {encoding: _loosely(sample, encoding) for encoding in (*expected, *_STRANGERS)}
    costs = {
        encoding: plausibility.cost(text) + (0 if encoding in expected else _STRANGER_COST)
        for encoding, text in texts.items()
    }
    for encoding in _JAPANESE:
        costs[encoding] -= plausibility.japanese_credit(texts[encoding])
    best, *others = sorted(expected, key=costs.__getitem__)
    if plausibility.is_binary(texts[best]):
        raise ImeError(tr("{name} is not a text file", name=name))
    likeliest = min(costs, key=costs.__getitem__)
    if likeliest != best and not plausibility.is_gibberish(texts[likeliest]) and b"\0" not in data:
        raise ImeError(
            tr(
                "{name} may be in {likeliest}; name its encoding with --encoding",
                name=name,
                likeliest=likeliest,
            )
        )
    if best != "utf-8" and plausibility.is_gibberish(texts[best]):
        if b"\0" in data:
            raise ImeError(tr("{name} is not a text file", name=name))
        raise ImeError(tr("cannot tell the encoding of {name}; name it with --encoding", name=name))
    for rival in others:
        close = costs[rival] - costs[best] < plausibility.margin(texts[best], texts[rival])
        if close and texts[rival] != texts[best] and "\ufffd" not in texts[rival]:
            raise ImeError(
                tr(
                    "the encoding of {name} is ambiguous: it could be {best} ({excerpt!r}) or "
                    "{rival} ({rival_excerpt!r}); choose with --encoding",
                    name=name,
                    best=best,
                    excerpt=_excerpt(texts[best], texts[rival]),
                    rival=rival,
                    rival_excerpt=_excerpt(texts[rival], texts[best]),
                )
            )
    return best


def _loosely(sample: bytes, encoding: str) -> str:
    texts = (sample.decode(codec, "replace") for codec in codecs_of(encoding))
    return min(texts, key=lambda text: text.count("\ufffd"))


def _excerpt(text: str, other: str) -> str:
    """The first word that the other reading lacks."""
    shared = set(other.split())
    return next((word for word in text.split() if word not in shared), "")[:12]


def _is_surely_utf8(data: bytes) -> bool:
    """A word or two of GBK can be valid UTF-8 by chance, and then has odd letters: 摇头, ҡͷ."""
    try:
        text = data.decode()
    except UnicodeDecodeError:
        return False
    odd = "(?<![A-Za-z])[\u0180-\u01cc\u01dd-\u02c6\u02da-\u02ff\u0460-\u052f]"
    odd += "|[ΐΰ\u0591-\u05af]|^[\u0300-\u036f]"
    return len(data) - len(text) > 4 or not re.search(odd, text)


def _sample(data: bytes) -> bytes:
    """The part that tells encodings apart. A long file may be ASCII but for a few lines."""
    if len(data) <= _SAMPLE_BYTES or re.search(_CONTROL, data[:_SAMPLE_BYTES]):
        return data[:_SAMPLE_BYTES]
    sample = bytearray()
    for line in io.BytesIO(data):
        if not line.isascii():
            # A long line may start with a page of markup.
            start = re.search(rb"[\x80-\xff]", line) if len(line) > _SAMPLE_BYTES else None
            sample += line[max(start.start() - 20, 0) :] if start else line
            if len(sample) >= _SAMPLE_BYTES:
                break
    return bytes(sample[:_SAMPLE_BYTES])
