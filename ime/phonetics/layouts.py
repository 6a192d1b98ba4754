"""Keyboard layouts: which keys spell which syllables. docs/layouts.md gives the file format."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import pairwise, product
from pathlib import Path
from typing import NamedTuple

from ime.errors import ImeError
from ime.i18n import tr
from ime.paths import LEXICON, config_folder
from ime.phonetics.syllables import BY_PINYIN, BY_ZHUYIN, PINYIN, TONE_MARKS, ZHUYIN

__all__ = [
    "PINYIN_SPELLINGS",
    "Layout",
    "layout_names",
    "layout_titles",
    "load_layout",
    "slot_of",
    "split_initial",
]

_SHIPPED = LEXICON / "layouts"
_INITIALS = frozenset([*"bpmfdtnlgkhjqxrzcsyw", "zh", "ch", "sh"])
_TONES = {"ˉ": 1, "ˊ": 2, "ˇ": 3, "ˋ": 4, "˙": 5}
# Each scheme's default comes first.
_TITLES = {
    "dachen": "大千",
    "eten": "倚天",
    "hsu": "許氏",
    "eten26": "倚天26",
    "dachen26": "大千26",
    "ibm": "IBM",
    "gin-yieh": "精業",
    "gin-yieh-new": "新精業",
    "pinyin": "全拼",
    "xiaohe": "小鹤",
    "ziranma": "自然码",
    "microsoft": "微软",
    "sogou": "搜狗",
    "ziguang": "紫光",
    "abc": "智能ABC",
    "jiajia": "加加",
    "guobiao": "国标",
}

# Every way to write a syllable in full pinyin: ü is v, or u where that is no other syllable.
# "eh" is left out, as it would cut the h from the next syllable of "ehuo".
PINYIN_SPELLINGS = {
    **{spelling: syllable for spelling, syllable in BY_PINYIN.items() if spelling != "eh"},
    **{f"{s[0]}v{s[2:]}": BY_PINYIN[s] for s in PINYIN if s[:2] in ("ju", "qu", "xu", "yu")},
    "lue": BY_PINYIN["lve"],
    "nue": BY_PINYIN["nve"],
}


class Layout(NamedTuple):
    """One keyboard layout, ready for looking up keys."""

    name: str
    scheme: str
    # Keys, without the tone -> syllables; several where the layout is ambiguous.
    spellings: dict[str, tuple[int, ...]]
    # A proper prefix of a spelling -> inclusive ranges of the syllables whose spelling starts so.
    prefixes: dict[str, tuple[tuple[int, int], ...]]
    # The prefixes that can stand for a whole syllable in an abbreviation.
    initials: frozenset[str]
    # On 26-key layouts a tone key is also in `keys`.
    tones: dict[str, int]
    labels: dict[str, str]
    keys: frozenset[str]
    # Zhuyin that takes other keys than `labels` suggest -> those keys: ㄆ is qq on Dachen 26.
    sequences: dict[str, str]

    def display(self, keys: str) -> str:
        """An unfinished or whole syllable as it is shown; anything else key by key."""
        if self.scheme == "pinyin":
            if not self.labels:
                return keys
            if keys in self.spellings:
                return PINYIN[self.spellings[keys][-1]]  # luo rather than the rare lo
            shown = (self.labels.get(key, key).partition(" ")[0] for key in keys)
            return "".join(s if s in _INITIALS else k for s, k in zip(shown, keys, strict=True))
        if len(keys) > 1 and keys in self.spellings:
            return ZHUYIN[self.spellings[keys][0]]
        if keys[:-1] in self.spellings and keys[-1] in self.tones:
            return ZHUYIN[self.spellings[keys[:-1]][-1]] + TONE_MARKS[self.tones[keys[-1]]]
        for symbols, sequence in self.sequences.items():
            keys = keys.replace(sequence, symbols)
        return "".join(self.labels.get(key, key)[0] for key in keys)

    def symbols(self, keys: str) -> list[str]:
        """The zhuyin that the keys can be, in a syllable's order, though it need not be one."""
        if len(keys) > 3:
            return []
        on_keys = [[s for s in self.labels.get(key, "") if s not in _TONES] for key in keys]
        return [
            "".join(symbols)
            for symbols in product(*on_keys)
            if all(slot_of(one) < slot_of(other) for one, other in pairwise(symbols))
        ]

    def tone_mark(self, key: str) -> str:
        return TONE_MARKS[self.tones[key]]


def slot_of(symbol: str) -> int:
    """0 for a zhuyin initial, 1 for a medial and 2 for a final."""
    return 0 if symbol <= "ㄙ" else 1 if symbol >= "ㄧ" else 2


def split_initial(pinyin: str) -> tuple[str, str]:
    """zhong -> zh, ong. The initial of an is empty; y and w count as initials."""
    cut = 2 if pinyin[:2] in _INITIALS else 1 if pinyin[:1] in _INITIALS else 0
    return pinyin[:cut], pinyin[cut:]


@cache
def load_layout(name: str) -> Layout:
    """A shipped layout, or else one of the user's."""
    shipped = _SHIPPED / f"{name}.txt"
    path = shipped if shipped.is_file() else config_folder() / "layouts" / f"{name}.txt"
    if path.stem != name or not path.is_file():
        raise ImeError(
            tr(
                "no layout is called {name!r}; there are {names}",
                name=name,
                names=", ".join(layout_names()),
            )
        )
    return _build(path)


def layout_names(scheme: str | None = None) -> list[str]:
    """The layouts of a scheme, or of both. One with a mistake is listed, and fails on loading."""
    paths = [*(config_folder() / "layouts").glob("*.txt"), *_SHIPPED.glob("*.txt")]
    by_name = {path.stem: path for path in paths}
    return sorted(
        name
        for name, path in by_name.items()
        if scheme is None or _declared_scheme(path) in (scheme, None)
    )


def layout_titles(scheme: str) -> dict[str, str]:
    """The names of the layouts that load, and what users call them."""
    names = layout_names(scheme)
    titles = {name: title for name, title in _TITLES.items() if name in names}
    for name in (name for name in names if name not in _TITLES):
        with suppress(ImeError, OSError):
            titles[name] = load_layout(name).name
    return titles


def _declared_scheme(path: Path) -> str | None:
    try:
        return _scheme(path, _rows(path))
    except ImeError:
        return None


def _rows(path: Path) -> Iterator[tuple[int, list[str]]]:
    if path.parent == _SHIPPED:
        lines = path.read_text(encoding="utf-8").splitlines()
    else:
        from ime.files.text import read_lines

        lines = read_lines(path)
    for number, line in enumerate(lines, 1):
        if (fields := line.split()) and not fields[0].startswith("#"):
            yield number, fields


def _scheme(path: Path, rows: Iterator[tuple[int, list[str]]]) -> str:
    number, fields = next(rows, (1, []))
    if fields not in (["scheme", "zhuyin"], ["scheme", "pinyin"]):
        raise ImeError(
            tr(
                "{path}, line {number}: expected 'scheme zhuyin' or 'scheme pinyin'",
                path=path,
                number=number,
            )
        )
    return fields[1]


def _build(path: Path) -> Layout:
    rows = _rows(path)
    scheme = _scheme(path, rows)
    zhuyin = scheme == "zhuyin"
    symbols_on: dict[str, list[str]] = {}
    spelled: list[tuple[str, int]] = []
    sequences: dict[str, str] = {}
    for number, (head, *rest) in rows:
        try:
            if head == "spell":
                spelled += _extra_spellings(rest, BY_ZHUYIN if zhuyin else BY_PINYIN)
            elif head == "keys" and zhuyin:
                sequences.update([_sequence(rest)])
            else:
                symbols_on.setdefault(head, []).extend(_symbols(head, rest, zhuyin))
        except ValueError as error:
            raise ImeError(
                tr("{path}, line {number}: {error}", path=path, number=number, error=error)
            ) from None

    keys_of: dict[str, list[str]] = {}
    for key, symbols in symbols_on.items():
        for symbol in symbols:
            keys_of.setdefault(symbol, []).append(key)
    keys_of.update((symbols, [keys]) for symbols, keys in sequences.items())
    if zhuyin or symbols_on:
        spelled += _spell(keys_of, zhuyin)
        _check_complete(path, keys_of, {syllable for _, syllable in spelled}, zhuyin)
    else:
        spelled += PINYIN_SPELLINGS.items()

    spellings: dict[str, tuple[int, ...]] = {}
    for keys, syllable in sorted(set(spelled), key=lambda pair: pair[1]):
        spellings[keys] = (*spellings.get(keys, ()), syllable)
    prefixes = _prefixes(spellings)
    initials = frozenset(p for p in prefixes if (len(p) == 1 if symbols_on else p in _INITIALS))
    tones = {key: tone for mark, tone in _TONES.items() for key in keys_of.get(mark, ())}
    return Layout(
        name=path.stem,
        scheme=scheme,
        spellings=spellings,
        prefixes=prefixes,
        initials=initials,
        tones={" ": 1, **tones} if zhuyin else {},
        labels={key: ("" if zhuyin else " ").join(on) for key, on in symbols_on.items()},
        keys=frozenset("".join(spellings)),
        sequences=sequences,
    )


def _extra_spellings(fields: list[str], syllables: dict[str, int]) -> list[tuple[str, int]]:
    if len(fields) < 2 or not "".join(fields[1:]).isascii():
        raise ValueError(tr("expected 'spell', a syllable, and the keys that spell it"))
    if fields[0] not in syllables:
        raise ValueError(tr("{syllable!r} is not a syllable", syllable=fields[0]))
    return [(keys, syllables[fields[0]]) for keys in fields[1:]]


def _sequence(fields: list[str]) -> tuple[str, str]:
    if len(fields) != 2 or not fields[1].isascii() or not all("ㄅ" <= s <= "ㄩ" for s in fields[0]):
        raise ValueError(tr("expected 'keys', some zhuyin, and the keys that type it"))
    return fields[0], fields[1]


def _symbols(key: str, fields: list[str], zhuyin: bool) -> list[str]:
    if len(key) != 1 or not key.isascii():
        raise ValueError(tr("{key!r} is neither one key nor 'spell'", key=key))
    if not fields:
        raise ValueError(tr("nothing is on the key {key!r}", key=key))
    symbols = list("".join(fields).replace("一", "ㄧ").replace("丫", "ㄚ")) if zhuyin else fields
    for symbol in symbols:
        if zhuyin and not ("ㄅ" <= symbol <= "ㄩ" or symbol in _TONES):
            raise ValueError(tr("{symbol!r} is not a zhuyin symbol or tone mark", symbol=symbol))
        if not zhuyin and symbol not in _pinyin_parts():
            raise ValueError(
                tr("{symbol!r} is not a pinyin initial or final (write v for ü)", symbol=symbol)
            )
    return symbols


@cache
def _pinyin_parts() -> frozenset[str]:
    return frozenset(part for spelling in PINYIN_SPELLINGS for part in split_initial(spelling))


def _spell(keys_of: dict[str, list[str]], zhuyin: bool) -> Iterator[tuple[str, int]]:
    for spelling, syllable in (BY_ZHUYIN if zhuyin else PINYIN_SPELLINGS).items():
        parts = [*spelling] if zhuyin else [*split_initial(spelling)]
        if zhuyin and len(spelling) > 1 and spelling[-2:] in keys_of:
            parts[-2:] = [spelling[-2:]]
        for keys in product(*[keys_of.get(part, ()) for part in parts]):
            yield "".join(keys), syllable


def _check_complete(
    path: Path, keys_of: dict[str, list[str]], spelled: set[int], zhuyin: bool
) -> None:
    if zhuyin:
        missing = sorted({*"".join(ZHUYIN), *TONE_MARKS[2:]} - keys_of.keys())
    else:  # double pinyin has no place for ê and lüan
        missing = [s for i, s in enumerate(PINYIN) if i not in spelled and s not in ("eh", "lvan")]
    if missing:
        raise ImeError(tr("{path}: no key types {names}", path=path, names=" ".join(missing[:12])))


def _prefixes(spellings: dict[str, tuple[int, ...]]) -> dict[str, tuple[tuple[int, int], ...]]:
    grown: dict[str, set[int]] = {}
    for keys, syllables in spellings.items():
        for cut in range(1, len(keys)):
            grown.setdefault(keys[:cut], set()).update(syllables)
    return {keys: _ranges(ids.union(spellings.get(keys, ()))) for keys, ids in grown.items()}


def _ranges(syllables: set[int]) -> tuple[tuple[int, int], ...]:
    firsts = sorted([s for s in syllables if s - 1 not in syllables])
    lasts = sorted([s for s in syllables if s + 1 not in syllables])
    return tuple(zip(firsts, lasts, strict=True))
