"""The messages in a chat's text export, without times, senders, stickers and notices."""

import re
from collections import defaultdict
from itertools import takewhile

from ime.model.marks import HAN

_CLOCK = r"(?:[上下中]午|晚上|凌晨|清晨|早上|傍晚)? ?\d{1,2}:\d\d(?::\d\d)?(?:\s?[APap]\.?[Mm]\.?)?"
_DATE = r"(?:\d{1,4}[-/.年] ?\d{1,2}[-/.月] ?\d{1,4}日?)"
_DAY = r"(?:[ (（]*(?:[星期週周]*[一二三四五六日天]|[A-Z][a-z]{2,8})[)）]?)"
_WHEN = f"{_DATE}{_DAY}?,? ?{_CLOCK}"
_WHATSAPP = re.compile(
    f"(?:\\[(?:{_WHEN}|{_CLOCK})\\]|{_WHEN} -) (?:(?P<sender>[^:：]{{1,40}})[:：] ?)?"
)
# LINE on a computer parts the time, the sender and the message by spaces, which names hold too.
_SPACED = re.compile(f"{_CLOCK} (?P<sender>\\S+) ")
_SPACED_NOTICE = re.compile(f"{_CLOCK} \\S+")
# Each matches the start of a message. One without the sender is a notice from the program.
_STARTS = (
    re.compile(f"{_CLOCK}\t(?:(?P<sender>[^\t]+)\t)?"),  # LINE
    _WHATSAPP,
    re.compile(f"{_WHEN}\\s+(?P<sender>[^:：]{{1,40}})[:：]"),
    re.compile(f"(?P<sender>[^:：(（]{{1,40}}?) ?[(（]{_WHEN}[)）][:：]"),
    # In QQ and WeChat, the message is on the lines that follow.
    re.compile(f"{_WHEN}\\s+(?P<sender>[^，。！？]{{1,60}})$"),
    re.compile(f"(?P<sender>[^，。！？]{{1,40}}?),?\\s+\\[?(?:{_WHEN}|{_CLOCK})\\]?\\s*$"),
    _SPACED,
)
_SIGNATURE = re.compile(r"\[LINE\]|消息记录（此消息记录为文本格式")
_BETWEEN_MESSAGES = re.compile(
    f"[-—= ]*(?:{_DAY},? )?{_DATE}{_DAY}?[-—= ]*|=+|消息(?:分组|对象)[:：].*"
)
_PROGRAM = re.compile(
    r"\s*(?:(?:系[统統](?:消息|[訊信]息|通知|提示)|System)(?:\(\d+\))?|.*\(10{4,6}\))\s*"
)
# QQ writes a face as a slash and its name. These names are known even where the text runs on.
_FACE = re.compile(
    "/(?:微笑|撇嘴|发呆|得意|流泪|害羞|闭嘴|大哭|尴尬|发怒|调皮|呲牙|惊讶|难过|冷汗|抓狂|偷笑|可爱|白眼|傲慢"
    "|惊恐|流汗|憨笑|奋斗|疑问|敲打|再见|擦汗|抠鼻|鼓掌|坏笑|[左右]哼哼|哈欠|鄙视|委屈|快哭了|阴险|亲亲"
    "|可怜|玫瑰|爱心|心碎|拥抱|握手|抱拳|胜利|礼物|蛋糕|斜眼笑|笑哭|捂脸|吃瓜|泪奔|无奈|托腮|卖萌|点赞)"
)
_PLACEHOLDER = re.compile(
    r"\[[^\[\]]{1,12}\]|<[^<>]{1,60}>|https?://[!-~]+|@\S{1,20}(?=\s|$)"
    f"|(?<![{HAN}])/[{HAN}]{{1,4}}(?![{HAN}])|/[{HAN}]{{1,4}}(?=/|$)"
)
# After these, the program goes on with a title, a file's name, a hint or someone else's words.
_ATTACHMENT = re.compile(
    r"\s*\[(?:QQ|微信)?(?:[红紅]包|[转轉][账帳]|[闪閃]照|文件|檔案|[链鏈]接|連結|分享|小程序|位置|名片|音[乐樂]"
    r"|自[动動]回[复覆]|聊天[记記][录錄]|群签到|群公告|戳一戳|[记記]事本|相簿)\]|「[^」：]{1,40}：.*」$"
)
_NOTICE = re.compile(
    r"貼圖|贴图|圖片|图片|照片|影片|視訊|视频|語音訊息|语音消息|檔案|聯絡資訊|位置[訊資]息|☎.*"
    r"|.{0,40}(?:(?:加入|退出|[離离][開开]|移出)了?(?:本群|群[組组聊]|聊天室?)|已建立相簿.*|已新增.*記事本)"
    r"|.{0,20}(?:[领領]取了.{0,20}[红紅]包|修改群名[为為].*|窗口抖动)|[请請]使用[最新]+版.*|以上是打招呼的内容"
    r"|我通过了你的朋友验证请求.*|你已添加了.*现在可以开始聊天了|我们已经是好友了.*"
    r"|.{0,20}(?:已?收回(?:了一則)?訊息|撤回了一条消息|拍了拍.{0,20})"
    r"|.{0,10}(?:已略去|已省略|已忽略)|(?:此|這則|这条|你|您)?已?(?:訊息|消息)已(?:被)?[刪删]除"
    r"|[你您]已?[刪删]除了?(?:此|這則|这条)(?:訊息|消息)|未接(?:語音|視訊|语音|视频)?(?:來電|来电|通話|通话)"
    r"|通[話话][時时][間长].*|.{0,20}(?:端對端加密|端到端加密).*"
)
_LATIN = re.compile("[A-Z][A-Za-z.'-]*")
_MOST_LATIN_WORDS = 2
_SAMPLE_LINES = 200


def read_chat(lines: list[str]) -> list[str] | None:
    """The lines of the messages, or None if the text is no chat."""
    lines = [line.replace("\u200e", "").replace("\u202f", " ").rstrip() for line in lines]
    sample = [line for line in lines[: 2 * _SAMPLE_LINES] if line][:_SAMPLE_LINES]
    start = _start_of_messages(sample)
    if start is None:
        return None
    names = _spaced_names(lines) if start is _SPACED else []
    messages, is_open = [], False
    for line in lines:
        if found := start.match(line):
            is_open = found["sender"] is not None and not _PROGRAM.fullmatch(found["sender"])
            line = _after_name(found, names)
        elif _BETWEEN_MESSAGES.fullmatch(line) or (
            start is _SPACED and _SPACED_NOTICE.fullmatch(line)
        ):
            continue
        for name in names if "@" in line else ():
            line = line.replace(f"@{name}", " ")
        if is_open and (text := without_stickers(line)):
            messages.append(text)
    return messages


def _spaced_names(lines: list[str]) -> list[str]:
    """The senders' names that hold spaces, the longest first.

    A name goes on with Latin words, with a given name after a lone surname, or with a word that
    follows it every time.
    """
    rows = defaultdict(list)
    for found in filter(None, map(_SPACED.match, lines)):
        rows[found["sender"]].append(found.string[found.end() :].split(" "))
    names = set()
    for first, rests in rows.items():
        seconds = [words[0] for words in rests if len(words) > 1]
        # A notice may follow the name without a space.
        is_constant = len(seconds) > 1 and all(words[0].startswith(seconds[0]) for words in rests)
        for words in (words for words in rests if len(words) > 1):
            count = len(list(takewhile(_LATIN.fullmatch, words[:-1][:_MOST_LATIN_WORDS])))
            is_given_name = len(first) == 1 and len(words[0]) <= 2
            if count := (count if first.isascii() else 0) or int(is_constant or is_given_name):
                names.add(" ".join([first, *words[:count]]))
    return sorted(names, key=len, reverse=True)


def _after_name(start: re.Match[str], names: list[str]) -> str:
    line = start.string
    for name in names:
        if line.startswith(name, start.start("sender")):
            return line[start.start("sender") + len(name) :]
    return line[start.end() :]


def _start_of_messages(sample: list[str]) -> re.Pattern[str] | None:
    is_signed = any(map(_SIGNATURE.match, sample[:1]))
    for pattern in _STARTS:
        starts = [found for line in sample if (found := pattern.match(line))]
        senders = [found["sender"] for found in starts if found["sender"]]
        # A diary or a timetable has times too, but what follows them does not repeat.
        repeats = 3 * len(set(senders)) <= 2 * len(senders) or pattern is _WHATSAPP
        are_common = 5 * len(starts) >= len(sample) and 2 * len(senders) > len(starts)
        if senders and (is_signed or (repeats and are_common)):
            return pattern
    return None


def without_stickers(message: str) -> str:
    """The message without stickers, links and mentions. It is empty if the program wrote it."""
    if _ATTACHMENT.match(message):
        return ""
    text = _PLACEHOLDER.sub(" ", _FACE.sub(" ", message)).strip(' "')
    return "" if _NOTICE.fullmatch(text.rstrip("。.")) else text
