"""Files in the binary formats, from rows of text, pinyin and a number."""

import io
import plistlib
import struct
import zipfile
import zlib

from ime.exchange.formats import baidu, sogou


def sized(data):
    return struct.pack("<H", len(data)) + data


def wide(text):
    return text.encode("utf-16-le")


def numbered(code, table=sogou.SYLLABLES):
    table = [*table, *"ABCDEFGHIJKLMNOPQRSTUVWXYZ"]
    return sized(b"".join(struct.pack("<H", table.index(each)) for each in code.split()))


def head(start, size, **fields):
    """A field is named by its offset in hexadecimal, after an x."""
    data = bytearray(start.ljust(size, b"\0"))
    for offset, value in fields.items():
        struct.pack_into("<I", data, int(offset[1:], 16), value)
    return bytes(data)


def scel(rows, phrases=(), end=b"", maker=b"DCS"):
    table = sorted({each for _, code, _ in rows for each in code.split() if each.islower()})
    data = head(sogou.CELL_START + maker + b"\1\1", 0x1540, x5c=len(phrases), x120=len(rows))
    data += struct.pack("<I", len(table))
    data += b"".join(struct.pack("<H", n) + sized(wide(each)) for n, each in enumerate(table))
    for text, code, rank in rows:
        data += b"\1\0" + numbered(code, table) + sized(wide(text))
        data += sized(struct.pack("<H8x", rank))
    for text, keys in phrases:
        data += bytes(17) + sized(wide(keys)) + sized(wide(text))
    return data + end


def old_sogou_backup(rows):
    data = head(sogou.OLD_BACKUP_START, 0x30, x14=len(rows), x18=len(rows))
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
    data = head(sogou.BACKUP_START, 0x60, x38=0x60, x40=len(rows), x44=start, x4c=len(body))
    return data + offsets(records) + body


def bdict(rows, more=()):
    pairs = {
        initial + final: bytes([i, f])
        for i, initial in enumerate(baidu.INITIALS)
        for f, final in enumerate(baidu.FINALS)
    }
    data = head(baidu.START, 0x350, x70=len(rows) + len(more))
    for text, code, count in rows:
        syllables = (pairs.get(each) or b"\xff" + each.encode() for each in code.split())
        data += struct.pack("<2H", len(text), count) + b"".join(syllables) + wide(text)
    return data + b"".join(more)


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
