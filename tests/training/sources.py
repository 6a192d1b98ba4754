"""A corpus and word lists of a few lines, laid out as the real ones are."""

import lzma
import tarfile

from ime.paths import LEXICON, read_table

LISTS = {
    "chewing.tsv.xz": "垃圾\tㄌㄜˋ ㄙㄜˋ\t9\n硯柚\tㄧㄢˋ ㄧㄡˋ\t1\n軟體\tㄖㄨㄢˇ ㄊㄧˇ\t9\n",
    "terra_pinyin.dict.yaml.xz": "行\txing2\t90%\n",
    "rime-essay.txt.xz": "頭髮\t900\n",
    "libime-dict_sc.txt.xz": "头发\ttou'fa\t0\n",
}
MORE = {
    "mcbopomofo": "垃圾\tㄌㄜˋ ㄙㄜˋ\t-4\t9",
    "vchewing-traditional": "硯柚\tㄧㄢˋ ㄧㄡˋ\t4\tvchewing",
    "vchewing-simplified": "砚柚\tㄧㄢˋ ㄧㄡˋ\t4\tvchewing",
    "cns11643-readings": "硯\tㄧㄢˋ",
    "unihan": "鋆\tyun2 jun1\t167.7\t15",
    "wanxiang-characters": "砚\tyan4\t5",
    "wanxiang-people": "王梓涵\twang2 zi3 han2\t\n李梓涵\tli3 zi3 han2\t\n李涵梓\tli3 han2 zi3\t",
    "wanxiang-places": "安图\tan1 tu2\t4",
    "wanxiang-variant-readings": "这个\tzhei4 ge5\t4",
    "wanxiang-misreadings": "粘贴\tnian tie\t382\t粘(zhān)贴",
    "jieba": "我\t90\tr\n的\t90\tuj\n头发\t9\tn\n一起\t9\tm\n苹果\t9\tn",
    "phrase-pinyin": "重点\tzhong4 dian3\t0",
    "android-pinyin": "重点\tzhong dian\t900\n充电\tchong dian\t20",
    "wordfreq-zh": "重点\t5.0\n充电\t4.0",
    "english": "thanks\t5.4",
    "thuocl": "锄禾日当午\t213\tpoem",
    "classics": "惟有飲者留其名\t唐诗三百首",
    "places-china": "承德市\tcities",
    "places-taiwan": "一中街\troad\t1",
    "zhwiki-titles": "蓝栖梧\n青栖桐\n傻逼梧",
    "zhwiktionary-titles": "一一",
    "names-china": "王\t7.1\tsurname\n李\t7.0\tsurname\n卓\t0.1\tsurname",
    "names-taiwan": "王\t4.1\tsurname",
    "surnames": "王\t9520",
}
# A word that a region's own text lacks counts as the other's, so both have 的.
# A long sentence counts once, in a source that is set aside, so what matters is in short ones.
TEXTS = {
    "traditional": "垃圾和硯柚。\n我的。\n用 git。\n",
    "simplified": "我的头发 git。\n蓝栖梧。\n傻逼梧。\n",
}
ARPA = (
    "\\1-grams:\n-1\t我\t0\n-1\t的\t0\n-1\t头发\t0\n\n"
    "\\2-grams:\n-0.3\t我 的\t0\n-0.3\t的 头发\t0\n\n\\3-grams:\n-0.1\t我 的 头发\n"
)


def write_sources(folder, more_text=""):
    def write(name, text):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(lzma.compress(text.encode()))

    for name, script, *_ in read_table(LEXICON / "sources.tsv"):
        write(
            f"{name}.txt.xz",
            "我一起。\n硯柚。\n" + TEXTS.get(script, TEXTS["simplified"]) + more_text,
        )
    for name, text in LISTS.items():
        write(name, text)
    for name, text in MORE.items():
        write(f"more/{name}.tsv.xz", text + "\n")
    (folder / "arpa").write_text(ARPA, "utf-8")
    with tarfile.open(folder / "libime-lm_sc.arpa.tar.xz", "w:xz") as archive:
        archive.add(folder / "arpa")
    return folder
