import random
import re
import shutil
import subprocess
from itertools import product

import pytest

from ime.plugins.names.rules import RuleSet
from ime.plugins.names.rules.graphviz import to_dot
from ime.plugins.names.rules.interpreter import Interpreter
from ime.plugins.names.rules.rule import Letter
from ime.plugins.names.rules.unification import unify

PLAIN = [*"aaabbbce", "[vowel]", "[!vowel]", "[a c]"]
PLACED = [*PLAIN, "[open]", "[a closed]", "[vowel stressed]", "[unstressed open]"]


def random_rules(chance, patterns):
    def chain(longest):
        return "".join(chance.choices(patterns, k=chance.randint(1, longest)))

    def context(at_the_edge):
        if chance.random() < 0.5:
            return ""
        choices = [
            chain(1),
            chain(2),
            chain(3),
            at_the_edge.format(""),
            at_the_edge.format(chain(2)),
        ]
        return "{" + " ".join(chance.sample(choices, chance.randint(1, 3))) + "}"

    lines = ["stress 2 from end", "suffix ab"]
    for _ in range(chance.randint(1, 14)):
        outputs = chance.choice(["х", "у (3)", 'ж | ""', "з (1) | ии (2)"])
        source = chain(chance.choice([1, 1, 2, 3]))
        lines.append(f"{context('<{}')} {source} {context('{}>')} -> {outputs}")
    return "\n".join(lines)


@pytest.mark.parametrize("patterns", [PLAIN, PLACED], ids=["plain", "features of place"])
def test_the_automaton_equals_the_interpreter(patterns):
    chance = random.Random(0)
    short = ["".join(word) for size in range(4) for word in product("abc", repeat=size)]
    kinds = set()
    for _ in range(250):
        text = random_rules(chance, patterns)
        rules = RuleSet(text)
        interpreter = Interpreter(rules.rules)
        longer = ["".join(chance.choices("aabbcex", k=chance.randint(4, 12))) for _ in range(25)]
        for word in short + longer:
            letters = rules.prosody.letters(word)
            expected = interpreter.run(letters)
            tape = letters if rules.uses_syllables else word
            assert rules.automaton.run(tape) == expected, (text, word)
            kinds.update((step.length, len(step.rules)) for step in expected)
    assert kinds >= {(1, 0), (1, 1), (1, 2), (2, 2), (3, 1)}


def test_unification_gives_every_path_one_shape():
    rules = RuleSet("l -> л\n{ai i} ll -> й\nl {b l >} -> ль\nlb -> б").rules
    paths, behind, ahead = unify(rules)
    assert (behind, ahead) == (2, 1)
    shapes = ["".join(test.text if test else "*" for test in path.tests) for path in paths]
    assert shapes == ["aill", "*ill", "**lb", "**ll", "**l>", "**l*"]


def test_arcs_for_a_letter_do_not_grow_with_the_rules():
    letters = "abcdefghij"
    lines = [f"{{{a}}} {b} {{{c}}} -> х" for a, b, c in product(letters, repeat=3)]
    automaton = RuleSet("\n".join(lines)).automaton
    tape, position, state, arcs = "bad", 1, 0, 0
    while not arcs or state:
        state, shift, step = automaton.arc(state, Letter(tape[position]))
        position, arcs = position + shift, arcs + 1
    assert (arcs, position, step.outputs) == (3, 2, (("х", 1.0),))


def test_the_graph_is_the_automaton():
    dot = to_dot(RuleSet("a -> а\nai -> е\n{<} i -> й | и"))
    outputs = dict(re.findall(r'(f\d+) \[shape=doublecircle, label="(.*)"', dot))
    arcs = re.findall(r'(q\d+) -> (\w+) \[label="(.*)\\n(.*)"', dot)
    assert {(a, letters, shift, outputs.get(b, b)) for a, b, letters, shift in arcs} == {
        ("q0", "a", "+1", "q1"),
        ("q0", "i", "-1", "q2"),
        ("q0", "*", "+1", "_?_"),
        ("q1", "i", "+1", "е"),
        ("q1", "*", "+0", "а"),
        ("q2", "<", "+2", "й | и"),
        ("q2", "*", "+2", "_?_"),
    }


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_graphviz_reads_the_graph():
    dot = to_dot(RuleSet('[a open] -> ""\n\\" {\\\\} -> \\"\\\\n&'))
    drawn = subprocess.run(["dot", "-Tsvg"], input=dot.encode(), capture_output=True, check=True)
    assert "&quot;\\n&amp;" in drawn.stdout.decode()
