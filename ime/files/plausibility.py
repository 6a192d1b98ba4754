"""How much a string looks like something that a person wrote, to choose among encodings.

Costs are rough negative log probabilities, in nats. General-purpose detectors know prose; they
take a line of zhuyin or tone-marked pinyin in Big5 or GBK for something else.
"""

import re
import unicodedata
from functools import cache

MARGIN = 3.5  # the best reading must be about thirty times as likely as the next

_FREQUENT = frozenset(
    "的一是不了在人有我他你她好中大上到地也子就道出而要以下得可年生自那能着之去和小多天心"
    "家然起都看只如事把想作用所行方面前日又成同但本定主法因很最公手十三二五四月知已其此情"
    "工全外文明高意理力新些什等正加北京台市名字今吃走再早晚安水山王打叫做真太老美少朋友先"
    "候回次分西南入度位信民政部合常表比利平相重目元化物活使代海原色白女身快呢吧啊音世界"
    "這個們來為國說時會對過發後裡麼學現當沒動還進樣開從實軍無與長機關點業將兩間問應頭體見"
    "產話內給門東聲員電氣愛謝請嗎買車書聽幾號錢讓灣臺經種於著華語詞輸測試歡"
    "这个们来为国说时会对过发后里么学现当没动还进样开从实军无与长机关点业将两间问应头体见"
    "产话内给门东声员电气爱谢请吗买车书听几号钱让湾经种于华语词输测试欢"
)
_ZHUYIN = "ㄅ-ㄩˊˇˋ˙ˉ"
_PINYIN = "āáǎàēéěèīíǐìōóǒòūúǔùǖǘǚǜü"
_PUNCTUATION = "，。、？！：；「」『』（）《》“”‘’…—–«»\u3000\xa0"
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
# Neighbours that a wrong encoding makes and writers avoid: Mьller, Ìîñêâà, пРИвЕт, n奭.
_CLASHES = (
    (re.compile("(?=[A-Za-z][Ѐ-џ]|[Ѐ-џ][A-Za-z])"), 8.0),
    (re.compile("(?=[À-ÿ]{2})"), 3.0),
    (re.compile("(?=[a-zß-ÿа-џ][À-ÞЀ-Я])"), 5.0),
    (re.compile(f"(?=[A-Za-z][一-鿿{_ZHUYIN}]|[一-鿿{_ZHUYIN}][A-Za-z])"), 2.5),
)
_RARE_HAN = 13.0


def cost(text: str) -> float:
    clashes = sum(penalty * len(pattern.findall(text)) for pattern, penalty in _CLASHES)
    return sum(map(_character_cost, text)) + clashes


def is_binary(text: str) -> bool:
    """More control characters than a stray few. Random bytes have one in ten."""
    return len(_CONTROL.findall(text)) > 1 + len(text) // 25


def is_gibberish(text: str) -> bool:
    """What is not ASCII is, on average, stranger than a list of rare characters."""
    foreign = sum(not character.isascii() for character in text)
    excess = cost(text) - sum(_character_cost(c) for c in text if c.isascii())
    return foreign > 0 and excess / foreign > _RARE_HAN + 0.5


@cache
def _character_cost(character: str) -> float:
    if character.isascii():
        return 3.0 if character.isprintable() or character in "\t\n\r" else 20.0
    if re.match(f"[{_ZHUYIN}а-яё]", character):
        return 3.5
    if character in _PINYIN or character in _PUNCTUATION:
        return 4.5
    if "一" <= character <= "鿿":
        return _han_cost(character)
    if "Ѐ" <= character <= "џ" or ("À" <= character <= "ž" and character.isalpha()):
        return 6.0
    if "！" <= character <= "～":
        return 8.0
    if character == "\ufffd" or unicodedata.category(character).startswith("C"):
        return 25.0
    if character.isalpha() and (character < "\u1000" or "ぁ" <= character <= "ヿ"):
        return 12.0
    return 15.0


def _han_cost(character: str) -> float:
    """GB 2312 and Big5 each list their everyday characters first."""
    if character in _FREQUENT:
        return 6.0
    gb = character.encode("gb2312", "ignore")
    if b"\xb0" <= gb < b"\xd8" or b"\xa4\x40" <= character.encode("big5", "ignore") < b"\xc6\xa1":
        return 9.0
    return 12.0 if gb else _RARE_HAN
