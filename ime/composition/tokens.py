"""Tokens: the characters that stand among typed keys for a whole syllable or for fixed text."""

from ime.phonetics.syllables import PINYIN

# Lone surrogates and private use: neither is printable, so no key is one of them.
_ASCII_TEXT = 0xD800
_SOUNDS = (0x100000, 0x100000 + 8 * len(PINYIN))


def sound_token(sound: int) -> str:
    return chr(_SOUNDS[0] + sound)


def text_tokens(text: str) -> str:
    return "".join(chr(_ASCII_TEXT + ord(c)) if c.isascii() else c for c in text)


def sound_of(token: str) -> int | None:
    return ord(token) - _SOUNDS[0] if _SOUNDS[0] <= ord(token) < _SOUNDS[1] else None


def text_of_token(token: str) -> str:
    return chr(ord(token) - _ASCII_TEXT) if 0 <= ord(token) - _ASCII_TEXT < 128 else token


def is_typed(key: str) -> bool:
    """Whether it is a key, or a token for the very character that was typed."""
    return text_of_token(key).isascii()
