"""The words of a name, and the capitals and punctuation that go back around their variants."""

import re
import unicodedata

_APOSTROPHE = "['’]"
_NUMERAL = re.compile("(?=.)X{0,3}(I[XV]|V?I{0,3})")


def split(name: str) -> list[str]:
    """Words at the odd indices, and what stands around them at the even ones."""
    shape = "".join("a" if unicodedata.category(c)[0] in "LM" else c for c in name)
    parts, start = [], 0
    for word in re.finditer(f"a+(?:{_APOSTROPHE}a+)*", shape):
        parts += [name[start : word.start()], name[word.start() : word.end()]]
        start = word.end()
    return [*parts, name[start:]]


def stays_latin(parts: list[str], index: int, chinese: bool) -> bool:
    """Louis XIV keeps his number, and Chinese keeps initials: J·K·罗琳."""
    word, rest = parts[index], "".join(parts[index + 1 :])
    if chinese and len(word) == 1 and word.isupper() and (index > 1 or rest.strip()):
        return True
    is_initial = len(word) == 1 and bool(rest)
    shouted = "".join(parts).isupper()
    return index > 1 and not is_initial and not shouted and bool(_NUMERAL.fullmatch(word))


def with_case(variant: str, word: str) -> str:
    """A variant in lower case takes the capitals of the word. Any other has its own."""
    if word.isupper() and sum(map(str.isalpha, word)) > 1:
        return variant.upper()
    if not variant.islower() or word.islower():
        return variant
    given, written = re.split(_APOSTROPHE, word), re.split(f"(?<={_APOSTROPHE})", variant)
    if len(given) != len(written):  # d'Artagnan, Дартаньян
        given, written = [word], [variant]
    return "".join(
        re.sub(r"[^\W_]", lambda first: first[0].upper(), part, count=1)
        if source != source.lower()
        else part
        for source, part in zip(given, written, strict=True)
    )


def chinese_gap(gap: str) -> str:
    """What stands between two words: Chinese has a dot for the space."""
    return "·" if gap.strip() in ("", ".") else gap
