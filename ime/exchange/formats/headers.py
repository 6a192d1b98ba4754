"""The header of a table: whether it has one, and what it calls its columns."""

import re

from ime.exchange.formats.counts import read_count
from ime.exchange.formats.latin import is_word
from ime.exchange.formats.readings import is_reading
from ime.files.tables import GIVEN_NAME, SURNAME, columns_named, find_header, stands_out
from ime.model.marks import is_han

TEXT = re.compile(
    "(?:text|phrase|word|term|name|chinese|hanzi|character|traditional|simplified)s?"
    "|[詞词][語语彙汇條条組组]?|[單单字生][詞词]|[單单]字|[片短][語语]|[漢汉]字|文字|中文|[繁簡简][體体]"
    "|.{0,4}(?:姓名|名[稱称])|[品人地店書书全]名|名字|[術术][語语]|[關关][鍵键][字詞词]"
)
READING = re.compile(
    "(?:reading|pinyin|zhuyin|bopomofo|pronunciation|syllable|code)s?"
    "|(?:[漢汉][語语])?[注拼讀读發发]音|[編编][碼码]"
)
COUNT = re.compile("count|freq|frequency|weight|[詞词][頻频]|[頻频]率|次[數数]|[權权]重")
_OTHER = re.compile(
    ".{0,4}(?:[編编序學学工座代][號号]|[電电][話话]|地址|日期|[類类][別别型]|[單单]位)"
    "|[縣县]市|城市|省份|地[區区]|[國国]家|[備备][註注]|部[門门]|[職职][稱称位務务]|公司|性[別别]"
    "|班[級级]|分[類类]|[項项]目|品[項项]|[說说]明|意思|[解註注][釋释]|[釋释][義义]|英文|[翻][譯译]"
    "|例句|[詞词]性|客[戶户]|[聯联][絡络系繫]人|手[機机]|[價价]格|[數数]量"
)
_LABEL = re.compile(r"[A-Za-z][A-Za-z _./()-]*")
_ROWS_COMPARED = 20


def has_reading_or_count(fields: list[str]) -> bool:
    """Whether something beside the phrase shows that this is a row."""
    others = [field for field in fields if field and not is_word(field)]
    return any(map(is_word, fields)) and (
        is_reading(" ".join(others))
        or all(is_reading(each) or read_count(each) is not None for each in others or ["?"])
    )


def header_of(head: list[list[str]], delimited: bool) -> int | None:
    """The header's index among the first rows. Whatever is above it is a title."""

    def is_likely(index: int) -> bool:
        above = [[cell for cell in each if cell] for each in head[:index]]
        cells, below = [cell for cell in head[index] if cell], head[index + 1 :][:_ROWS_COMPARED]
        if len(cells) == 1:
            # A lone 詞語 or 拼音 is an ordinary phrase unless it heads the list.
            is_first = not any(is_han("".join(each)) for each in above)
            return is_first and TEXT.fullmatch(cells[0].lower()) is not None
        return all(len(each) < 2 or not is_han("".join(each)) for each in above) and (
            _names_one(cells, below) or (delimited and stands_out(head[index], below, _kind))
        )

    def is_data(row: list[str]) -> bool:
        return has_reading_or_count(row) or "{" in "".join(row)

    return find_header(head, is_likely, _names_several, is_data)


def _names_several(row: list[str]) -> bool:
    roles = (TEXT, READING, COUNT, SURNAME, GIVEN_NAME)
    if len({places[0] for names in roles if (places := columns_named(names, row))}) > 1:
        return True
    # A list of phrases across the page may hold 公司 and 電話 too, but hardly little else.
    labels = {*columns_named(TEXT, row), *columns_named(_OTHER, row)}
    return len(labels) > 1 and 2 * len(labels) >= sum(map(bool, row)) + (
        not columns_named(TEXT, row)
    )


def _names_one(cells: list[str], below: list[list[str]]) -> bool:
    if not any(columns_named(names, cells) for names in (TEXT, READING, COUNT)):
        return False
    first = [cell for row in below[:1] for cell in row if cell]
    return not all(map(is_han, cells + first)) or any(
        c.endswith(("姓名", "名稱", "名称")) for c in cells
    )


def _kind(cell: str) -> str:
    return "Chinese" if is_word(cell) else "Latin" if _LABEL.fullmatch(cell) else ""
