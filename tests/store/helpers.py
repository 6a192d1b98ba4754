import itertools

import ime
from ime.dictionary.lesson import Clause, Lesson
from ime.phonetics.written import parse_reading
from tests.support import correct, guess

NAME, SOUNDS = "陳筱珮", "ㄔㄣˊ ㄒㄧㄠˇ ㄆㄟˋ"
SENTENCE, SENTENCE_SOUNDS = f"我找{NAME}吃飯", f"ㄨㄛˇ ㄓㄠˇ {SOUNDS} ㄔ ㄈㄢˋ"


def knowledge(engine):
    return engine._resources.knowledge


def lesson(text, reading, script="traditional"):
    return Lesson(script, (Clause(text, parse_reading(reading)),))


def teach_name():
    with ime.Engine() as engine:
        assert correct(engine.session("zhuyin"), SOUNDS, NAME) > 0


def fresh_guess(syllables=SOUNDS):
    """In an engine that has just started."""
    with ime.Engine() as engine:
        return guess(engine.session("pinyin" if syllables.isascii() else "zhuyin"), syllables)


def nonsense(number):
    """So many different words that no model has."""
    words = itertools.product("甲乙丙丁戊己庚辛壬癸", "鼠牛虎兔蛇猴狗豬", "金木水火土", "琴棋畫")
    return ["".join(word) for word in itertools.islice(words, number)]


def write_lines(path, lines, encoding="utf-8"):
    path.write_text("".join(f"{line}\n" for line in lines), encoding=encoding)
    return path
