"""The messages in a chat's text export, without times, senders, stickers and notices."""

import re

_CLOCK = r"(?:[上下中]午|晚上|凌晨|清晨|早上|傍晚)? ?\d{1,2}:\d\d(?::\d\d)?(?:\s?[APap]\.?[Mm]\.?)?"
_DATE = r"(?:\d{1,4}[-/.年] ?\d{1,2}[-/.月] ?\d{1,4}日?)"
_DAY = r"(?:[ (（]*(?:[星期週周]*[一二三四五六日天]|[A-Z][a-z]{2,8})[)）]?)"
_WHEN = f"{_DATE}{_DAY}?,? ?{_CLOCK}"
# Each matches the start of a message. One without the sender is a notice from the program.
_WHATSAPP = re.compile(
    f"(?:\\[(?:{_WHEN}|{_CLOCK})\\]|{_WHEN} -) (?:(?P<sender>[^:：]{{1,40}})[:：] ?)?"
)
_STARTS = (
    re.compile(f"{_CLOCK}\t(?:(?P<sender>[^\t]+)\t)?"),  # LINE
    _WHATSAPP,
    re.compile(f"{_WHEN}\\s+(?P<sender>[^:：]{{1,40}})[:：]"),
    re.compile(f"(?P<sender>[^:：(（]{{1,40}}?) ?[(（]{_WHEN}[)）][:：]"),
    # In QQ and WeChat, the message is on the lines that follow.
    re.compile(f"{_WHEN}\\s+(?P<sender>[^，。！？]{{1,60}})$"),
    re.compile(f"(?P<sender>[^，。！？]{{1,40}}?),?\\s+\\[?(?:{_WHEN}|{_CLOCK})\\]?\\s*$"),
    re.compile(f"{_CLOCK} (?P<sender>\\S+) "),  # LINE on a computer
)
_SIGNATURE = re.compile(r"\[LINE\]|消息记录（此消息记录为文本格式")
_BETWEEN_MESSAGES = re.compile(
    f"[-—= ]*(?:{_DAY},? )?{_DATE}{_DAY}?[-—= ]*|=+|消息(?:分组|对象)[:：].*"
)
_PLACEHOLDER = re.compile(r"\[[^\[\]]{1,12}\]|<[^<>]{1,60}>|https?://[!-~]+|@\S{1,20}(?=\s)")
_NOTICE = re.compile(
    r"貼圖|贴图|圖片|图片|照片|影片|視訊|视频|語音訊息|语音消息|☎.*"
    r"|.{0,20}(?:已?收回(?:了一則)?訊息|撤回了一条消息|拍了拍.{0,20})"
    r"|.{0,10}(?:已略去|已省略|已忽略)|(?:此|這則|这条|你|您)?已?(?:訊息|消息)已(?:被)?[刪删]除"
    r"|[你您]已?[刪删]除了?(?:此|這則|这条)(?:訊息|消息)|未接(?:語音|視訊|语音|视频)?(?:來電|来电|通話|通话)"
    r"|通[話话][時时][間长].*|.{0,20}(?:端對端加密|端到端加密).*"
)
_SAMPLE_LINES = 200


def read_chat(lines: list[str]) -> list[str] | None:
    """None if the text is no chat."""
    lines = [line.replace("\u200e", "").replace("\u202f", " ").rstrip() for line in lines]
    sample = [line for line in lines[: 2 * _SAMPLE_LINES] if line][:_SAMPLE_LINES]
    start = _start_of_messages(sample)
    if start is None:
        return None
    messages, is_open = [], False
    for line in lines:
        if found := start.match(line):
            is_open = found["sender"] is not None
            line = line[found.end() :]
        elif _BETWEEN_MESSAGES.fullmatch(line):
            continue
        if is_open and (text := without_stickers(line)):
            messages.append(text)
    return messages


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
    """Empty if the program wrote it."""
    text = _PLACEHOLDER.sub(" ", message).strip(' "')
    return "" if _NOTICE.fullmatch(text.rstrip("。.")) else text
