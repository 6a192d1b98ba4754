"""How much a string looks like something that a person wrote, to choose among encodings.

Costs are rough negative log probabilities, in nats. General-purpose detectors know prose; they
take a line of zhuyin or tone-marked pinyin in Big5 or GBK, or a sentence in KOI8-R, for something
else.
"""

import re
import unicodedata
from functools import cache

_MARGIN = 3.5  # the best reading must be about thirty times as likely as the next
# Names use characters that prose does not, so frequency alone says little about a few of them.
_HAN_MARGIN = 10.0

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
_FREQUENT_HANGUL = "이다는의에을하고가지한로기서은사를도리자대어시인수나일아정적그있것해습니요세"
# The commonest letters first.
_RANKED = ("оеаинтсрвлкмдпуяыіьгзбчйхжшюцщэёфїєъ", "αοιετνσηρπκυμλςάίέόωδγήχθύφώβξζψ")
_ZHUYIN = "ㄅ-ㄩˊˇˋ˙ˉ"
_PINYIN = "āáǎàēéěèīíǐìōóǒòūúǔùǖǘǚǜü"
_PUNCTUATION = "，。、？！：；「」『』（）《》“”‘’…—–«»\u3000\xa0"
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_VOWELS = "aeiouyáéíóúýäöüâîôąęěůăőű"
_OTHER_ALPHABETS = "Ά-ώЀ-џ"
# Neighbours that a wrong encoding makes and writers avoid: Mьller, Ìîñêâà, пРИвЕт, n奭.
_CLASHES = (
    (re.compile(f"(?=[A-Za-z][{_OTHER_ALPHABETS}]|[{_OTHER_ALPHABETS}][A-Za-z])"), 8.0),
    (re.compile("(?=[À-ž]{2})"), 3.0),
    (re.compile("(?=[a-zß-ÿа-џά-ώ][À-ÞЀ-ЯΆ-Ω])"), 5.0),
    (re.compile(f"(?=[一-鿿][{_OTHER_ALPHABETS}]|[{_OTHER_ALPHABETS}][一-鿿])"), 10.0),
    (re.compile(r"(?i)\b[ыьъ]|[бвгджзклмнпрстфхцчшщ]й|[аеиоуыэюя][ыьъ]|(?-i:ς\w|σ\b)"), 5.0),
    # Western and Central European code pages swap vowels for consonants: Dvoøák, Sřren, Kamiñski.
    (re.compile(f"(?i)[àèìòùæøå][{_VOWELS}]|[aeoy][àèìòùæøå]|i[æø]|ñ(?![{_VOWELS}])"), 5.0),
    (re.compile(f"(?i)(?<=[^\\W{_VOWELS}r])[čćřňšž](?![{_VOWELS}])"), 5.0),
    (re.compile(f"(?i)[ńć][{_VOWELS}]|[ăő][eo]|[ĺŕ]|č[a-z]{{1,2}}es?\\b|ů\\b|ęs\\b"), 4.0),
    (re.compile(f"(?=[A-Za-z][一-鿿{_ZHUYIN}]|[一-鿿{_ZHUYIN}][A-Za-z])"), 2.5),
    (re.compile(f"(?=(?![一丫])[一-鿿][{_ZHUYIN}])"), 4.0),
)
# Single kana are what Big5's simplest characters become in EUC-JP, but these are Japanese.
_JAPANESE = re.compile("ます|です|した|して|てい|ない|から|こと|には|では|[一-鿿][はのにをが]")
_COMMON_HAN = 9.0
_RARE_HAN = 13.0


def cost(text: str) -> float:
    clashes = sum(penalty * len(pattern.findall(text)) for pattern, penalty in _CLASHES)
    return sum(map(_character_cost, text)) + clashes


def japanese_credit(text: str) -> float:
    """What a text in a Japanese encoding gains from Japanese grammar."""
    return 15.0 * len(_JAPANESE.findall(text))


def margin(text: str, rival: str) -> float:
    """By how much a text's cost must be below its rival's for the rival to be ruled out."""
    is_chinese = all(
        character.isascii() or _character_cost(character) <= _COMMON_HAN for character in rival
    ) and all(re.search("[一-鿿]", each) for each in (text, rival))
    return _HAN_MARGIN if is_chinese else _MARGIN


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
    if re.match(f"[{_ZHUYIN}]", character):
        return 3.5
    for letters in _RANKED:
        if (rank := letters.find(character.lower())) >= 0:
            return 2.3 + rank / 9 + 0.6 * character.isupper()
    if "가" <= character <= "힣":
        is_everyday = len(character.encode("euc-kr")) == 2
        return 5.0 if character in _FREQUENT_HANGUL else 9.5 if is_everyday else 15.0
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
        return _COMMON_HAN
    return 12.0 if gb else _RARE_HAN
