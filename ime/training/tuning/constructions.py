"""Cases of the constructions that classes of words serve, found in the text that is set aside.

They are too rare in running text for its accuracy to show a weight's effect.
"""

import re
from collections.abc import Callable, Iterator
from itertools import accumulate

from ime.model.marks import HAN
from ime.model.replies import LONGEST_REPLY
from ime.training.lexicon.numerals import NUMERAL
from ime.training.sources.scripts import convert

KINDS = ("replies", "particles", "counts", "units", "titles", "pronouns")
_CLAUSE = re.compile(f"[{HAN}]+")
_SENTENCE_END = "。！？!?～~…\n"
_LONGEST_CLAUSE = 16
# These only find the cases, in Simplified characters. The models learn their own classes.
_MEASURE = "[只条张把件本辆台杯碗瓶双块位名家部座支根颗片份套间节层场首篇盒包袋匹头棵朵封]"
_SURNAME = "[王李张刘陈杨黄赵吴周徐孙马朱胡郭何林罗郑梁谢宋唐许韩冯邓曹彭肖董袁潘蔡蒋杜苏魏吕沈]"
_TITLE = "(?:先生|女士|小姐|老[师板]|医生|经理|主任|教授|师傅|阿姨|同学|[院校局部市]长|[总哥姐叔])"
_COUNTED = re.compile(f"{NUMERAL.pattern}{_MEASURE}(?=.)")
_TITLED = re.compile(f"{_SURNAME}{_TITLE}|[小老]{_SURNAME}")

Found = tuple[str, int, int]
"""The kind, and where its text starts and ends."""


def constructions(text: str, split: Callable[[str], list[int]], nouns: set[str]) -> Iterator[Found]:
    """`split` gives the lengths of a clause's words."""
    for match in _CLAUSE.finditer(text, 1, len(text) - 1):
        start, end = match.span()
        clause, before, after = convert(match[0], "tw2s"), text[start - 1], text[end]
        if len(clause) != end - start:
            continue
        if before in _SENTENCE_END and after in _SENTENCE_END and 1 < len(clause) <= LONGEST_REPLY:
            yield "replies", start, end
        if clause[-1] in "吗呢吧啊啦呀哦喔嘛欸耶啰咯哟" and 1 < len(clause) <= _LONGEST_CLAUSE:
            yield "particles", start, end
        if re.search("(?<!其)[他她](?!们)", clause) and len(clause) <= _LONGEST_CLAUSE:
            yield "pronouns", start, end
        counted, titled = _COUNTED.search(clause), _TITLED.search(clause)
        if not (counted or titled or before.isdigit()):
            continue
        cuts = [0, *accumulate(split(clause))]
        if before.isdigit():
            yield "units", start, start + cuts[1]
        if counted and counted.start() in cuts:
            stop = min(cut for cut in cuts if cut > counted.end())
            if clause[counted.end() : stop] in nouns:
                yield "counts", start + counted.start(), start + stop
        if titled and titled.start() in cuts and titled.end() in cuts:
            word_before = max((cut for cut in cuts if cut < titled.start()), default=0)
            yield "titles", start + word_before, start + titled.end()
