"""Time the reading of 500,000 rows in several formats."""

import random
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from ime.cli.progress import long_job
from ime.exchange.formats import read_dictionary
from ime.model.language import LanguageModel, shipped_model
from ime.phonetics.sounds import syllable_of
from ime.phonetics.syllables import PINYIN, Reading, to_zhuyin

ROWS = 500_000


def pinyin(reading: Reading, joiner: str) -> str:
    return joiner.join(PINYIN[syllable_of(sound)] for sound in reading)


FORMATS: dict[str, Callable[[str, Reading], str]] = {
    "without readings": lambda text, reading: text,
    "chewing dump": lambda text, reading: f"{text} 1 {' '.join(map(to_zhuyin, reading))}",
    "zhuyin TSV": lambda text, reading: f"{text}\t{' '.join(map(to_zhuyin, reading))}\t1",
    "Rime snapshot": lambda text, reading: f"{pinyin(reading, ' ')} \t{text}\tc=1 d=1 t=1",
    "run-together pinyin": lambda text, reading: f"{text},{pinyin(reading, '')}",
}


def main() -> None:
    model = LanguageModel(shipped_model("traditional"))
    vocabulary, chance = model.vocabulary, random.Random(0)
    tokens = chance.sample(range(vocabulary.characters, vocabulary.size), 100_000)
    texts = map(vocabulary.text, tokens)
    words = [(text, reading) for text in texts if (reading := model.pronunciation.reading(text))]
    rows = chance.choices(words, k=ROWS)
    with TemporaryDirectory() as folder:
        path = Path(folder, "rows.txt")
        for name, line in FORMATS.items():
            path.write_text("\n".join(line(*row) for row in rows), encoding="utf-8")
            started = time.process_time()
            with long_job() as progress:  # as the command reads
                progress.stage(name)
                count = len(read_dictionary(path).rows)
            print(f"{name:<22}{count:,} rows in {time.process_time() - started:.1f} s")


if __name__ == "__main__":
    main()
