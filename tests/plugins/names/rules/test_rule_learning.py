import random
from collections import Counter
from itertools import pairwise

import pytest

from ime.cli import main
from ime.plugins.names.rules import RuleSet, load_rules
from ime.plugins.names.rules.learning.complex import TrialParser, complex_rules, propose, syllables
from ime.plugins.names.rules.learning.learner import learn
from ime.plugins.names.rules.learning.options import Options
from ime.plugins.names.rules.learning.primary import Vowels, primary_rules, prune
from ime.plugins.names.rules.learning.vowels import find_vowels

VOWELS = Vowels(frozenset("aeiouy"), frozenset("аеиоуя"))
# A made-up language with a digraph, a rule across groups, contexts and a silent letter.
LANGUAGE = RuleSet(
    "a -> а; e -> е; i -> и; o -> о; ou -> у; b -> б; d -> д; m -> м; r -> р; t -> т; sch -> ш;"
    'qu -> к; c -> к; c {e i} -> с; l -> л; l {[consonant] >} -> ль; t {>} -> ""'.replace(";", "\n")
)


def made_up_pairs(count, seed=0):
    chance = random.Random(seed)
    onsets = ["b", "d", "m", "r", "t", "sch", "qu", "c", "l"]

    def syllable():
        nucleus = chance.choice(["a", "e", "i", "o", "ou"])
        return chance.choice(onsets) + nucleus + chance.choice(["", "", "l", "r", "t"])

    words = ["".join(syllable() for _ in range(chance.randint(2, 3))) for _ in range(count)]
    return [(word, LANGUAGE.transcribe(word, 1)[0]) for word in words]


def share_right(rules, pairs):
    return sum(rules.transcribe(word, 1) == [answer] for word, answer in pairs) / len(pairs)


def counted(text):
    return Counter({tuple(rule.split(":")): 5 for rule in text.split()})


def test_primary_rules_of_the_paper():
    pairs = [("ruggiero", "руджеро"), ("macchi", "макки"), ("kate", "кейт"), ("hugo", "уго")]
    expected = counted("r:р u:у gg:дж ie:е o:о m:м a:а cch:кк i:и")
    assert primary_rules(pairs, VOWELS).keys() == expected.keys()


def test_pruning_drops_rare_long_and_explained_rules():
    found = counted("rs:ш t:т rst:шт tsch:ч ouia:уйа") + Counter({("t", "д"): 2})
    assert prune(found, 3) == {("rs", "ш"): 10, ("t", "т"): 10, ("tsch", "ч"): 5}


@pytest.mark.parametrize(
    ("word", "parts"), [("myrilla", "<my ri lla>"), ("albert", "<a lbert>"), ("brr", "<brr>")]
)
def test_syllables(word, parts):
    assert syllables(word, VOWELS.source) == parts.split()


@pytest.mark.parametrize(
    ("syllable", "rule"),
    [
        (("lma", "льма"), ("l", "ль")),
        (("mat>", "ма>"), ("t", "")),
        (("<qua", "<ка"), ("qu", "к")),
        (("ma", "ма"), None),
    ],
)
def test_trial_parsing(syllable, rule):
    assert propose(TrialParser(counted("l:л m:м a:а")).parse(syllable)) == rule


def test_gluing_finds_a_rule_across_syllables():
    known = counted("m:м y:и r:р a:а")
    learned = complex_rules([("myrilla", "мирейа")], known, VOWELS, 1)
    assert learned.keys() - known.keys() == {("ill", "ей")}


def test_a_regular_language_is_learned_exactly():
    rules = RuleSet(learn(made_up_pairs(400), Options()).text)
    for word, answer in made_up_pairs(200, seed=1):
        assert rules.transcribe(word, 5) == [answer]


def test_wrong_pairs_do_little_harm():
    pairs = made_up_pairs(500)
    wrong = [(word, answer) for (word, _), (_, answer) in pairwise(pairs[:101])]
    rules = RuleSet(learn(wrong + pairs[100:], Options()).text)
    assert share_right(rules, made_up_pairs(200, seed=1)) > 0.97


def test_the_average_number_of_variants_is_held_down():
    chance = random.Random(0)
    pairs = [
        (word, "".join(chance.choice("еэ") if c == "е" else c for c in answer))
        for word, answer in made_up_pairs(300)
    ]
    free, held = learn(pairs, Options()), learn(pairs, Options(variants=1.2))
    assert free.correct > 0.97 > held.correct
    assert held.variants <= 1.2 < free.variants


def test_alphabets_that_the_table_of_letters_lacks():
    georgian = str.maketrans("аеиоубдмртшксль", "აეიოუბდმრტშკსლჲ")

    def pairs(seed):
        return [(b.translate(georgian), b) for _, b in made_up_pairs(300, seed)]

    assert find_vowels([word for word, _ in pairs(0)]) >= set("აეიოუ")
    assert share_right(RuleSet(learn(pairs(0), Options()).text), pairs(1)) == 1


def test_a_syllabary():
    kana = dict(
        zip(
            "かきこなにのまみもた",
            ["ка", "ки", "ко", "на", "ни", "но", "ма", "ми", "мо", "та"],
            strict=True,
        )
    )
    chance = random.Random(0)
    words = ["".join(chance.choices(list(kana), k=3)) for _ in range(200)]
    pairs = [(word, "".join(map(kana.get, word))) for word in words]
    assert share_right(RuleSet(learn(pairs[:150], Options()).text), pairs[150:]) == 1


def test_a_handful_of_whole_names():
    pairs = [("anna-maria", "анна-мария"), ("ivan schmidt", "иван шмидт"), ("boris", "борис")]
    assert RuleSet(learn(pairs, Options()).text).transcribe("simona", 1) == ["симона"]


def test_characters_of_the_notation_survive_in_a_learned_file():
    pairs = [(a.replace("b", "#"), b.replace("д", "|")) for a, b in made_up_pairs(300)]
    assert share_right(RuleSet(learn(pairs, Options()).text), pairs) > 0.97


def test_the_order_of_the_pairs_does_not_matter():
    pairs = made_up_pairs(150)
    assert learn(pairs, Options()) == learn(pairs[::-1], Options())


@pytest.fixture
def pairs_file(tmp_path):
    path = tmp_path / "pairs.csv"
    rows = [f"{word.title()};{answer.title()}" for word, answer in made_up_pairs(300)]
    path.write_text("\n".join(["Имя;Перевод", *rows, "alone"]), encoding="utf-16")
    return path


def test_learn_coverage_and_graph_commands(pairs_file, tmp_path, capsys):
    output, names = tmp_path / "my.rules", tmp_path / "names.txt"
    assert main(["names", "learn", str(pairs_file), "-o", str(output)]) == 0
    assert "line 302" in capsys.readouterr().err
    assert load_rules(output).transcribe("schalcet", 3) == ["шальсе"]
    names.write_text("Maxim\nRita\n")
    assert main(["names", "coverage", "--rules", str(output), str(names)]) == 0
    assert capsys.readouterr().out == "x\tno rule in 1 place\tas in Maxim\n"
    assert main(["names", "graph", "--rules", str(output), "--letters", "c"]) == 0
    graph = capsys.readouterr().out
    assert 'label="с"' in graph
    assert 'label="м"' not in graph


def test_learn_replaces_no_file_unasked(pairs_file, tmp_path, capsys):
    edited, before = tmp_path / "my.rules", pairs_file.read_bytes()
    edited.write_text("# mine")
    command = ["names", "learn", str(pairs_file), "-o"]
    assert main([*command, str(edited)]) == 1
    assert main([*command, str(pairs_file), "--force"]) == 1
    assert (edited.read_text(), pairs_file.read_bytes()) == ("# mine", before)
    assert "--force" in capsys.readouterr().err
    assert main([*command, str(edited), "--force"]) == 0
    assert load_rules(edited).transcribe("rita", 1) == ["рита"]
