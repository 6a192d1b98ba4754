from ime.reranker.graph import graph_of
from ime.reranker.tokens import END, START, UNKNOWN, Tokenizer

PIECES = ["<s>", "</s>", "<unk>", "时", "间", "时间", "事件", "的", ",", "▁", "间的"]
TOKENIZER = Tokenizer(PIECES, [0, 0, 0, 8, 8, 7, 9, 4, 3, 3, 12])


def pieces(text):
    return [PIECES[token.piece] for token in TOKENIZER.split(text)[1:-1]]


def test_the_cheapest_pieces_are_taken():
    assert pieces("时间的") == ["时间", "的"]


def test_marks_and_spaces_are_read_as_in_pretraining():
    assert pieces("的，\n的") == ["的", ",", "▁", "的"]


def test_no_character_moves_or_becomes_a_special_token():
    tokens = TOKENIZER.split("㍿<s>的")
    assert [token.piece for token in tokens] == [START, *[UNKNOWN] * 4, PIECES.index("的"), END]
    assert tokens[-2][:2] == (4, 5)


def test_what_texts_share_is_read_once():
    graph = graph_of(["的时间的", "的事件的"], TOKENIZER)
    assert graph.paths == [[0, 1, 2, 3, 4], [0, 1, 5, 3, 4]]
    assert (graph.owners[5], graph.positions[5]) == (1, 2)
