import numpy as np

from ime.model.affinity import STEP, WIDTH
from ime.model.marks import PAUSE, STOP
from ime.model.replies import Replies, hash_on
from ime.training.language.affinity import affinity_sections
from ime.training.lexicon.replies import reply_frequencies, reply_sections
from ime.training.lexicon.words import Words
from ime.training.ngrams.backoff import SHIFT, Level


def test_an_unseen_pair_is_judged_by_the_words_other_company():
    words = Words(map(chr, range(0x4E00, 0x4E00 + 800)))
    first, second = np.divmod(np.arange(len(words) ** 2), len(words))
    go_together = (first + 1) % 4 == second % 4
    seen = go_together & (np.random.default_rng(0).random(len(first)) < 0.3)
    keys = first[seen] << SHIFT | second[seen]
    sections = affinity_sections(Level.of(keys, second[seen]), words)

    rows = np.frombuffer(sections["affinity.rows"], "<u2")
    vectors = STEP * np.frombuffer(sections["affinity.vectors"], "i1").reshape(-1, 2, WIDTH)[rows]
    affinities = (vectors[:, 0] @ vectors[:, 1].T).ravel()
    assert np.quantile(affinities[go_together & ~seen], 0.05) > 0
    assert np.quantile(affinities[~go_together], 0.95) < 0


def test_a_reply_counts_however_it_is_split_but_not_from_one_genre():
    words = Words([*"你您好", "你好", "您好"])
    you, polite, good = map(words.index.get, "你您好")
    texts = {
        "chat": np.array([STOP, polite, good, PAUSE, you, good, STOP, you]),
        "forum": np.array([STOP, words.index["你好"], STOP]),
    }
    replies = reply_frequencies(words, texts)
    assert replies == {"你好": 1}
    packed = Replies({name: memoryview(part) for name, part in reply_sections(replies).items()})
    assert packed.cost(hash_on(hash_on(0, ord("你")), ord("好"))) > 0
    assert packed.cost(hash_on(hash_on(0, ord("您")), ord("好"))) == 0
