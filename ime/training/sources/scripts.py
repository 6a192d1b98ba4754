"""Moving text between Traditional (Taiwan) and Simplified characters."""

from functools import cache

import opencc

from ime.paths import LEXICON, read_table


@cache
def _converter(configuration: str) -> "opencc.OpenCC":
    return opencc.OpenCC(configuration)


def convert(text: str, configuration: str) -> str:
    """OpenCC's own conversion."""
    return str(_converter(configuration).convert(text))


@cache
def foreign_characters(script: str) -> list[str]:
    """Those that the other region's basic character set has, and this one's lacks."""
    own, other = ("cp950", "gb2312") if script == "traditional" else ("gb2312", "cp950")
    return [
        character
        for character in map(chr, range(0x4E00, 0xA000))
        if character.encode(other, "ignore") and not character.encode(own, "ignore")
    ]


@cache
def strays(script: str) -> dict[int, str]:
    """Characters of the other script that turn up in this one's text, and what they should be."""
    characters = foreign_characters(script)
    configuration = "s2tw" if script == "traditional" else "tw2s"
    pairs = zip(characters, convert("\n".join(characters), configuration).split("\n"), strict=True)
    return {ord(stray): wanted for stray, wanted in pairs if stray != wanted}


@cache
def _variants() -> dict[int, str]:
    """Forms that OpenCC writes and Taiwan does not, being outside Big5, such as 滙 for 匯."""
    outside = [c for c in map(chr, range(0x4E00, 0xA000)) if not c.encode("cp950", "ignore")]
    usual = convert(convert("\n".join(outside), "t2s"), "s2tw").split("\n")
    pairs = zip(outside, usual, strict=True)
    return {ord(variant): form for variant, form in pairs if form.encode("cp950", "ignore")}


def respelled(text: str, script: str, converted: bool) -> str:
    """By `lexicon/spellings.tsv`, some of whose rows are only for converted text."""
    for target, where, old, new in read_table(LEXICON / "spellings.tsv"):
        if target == script and (where == "all" or converted):
            text = text.replace(old, new)
    return text


def rewrite(text: str, source: str, target: str, technical: bool = False) -> str:
    """Text in the target script, with one spelling for words that have several."""
    if source != target:
        # Swapping 文件 for 檔案 is right in a software manual and wrong nearly everywhere else.
        to_traditional = "s2twp" if technical else "s2tw"
        text = convert(text, "tw2s" if target == "simplified" else to_traditional)
    elif target == "traditional":
        text = text.translate(strays(target))
    text = respelled(text, target, converted=source != target)
    return text.translate(_variants()) if source != target == "traditional" else text


def rewrite_words(words: list[str], source: str, target: str) -> list[str]:
    return rewrite("\n".join(words), source, target).split("\n") if words else []
