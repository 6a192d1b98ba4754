import json
import re
import sys

import pytest

from ime.errors import ImeError
from ime.exchange.prose import documents_in, read_prose
from ime.model.marks import HAN
from tests.exchange.formats.builders import relationships, zipped

PROSE = ["今天天氣很好", "明天見"]
WORD = """<w:document xmlns:w="w"><w:body>
<w:p><w:pPr><w:rFonts w:eastAsia="標楷體"/></w:pPr><w:r><w:t>今天天</w:t></w:r>
<w:del><w:r><w:delText>刪除</w:delText></w:r></w:del><w:ins><w:r><w:t>氣很好</w:t></w:r></w:ins></w:p>
<w:tbl><w:tr><w:tc><w:p><w:r><w:instrText>目錄</w:instrText><w:t>明天見</w:t></w:r></w:p></w:tc></w:tr>
</w:tbl></w:body></w:document>"""
OPEN = """<o:content xmlns:o="o" xmlns:t="t"><o:font name="標楷體"/><o:body>
<t:tracked-changes><t:p>刪除</t:p></t:tracked-changes>
<t:h>今天<t:span>天氣</t:span><o:annotation><t:p>註解</t:p></o:annotation>很好</t:h><t:p>明天見</t:p>
</o:body></o:content>"""
PAGE = """<!DOCTYPE html><html><head><meta charset="big5"><title>網站</title>
<style>p{font-family:"標楷體"}</style><script>let a = "<p>登入"</script></head><body><!-- 註解 -->
<nav><a>首頁</a></nav><div hidden><div>廣告</div>廣告</div><p title="提示">今<b>天</b>&#22825;
氣<ruby>很<rt>狠</ruby>好<p>明天見<img alt="照片"></p><!-- 未完"""
MARKDOWN = """---
tags: 日記
---
# 今天**天氣**[很好](https://example.org/網址 "提示")

```python
print("程式")
```
![照片](a.png) `變數` <!-- 註解 -->
- 明天見
"""
TELEGRAM = {
    "name": "群組",
    "messages": [
        {"type": "service", "actor": "小明", "date": "1", "title": "改名", "text": ""},
        {"from": "小明", "text": ["今天", {"type": "bold", "text": "天氣"}, "很好"]},
        {"from": "小華", "text": "明天見[微笑]", "text_entities": [{"text": "明天見"}]},
    ],
}
FACEBOOK = [{"sender_name": "小明", "content": t.encode().decode("latin-1")} for t in PROSE]
SLIDE = """<p:sld xmlns:p="p" xmlns:a="a"><a:p><a:r><a:rPr><a:ea typeface="標楷體"/></a:rPr>
<a:t>{}</a:t></a:r><a:r><a:t>{}</a:t></a:r><a:fld><a:t>一月一日</a:t></a:fld></a:p></p:sld>"""
SLIDES = {
    "_rels/.rels": relationships(("officeDocument", "ppt/deck.xml")),
    "ppt/deck.xml": '<presentation xmlns:r="r"><sldId id="256" r:id="r1"/></presentation>',
    "ppt/_rels/deck.xml.rels": relationships(("slideMaster", "master.xml"), ("slide", "s/1.xml")),
    "ppt/master.xml": SLIDE.format("按一下", "以編輯"),
    "ppt/s/1.xml": SLIDE.format("今天天", "氣很好"),
    "ppt/s/_rels/1.xml.rels": relationships(("slideLayout", "../master.xml"), ("notesSlide", "n")),
    "ppt/s/n": SLIDE.format("明天", "見"),
}
ONLINE = {"_rels/.rels": relationships(("officeDocument", "/word/d2.xml")), "word/d2.xml": WORD}
SUBSTATION = r"""[Script Info]
Title: 第一集
[V4+ Styles]
Format: Name, Fontname
Style: 正文,標楷體
[Events]
Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text
Comment: 0,0:00:00.00,0:00:01.00,正文,,0,0,0,,待校對
Dialogue: 0,0:00:01.00,0:00:02.00,正文,小明,0,0,0,,{\fn黑體}今天{\b1}天氣很好\N今日はいい天気
Dialogue: 1,0:00:01.00,0:00:02.00,正文,小明,0,0,0,,{\blur2}今天天氣很好\N今日はいい天気
Dialogue: 0,0:00:03.00,0:00:04.00,正文,小華,0,0,0,,OK,明天見
"""
SUBRIP = """1
00:00:01,000 --> 00:00:02,000
<font face="黑體">今天<i>天氣</i>很好</font>

2
00:00:03,000 --> 00:00:04,000
{\\fn黑體}明天見
"""


def chinese(tmp_path, name, content):
    path = tmp_path / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return re.findall(f"[{HAN}]+", "\n".join(read_prose(path)))


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.docx", zipped({"word/document.xml": WORD})),
        ("a.docx", zipped(ONLINE)),
        ("a.pptx", zipped(SLIDES)),
        ("a.ass", SUBSTATION),
        ("a", SUBSTATION.replace("\n", "\r\n").encode("utf-16")),
        ("a.srt", SUBRIP),
        ("a.vtt", "WEBVTT\n\nNOTE 註解\n\n" + SUBRIP.replace(",", ".")),
        ("a.odt", zipped({"content.xml": OPEN})),
        ("a.epub", zipped({"mimetype": "", "a/1.xhtml": PAGE})),
        ("a.html", PAGE),
        ("a.html", PAGE.encode("big5")),
        ("a.html", PAGE.encode("utf-16")),
        ("a", PAGE),
        ("a.md", MARKDOWN),
        ("a", MARKDOWN),
        ("a.json", json.dumps(TELEGRAM)),
        ("a.json", json.dumps(FACEBOOK)),
        ("a.json", json.dumps({"標題": PROSE[0], "內文": [f"<p style='標楷體'>{PROSE[1]}</p>"]})),
        ("a.jsonl", "\n".join(json.dumps({"role": "我", "content": each}) for each in PROSE)),
        ("a.txt", "[1] 今天天氣很好\n明天見"),
    ],
    ids=lambda value: value if len(value) < 9 else "",
)
def test_only_the_prose_is_read(tmp_path, name, content):
    assert chinese(tmp_path, name, content) == PROSE


@pytest.mark.parametrize(
    ("top", "message"),
    [
        (
            "[LINE] 與小明的聊天記錄\n儲存日期： 2025/1/2 10:00\n\n2025/1/1（三）\n",
            "下午03:00\t小明\t{}",
        ),
        ("2025/01/01 週三\n15:00\t小華已加入群組\n", "15:00\t小明\t{}"),
        ("2025.01.01 星期三\n", "15:00 小明 {}"),
        ("2025.01.01 星期三\n14:59 王 小華已加入群組\n", "15:00 王 小明 {}"),
        ("2025.01.01 星期三\n14:58 Amy Chen 貼圖\n14:59 小華已變更群組名稱\n", "15:00 Amy Chen {}"),
        ("2025.01.01 星期三\n14:59 業務部 小明 貼圖\n", "15:00 業務部 小明 {}"),
        (
            "2025-01-01 14:00:00 系统消息(10000)\n小李成为管理员\n",
            "2025-01-01 15:00:05 甲(12)\n{}\n",
        ),
        ("", "[2025/1/1 下午3:00:05] 小明: \u200e{}"),
        ("1/1/25, 3:00\u202fPM - 你建立了群組\n", "1/1/25, 3:00\u202fPM - 小明: {}"),
        ("消息分组:我的好友\n=====\n消息对象:小明\n", "2025-01-01 15:00:05 小明(10001)\n{}\n"),
        ("", "小明 2025-01-01 15:00:05\n{}\n"),
        ("—————  2025-01-01  —————\n", "小明  15:00\n{}\n"),
        ("", "小明 (2025-01-01 15:00:05):{}"),
    ],
)
def test_chats(tmp_path, top, message):
    said = [
        "[貼圖]",
        PROSE[0],
        "已收回訊息",
        "<媒體已略去>",
        "☎ 通話時間1:05",
        "明天見[微笑]",
        "圖片已略去",
        "貼圖",
        "/呲牙/菜刀 @小李",
        "[QQ红包]请使用新版手机QQ查收红包。",
        "[文件] 年度報告.docx",
        "小李加入本群。",
    ]
    content = top + "\n".join(map(message.format, said))
    assert chinese(tmp_path, "chat.txt", content) == PROSE
    assert chinese(tmp_path, "chat.zip", zipped({"_chat.txt": content, "1.jpg": "\0"})) == PROSE


@pytest.mark.parametrize(
    "content",
    [
        "09:00 起床 刷牙\n10:00 上班 開會\n12:00 午餐 休息\n",
        "2025-01-01 09:00 今天下雨\n沒有出門\n2025-01-02 09:00 今天放晴\n",
        "09:00\t開幕致詞\n10:00\t專題演講\t大禮堂\n11:00\t茶敘\n",
        "[09:00] 今天下雨\n[10:00] 注意：帶傘\n[11:00] 沒有出門\n",
    ],
)
def test_a_diary_or_timetable_is_no_chat(tmp_path, content):
    assert chinese(tmp_path, "a.txt", content) == re.findall(f"[{HAN}]+", content)


def pdf(*lines):
    shown = " 0 -12 Td ".join(f"<{line.encode('utf-16-be').hex()}> Tj" for line in lines)
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        "<</Type/Page/Parent 2 0 R/Resources<</Font<</F 4 0 R>>>>/Contents 5 0 R>>",
        "<</Type/Font/Subtype/Type0/Encoding/UniCNS-UTF16-H/DescendantFonts[]>>",
        f"<</Length {len(shown) + 15}>>stream\nBT /F 9 Tf {shown} ET\nendstream",
    ]
    data, index = "%PDF-1.4\n", "xref\n0 6\n0000000000 65535 f \n"
    for number, each in enumerate(objects, 1):
        index += f"{len(data):010} 00000 n \n"
        data += f"{number} 0 obj\n{each}\nendobj\n"
    return f"{data}{index}trailer\n<</Size 6/Root 1 0 R>>\nstartxref\n{len(data)}\n%%EOF\n"


def test_faces_go_and_other_slashes_stay(tmp_path):
    lines = (f"2025-01-01 15:00:05 甲(12)\n{each}\n" for each in ("好/呲牙走吧", "喝茶/咖啡都可以"))
    assert chinese(tmp_path, "a.txt", "\n".join(lines)) == ["好", "走吧", "喝茶", "咖啡都可以"]


def test_wrapped_lines_are_rejoined_across_pages(tmp_path):
    text = "春天來了，河邊的柳樹長出新芽，孩子們放學以後都跑到堤岸上放風箏，直到天黑才肯回家吃飯"
    lines = [text[start : start + 13] for start in range(0, len(text), 13)]
    titles = ["春天", "本年度各部門工作成果報告", "下年度各部門預算分配說明"]
    pages = [["村誌", titles[0], *lines[:2], "第 1 頁"], ["村誌", *lines[2:], *titles[1:], "- 2 -"]]
    content = "".join("\n".join(page) + "\n\f" for page in pages)  # as pdftotext writes it
    assert chinese(tmp_path, "a", content) == [titles[0], *text.split("，"), *titles[1:]]
    assert chinese(tmp_path, "a.pdf", pdf(*lines)) == text.split("，")
    assert chinese(tmp_path, "a.pdf", pdf(*map(" ".join, lines))) == text.split("，")


def test_pdf(tmp_path, monkeypatch):
    assert chinese(tmp_path, "a.pdf", pdf("\u2f00起回家")) == ["一起回家"]
    monkeypatch.setitem(sys.modules, "pypdf", None)
    with pytest.raises(ImeError, match="pdftotext"):
        chinese(tmp_path, "a.pdf", pdf("一起回家"))


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.doc", b"\xd0\xcf\x11\xe0" + bytes(9), "save it as .docx"),
        ("a.rtf", "{\\rtf1 天氣}", "save it as .docx"),
        ("a.pdf", "%PDF-1.4 天氣", "damaged or locked"),
        ("a.json", '{"a": "天氣', "not valid JSON"),
        ("a.json", "[" * 100_000, "nested too deeply"),
        ("a.docx", zipped({"word/document.xml": WORD})[:-30], "damaged"),
        ("a.docx", zipped({"word/document.xml": WORD[:-30]}), "damaged"),
        (
            "a.docx",
            zipped({"word/document.xml": f'<!DOCTYPE a [<!ENTITY b "c">]>{WORD}'}),
            "damaged",
        ),
        ("a.docx", zipped({"word/document.xml": "<p>" * 5000 + "</p>" * 5000}), "damaged"),
        ("a.docx", zipped({"word/document.xml": " " * 40_000_000}), "limit of 32 MB"),
        ("a.zip", zipped({"a.jpg": "\0"}), "holds no text"),
    ],
    ids=range(11),
)
def test_refusals(tmp_path, name, content, cause):
    with pytest.raises(ImeError, match=cause):
        chinese(tmp_path, name, content)


def test_the_documents_in_a_folder(tmp_path):
    for name in "a.MD", "b/c.docx", "b/~$c.docx", ".git/d.txt", "e.jpg", "node_modules/f.md":
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    (tmp_path / "b" / "loop").symlink_to(tmp_path)
    assert list(documents_in(tmp_path, pytest.fail)) == [tmp_path / "a.MD", tmp_path / "b/c.docx"]
