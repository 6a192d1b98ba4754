"""Files in the binary formats, from rows of text, pinyin and a number."""

import io
import plistlib
import struct
import zipfile
import zlib

from ime.exchange.formats import baidu, baidu_export, microsoft, sogou
from ime.exchange.formats import sogou_backup as backups
from ime.exchange.formats.numbered import SYLLABLES


def sized(data):
    return struct.pack("<H", len(data)) + data


def wide(text):
    return text.encode("utf-16-le")


def numbered(code, table=SYLLABLES):
    table = [*table, *(key for key in "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789" if key not in table)]
    return sized(b"".join(struct.pack("<H", table.index(each)) for each in code.split()))


def head(start, size, **fields):
    """A field is named by its offset in hexadecimal, after an x."""
    data = bytearray(start.ljust(size, b"\0"))
    for offset, value in fields.items():
        struct.pack_into("<I", data, int(offset[1:], 16), value)
    return bytes(data)


def scel(rows, phrases=(), end=b"", maker=b"DCS", table=None):
    """A phrase is a text, and its keys or the numbers of its syllables."""
    if table is None:
        table = sorted({each for _, code, _ in rows for each in code.split() if each.islower()})
    body = struct.pack("<I", len(table))
    body += b"".join(struct.pack("<H", n) + sized(wide(each)) for n, each in enumerate(table))
    for text, code, rank in rows:
        body += b"\1\0" + numbered(code, table or SYLLABLES) + sized(wide(text))
        body += sized(struct.pack("<H8x", rank))
    section = b""
    for text, code in phrases:
        is_keys = isinstance(code, str)
        section += bytes([0, 0, not is_keys]) + bytes(14)
        section += sized(wide(code) if is_keys else struct.pack(f"<{len(code)}H", *code))
        section += sized(wide(text))
    extents = {"x5c": len(phrases), "x60": 0x1540 + len(body), "x64": len(section)}
    start = sogou.START + maker + b"\1\1"
    return head(start, 0x1540, **extents, x120=len(rows)) + body + section + end


def old_sogou_backup(rows):
    data = head(backups.OLD_START, 0x30, x14=len(rows), x18=len(rows))
    for text, code, count in rows:
        data += b"\1\0\0\0" + numbered(code) + sized(wide(text)) + struct.pack("<H6x", count)
    return data


def offsets(records):
    return b"".join(struct.pack("<I", sum(map(len, records[:n]))) for n in range(len(records)))


def sogou_backup(rows):
    records = [
        struct.pack("<H7x", count) + numbered(code) + bytes(2) + sized(wide(text))
        for text, code, count in rows
    ]
    body, start = b"".join(records), 0x60 + 4 * len(rows)
    data = head(backups.START, 0x60, x38=0x60, x40=len(rows), x44=start, x4c=len(body))
    return data + offsets(records) + body


def scrambled_sogou_backup(rows):
    secrets, salt = (9739, 8684), 77
    mask, turn = 4 * (2 * salt + sum(secrets)) % 2**16, secrets[0] % 8
    groups = words = codes = texts = b""
    for text, code, count in rows:
        groups += struct.pack("<2I", len(codes), len(words))
        words += struct.pack("<IH6xH4xi", len(texts), count, salt, -1)
        codes += numbered(code)
        units = [(ord(each) ^ mask) << turn for each in text]
        texts += sized(b"".join(struct.pack("<H", (u | u >> 16) % 2**16) for u in units))
    body, tables = struct.pack("<2I", 0, len(rows)).ljust(4000, b"\0"), b""
    for part, size in (groups, 8), (words, 22), (codes, 1), (texts, 1):
        tables += struct.pack("<3I", len(body), len(part) // size, len(part) // size)
        body += part
    body += struct.pack("<2I12x", *secrets)
    start = head(b"sum?" + backups.SCRAMBLED_SCHEMA, 0x68, x58=0x98 + len(body) - 0x50)
    return start + tables + body


def bdict(rows, more=(), english=(), coded=()):
    """`more`, `english` and `coded` are ready records for each of the three sections."""
    pairs = {
        initial + final: bytes([i, f])
        for i, initial in enumerate(baidu.INITIALS)
        for f, final in enumerate(baidu.FINALS)
    }
    chinese = []
    for text, code, count in rows:
        syllables = (pairs.get(each) or b"\xff" + each.encode() for each in code.split())
        chinese.append(struct.pack("<2H", len(text), count) + b"".join(syllables) + wide(text))
    body, fields = b"", {}
    for n, records in enumerate([[*chinese, *more], english, coded]):
        fields[f"x{4 + n}0"], fields[f"x{4 + n}4"] = 0x350 + len(body), sum(map(len, records))
        fields[f"x7{4 * n}"] = len(records)
        body += b"".join(records)
    return head(baidu.START, 0x350, **fields) + body


def bcd(rows):
    return head(baidu.START, 0x350, x70=len(rows)) + bdict(rows)[0x350:]


def baidu_lines(lines):
    data = b"\xff\xfe"
    for plain in map(wide, lines):
        masked = b""
        for piece in (plain[n : n + 4] for n in range(0, len(plain), 4)):
            value = int.from_bytes(piece, "little")
            value = (value >> 3 | value << 29) % 2**32 if len(piece) == 4 else value
            masked += (value ^ baidu_export.MASK).to_bytes(4, "little")[: len(piece)]
        for n in range(0, len(masked), 3):
            a, b, c = masked[n : n + 3].ljust(3, b"\0")
            digits = a % 64, b % 64, c % 64, a // 64 * 16 + b // 64 * 4 + c // 64
            data += bytes(baidu_export.DIGITS[each] for each in digits)
        data += wide("ABC"[len(masked) % 3] + "\n")
    return data


def baidu_bin(rows):
    lines = (f"{text}({code.replace(' ', '|')}) {n} 24 1700000000 N N" for text, code, n in rows)
    return baidu_lines(["<cnword>", *lines, "<enword>", "<sysusrword>"])


def learned_words(rows):
    records = (
        (struct.pack("<10x2B", len(text), 0x5A) + wide(text) + numbered(code)[2:]).ljust(60, b"\0")
        for text, code, _ in rows
    )
    return head(microsoft.LEARNED_START, 0x2400, xc=len(rows)) + b"".join(records)


def qpyd(rows):
    index, body = b"", b""
    for text, code, _ in rows:
        index += struct.pack("<BB4xI", len(code), 2 * len(text), 10 * len(rows) + len(body))
        body += code.replace(" ", "'").encode() + wide(text)
    return head(b"\x09\xa6\x1e\x7d", 0x80, x38=0x80, x44=len(rows)) + zlib.compress(index + body)


def user_defined_phrases(rows):
    records = []
    for text, code, position in rows:
        keys = wide(code.replace(" ", "") + "\0")
        start = struct.pack("<3H2B8x", 16, 16, 16 + len(keys), position, 6)
        records.append(start + keys + wide(text + "\0"))
    body, start = b"".join(records), 0x40 + 4 * len(rows)
    data = head(b"mschxudp", 0x40, x10=0x40, x14=start, x18=start + len(body), x1c=len(rows))
    return data + offsets(records) + body


def plist(rows, format=plistlib.FMT_BINARY):
    items = [{"phrase": text, "shortcut": code.replace(" ", "")} for text, code, _ in rows]
    return plistlib.dumps(items, fmt=format)


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def relationships(*links):
    """Each is a kind and a target. Their ids are r0, r1 and so on."""
    each = (
        f'<Relationship Id="r{n}" Type="http://example.org/{kind}" Target="{target}"/>'
        for n, (kind, target) in enumerate(links)
    )
    return f"<Relationships>{''.join(each)}</Relationships>"


def workbook(sheets, strings=""):
    """From the XML of each sheet's rows, by its name."""
    space = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    members, listed, links = {"xl/sharedStrings.xml": f"<sst {space}>{strings}</sst>"}, "", ""
    for n, (name, rows) in enumerate(sheets.items()):
        members[f"xl/worksheets/{n}.xml"] = (
            f"<worksheet {space}><sheetData>{rows}</sheetData></worksheet>"
        )
        state = "hidden" if name == "hidden" else "visible"
        listed += f'<sheet name="{name}" state="{state}" r:id="s{n}"/>'
        links += f'<Relationship Id="s{n}" Target="worksheets/{n}.xml"/>'
    members["xl/workbook.xml"] = (
        f'<workbook {space} xmlns:r="r"><sheets>{listed}</sheets></workbook>'
    )
    members["xl/_rels/workbook.xml.rels"] = f"<Relationships>{links}</Relationships>"
    return zipped(members)


def sheet(rows):
    def cell(value):
        if isinstance(value, int):
            return f"<c><v>{value}</v></c>"
        return f'<c t="inlineStr"><is><t>{value}</t></is></c>'

    return "".join(f"<row>{''.join(map(cell, row))}</row>" for row in rows)


def xlsx(rows):
    return workbook({"詞": sheet(rows)})
