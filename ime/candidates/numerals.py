"""Numbers and dates written out in Chinese, as candidates."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from datetime import datetime

__all__ = ["ASKING", "CURRENCY_UNITS", "DATE_WORDS", "dates", "days_ahead", "financial", "numerals"]

_NUMBER = re.compile(r"(-?)([0-9]+|[1-9][0-9]{0,2}(?:,[0-9]{3})+)(?:\.([0-9]+))?")
_MAX_DIGITS = 16  # beyond 千兆, numbers are only read digit by digit
_DIGITS = "零一二三四五六七八九"
_BY_DIGIT = str.maketrans("0123456789.-", "〇一二三四五六七八九點負", ",")
_FINANCIAL = str.maketrans("一二三四五六七八九十百千", "壹貳參肆伍陸柒捌玖拾佰仟")
_SIMPLIFIED = str.maketrans("貳參陸萬億點負週時禮", "贰叁陆万亿点负周时礼")
CURRENCY_UNITS = frozenset("元圆圓块塊")
# These are compiled at their first use, as classes of Chinese characters would delay the first key.
_AMOUNT = r"([0-9.,]+|[零一二两兩三四五六七八九十百千万萬亿億]+)(?:([元圆圓块塊])[钱錢]?整?(.*))?"
_CHANGE = r"(?:([一二两兩三四五六七八九])(?:[角毛]|$))?零?(?:([一二两兩三四五六七八九])分)?"
_UNITS = {"十": 10, "百": 100, "千": 1000, "万": 10**4, "萬": 10**4, "亿": 10**8, "億": 10**8}
_VALUES = {digit: value for value, digit in enumerate(_DIGITS)} | {"两": 2, "兩": 2}

_DAYS = {"前天": -2, "昨天": -1, "昨日": -1, "今天": 0, "今日": 0, "日期": 0}
_DAYS |= {"明天": 1, "明日": 1, "後天": 2, "后天": 2}
_YEARS = {"去年": -1, "今年": 0, "明年": 1}
_TIME = ("時間", "时间")
_NOW = ("現在", "现在")
_WEEKDAY = ("星期", "禮拜", "礼拜")
DATE_WORDS = frozenset([*_DAYS, *_YEARS, *_TIME, *_NOW, *_WEEKDAY])
ASKING = frozenset(["日期", *_TIME, *_WEEKDAY])
"""The words that ask for a date or time, and name none themselves."""
_MINGUO_EPOCH = 1911


def numerals(number: str, script: str) -> list[str]:
    """123 -> 一百二十三, 一二三, 壹佰貳拾參元整, 壹佰貳拾參. Empty if it is not a number."""
    match = _NUMBER.fullmatch(number)
    if not match:
        return []
    whole = match[2].replace(",", "")
    by_digit = number.translate(_BY_DIGIT)
    if len(whole) > _MAX_DIGITS or (len(whole) > 1 and whole[0] == "0"):  # a code, not an amount
        return _in_script([by_digit, by_digit.replace("〇", "零").translate(_FINANCIAL)], script)
    sign = "負" if match[1] else ""
    decimals = f".{match[3]}".translate(_BY_DIGIT).replace("〇", "零") if match[3] else ""
    amount = _amount(int(whole), script)
    plain = sign + _spoken(int(whole), script) + decimals
    # 兩 stands before 百 and larger units, except as the last digit of a count (十二萬).
    with_two = re.sub("二(?=[百千])|(?<![十百千零])二(?=[萬億兆])", "兩", plain)
    if script == "simplified":
        with_two = with_two.replace("兩", "两")
    in_full = (sign + amount + decimals).translate(_FINANCIAL)
    cents = (match[3] or "").rstrip("0")
    money = [sign + _money(int(whole), cents, script)] if len(cents) <= 2 else []
    return _in_script([plain, *money, by_digit, in_full, with_two], script)


def financial(text: str, script: str) -> list[str]:
    """一千二百元五角 or 1200.5元 as on a cheque: 壹仟貳佰元伍角. Empty for other text."""
    match = re.fullmatch(_AMOUNT, text)
    if not match or not match[2] or not (change := re.fullmatch(_CHANGE, match[3])):
        return []
    cents = "".join(str(_VALUES.get(digit, 0)) for digit in change.groups()).rstrip("0")
    if number := _NUMBER.fullmatch(match[1]):
        if number[3] and cents:
            return []
        value: int | None = int(number[2].replace(",", "")[: _MAX_DIGITS + 1])
        cents = cents or (number[3] or "").rstrip("0")
    else:
        value = _value(match[1])
    if value is None or value >= 10**_MAX_DIGITS or len(cents) > 2:
        return []
    return _in_script([_money(value, cents, script)], script)


def _value(spoken: str) -> int | None:
    """Of a number written in full. 三五 and 一千二 are not: a cheque must not rest on a guess."""
    parts: list[int] = []
    for character in spoken:
        if unit := _UNITS.get(character):
            count = 0
            while parts and parts[-1] < unit:
                count += parts.pop()
            parts.append((count or 1) * unit)
        elif character not in _VALUES:
            return None
        else:
            parts.append(_VALUES[character])
    value = sum(parts)
    usual = _in_script([re.sub("[两兩]", "二", spoken)], "simplified")[0]
    forms = [_amount(value, "simplified"), _spoken(value, "simplified")]
    return value if usual in _in_script(forms, "simplified") else None


def _money(value: int, cents: str, script: str) -> str:
    """`cents` are the decimals, two at most and without zeros at their end."""
    text = _amount(value, script) + "元" if value or not cents else ""
    for digit, unit in zip(map(int, cents), "角分", strict=False):
        text += _DIGITS[digit] + unit if digit else "零" * bool(value)
    return (text if cents else text + "整").translate(_FINANCIAL)


def _spoken(value: int, script: str = "traditional") -> str:
    """十二, where a cheque has 壹拾貳."""
    return re.sub("^一十", "十", _amount(value, script))


def _amount(value: int, script: str) -> str:
    # Taiwan counts 10^12 as 兆, and the mainland as 万亿.
    for power, unit in ((12, "兆"), (8, "億"), (4, "萬"), (3, "千"), (2, "百"), (1, "十")):
        count, rest = divmod(value, 10**power)
        if count and not (unit == "兆" and script == "simplified"):
            gap = "零" if 0 < rest < 10 ** (power - 1) else ""
            return _amount(count, script) + unit + gap + (_amount(rest, script) if rest else "")
    return _DIGITS[value]


def days_ahead(text: str) -> tuple[int, int]:
    """How far from today the day is that the text ends in, and in how many characters: 明天的."""
    word = text.removesuffix("的")[-2:]
    return (_DAYS[word], 2 + text.endswith("的")) if word in _DAYS and word != "日期" else (0, 0)


def dates(word: str, script: str, now: datetime) -> list[str]:
    """What one of DATE_WORDS stands for at `now`, written in several ways. Else empty."""
    minguo = script == "traditional"
    if word in _DAYS:
        forms = _days(now.fromordinal(now.toordinal() + _DAYS[word]), minguo)
    elif word in _YEARS:
        year = now.year + _YEARS[word]
        forms = [f"{year}年", f"{year}年".translate(_BY_DIGIT)]
        forms += [f"民國{year - _MINGUO_EPOCH}年"] if minguo else []
    elif word in _TIME:
        forms = _times(now)
    elif word in _NOW:
        stamps = [f"{_days(now, minguo)[0]} {now:%H:%M}", f"{now:%Y-%m-%d %H:%M:%S}"]
        forms = _times(now) + stamps
    elif word in _WEEKDAY:
        day = "一二三四五六日"[now.weekday()]
        forms = [f"星期{day}", f"週{day}", f"禮拜{day.replace('日', '天')}"]
    else:
        forms = []
    return _in_script(forms, script)


def _days(day: datetime, minguo: bool) -> list[str]:
    short = f"{day.month}月{day.day}日"
    year = day.year - _MINGUO_EPOCH
    return [
        f"{day.year}年{short}",
        *([f"民國{year}年{short}"] if minguo else []),
        f"{day:%Y-%m-%d}",
        *([f"{year}/{day:%m/%d}"] if minguo else []),
        f"{day:%Y/%m/%d}",
        short,
        f"{str(day.year).translate(_BY_DIGIT)}年{_spoken(day.month)}月{_spoken(day.day)}日",
    ]


def _times(now: datetime) -> list[str]:
    periods = ((6, "凌晨"), (12, "上午"), (13, "中午"), (18, "下午"), (24, "晚上"))
    period = next(name for end, name in periods if now.hour < end)
    hour = now.hour - 12 if now.hour > 12 else now.hour
    minutes = f"{now.minute:02}分" if now.minute else ""
    return [f"{now:%H:%M}", f"{now:%H:%M:%S}", f"{period}{hour}點{minutes}"]


def _in_script(forms: list[str], script: str) -> list[str]:
    if script == "simplified":
        forms = [form.translate(_SIMPLIFIED) for form in forms]
    return list(dict.fromkeys(forms))
