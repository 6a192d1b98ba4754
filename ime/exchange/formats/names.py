"""People's names that were written with gaps: 陳 筱珮, or 王　明 to line up with longer ones."""

_SINGLE = (
    "王李林黃黄張张陳陈劉刘楊杨吳吴趙赵周徐孫孙馬马朱胡郭何高羅罗鄭郑梁謝谢宋唐許许韓韩馮冯"
    "鄧邓曹彭曾蕭萧肖田董潘袁蔡蔣蒋余于杜葉叶程魏蘇苏呂吕丁任盧卢姚沈鍾鐘钟姜崔譚谭陸陆范汪"
    "廖石金韋韦賈贾夏付傅方鄒邹熊白孟秦邱丘侯江尹薛閻阎闫段雷龍龙黎史陶賀贺毛郝顧顾龔龚邵萬"
    "万覃武錢钱戴嚴严莫孔向常湯汤康易喬乔賴赖文洪莊庄游簡简詹施柯翁顏颜温溫藍蓝紀纪連连歐欧"
    "卓古阮童涂巫官凌俞倪管包甘駱骆饒饶辛柳殷章焦岳齊齐梅聶聂葛伍左關关畢毕耿申祝尤舒蒲房邢"
    "路安牛季盛龐庞樊蘭兰翟苗寧宁裴席衛卫查屈鮑鲍霍柴華华穆費费廉岑成塗解車车項项祁褚池商"
)
_COMPOUND = (
    "歐陽 欧阳 司馬 司马 司徒 諸葛 诸葛 上官 夏侯 皇甫 慕容 令狐 尉遲 尉迟 公孫 公孙 端木 張簡 范姜"
)
SURNAMES = frozenset([*_SINGLE, *_COMPOUND.split()])
_WIDE_SPACE = "\u3000"


def is_name(surname: str, given: str) -> bool:
    return surname in SURNAMES and 1 <= len(given) <= 2


def close_gaps(words: list[str], line: str) -> list[str]:
    """The names, if that is what all these Chinese words of a line are; else the words."""
    if len(words) == 3 and len("".join(words)) == 3 and words[0] in SURNAMES:
        return ["".join(words)]
    names, index = [], 0
    while index < len(words):
        word, following = words[index], "".join(words[index + 1 : index + 2])
        is_padded = len(word) == len(following) == 1 and word + _WIDE_SPACE in line
        if is_padded or is_name(word, following):
            names.append(word + following)
            index += 2
        elif len(word) > 1:
            names.append(word)
            index += 1
        else:
            return words
    return names
