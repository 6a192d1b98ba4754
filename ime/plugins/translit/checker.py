"""Whether rules are a correct system (Ponomarev's Theorem 1), and whether it is reversible."""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import islice, product

from ime.i18n import tr
from ime.plugins.translit.notation import Rule
from ime.plugins.translit.system import START, RuleSystem

MAX_PROBLEMS = 100
_REPEATS = range(3)
_DEAD = -1


def check(rules: Sequence[Rule]) -> list[str]:
    """A line for each fault, in either direction."""
    forward, backward = RuleSystem(rules), RuleSystem([rule.reversed() for rule in rules])
    problems = [*theorem_1(forward), *theorem_1(backward)]
    if not problems:
        problems = [*islice(_collisions(forward, backward), MAX_PROBLEMS)]
        problems += islice(_collisions(backward, forward), MAX_PROBLEMS)
    return problems


def theorem_1(system: RuleSystem) -> list[str]:
    """Exact: it works on the automaton, and so covers every rule that a * or + stands for."""
    conditions = _duplicates(system), _missing_letters(system), _overlaps(system)
    return [problem for condition in conditions for problem in islice(condition, MAX_PROBLEMS)]


def _duplicates(system: RuleSystem) -> Iterator[str]:
    seen = set()
    for word, matches in zip(system.witnesses, system.matches, strict=True):
        for other in matches[1:]:
            if (matches[0], other) not in seen:
                seen.add((matches[0], other))
                first, second = system.rules[matches[0]], system.rules[other]
                if other == matches[0]:
                    yield tr(
                        "condition 1: {first} matches {word} in two ways", first=first, word=word
                    )
                else:
                    yield tr(
                        "condition 1: {first} and {second} both match {word}",
                        first=first,
                        second=second,
                        word=word,
                    )


def _missing_letters(system: RuleSystem) -> Iterator[str]:
    for letter in system.alphabet:
        state = system.moves[START].get(letter)
        if state is None or not system.matches[state]:
            user = next(rule for rule in system.rules if letter in rule.left.text)
            yield tr(
                "condition 2: no rule is for {letter} alone, which {user} uses",
                letter=letter,
                user=user,
            )


def _overlaps(system: RuleSystem) -> Iterator[str]:
    """Looks for αβγ where αβ and βγ are left sides and the whole is not.

    One copy of the automaton reads from α, another from β. `first` is the rule of αβ, once past.
    """
    moves, matches = system.moves, system.matches
    queue = deque((state, START, _DEAD, word) for state, word in enumerate(system.witnesses))
    queue.popleft()  # α is not empty
    seen, reported = set(), set()
    while queue:
        whole, tail, first, word = queue.popleft()
        for letter, next_tail in moves[tail].items():
            next_whole = _DEAD if whole == _DEAD else moves[whole].get(letter, _DEAD)
            whole_matches = [] if next_whole == _DEAD else matches[next_whole]
            if first == _DEAD:
                firsts = [] if next_whole == _DEAD else [_DEAD, *whole_matches]
            else:
                firsts = [first]
                for second in [] if whole_matches else matches[next_tail]:
                    if (first, second) not in reported:
                        reported.add((first, second))
                        yield (
                            tr(
                                "condition 3: {first} and {second} overlap in {word}, and no "
                                "rule is for the whole",
                                first=system.rules[first],
                                second=system.rules[second],
                                word=word + letter,
                            )
                        )
            for rule in firsts:
                if (next_whole, next_tail, rule) not in seen:
                    seen.add((next_whole, next_tail, rule))
                    queue.append((next_whole, next_tail, rule, word + letter))


def _collisions(forward: RuleSystem, backward: RuleSystem) -> Iterator[str]:
    """Theorem 1 does not make a bijection: with к-k, с-s and кс-x, both x and ks give кс.

    By the proof of Theorem 2, that happens just when several rules in a row write what one rule
    writes. Starred letters are tried up to twice.
    """
    for rule in forward.rules:
        for repeats in product(_REPEATS, repeat=rule.right.marks):
            image = rule.right.spell(repeats)
            if rival := _other_source(image, forward, backward):
                source = rule.left.spell(repeats)
                yield tr(
                    "not reversible: {rival} gives {image}, and so does {source} by {rule}",
                    rival=rival,
                    image=image,
                    source=source,
                    rule=rule,
                )
                break


def _other_source(image: str, forward: RuleSystem, backward: RuleSystem) -> str:
    """A word of several parts that `forward` turns into `image`, or ""."""
    # Whether a part may follow depends on those before it, so paths cannot be merged; but in a
    # practical system few survive a step.
    paths: list[tuple[int, list[str]]] = [(0, [])]
    while paths:
        start, parts = paths.pop()
        state: int | None = START
        for end in range(start + 1, len(image) + bool(start)):
            state = backward.moves[state or START].get(image[end - 1])
            if state is None:
                break
            for rule in backward.matches[state]:
                longer = [*parts, backward.image(image[start:end], rule)]
                if [part for part, _ in forward.split("".join(longer))] == longer:
                    if end == len(image):
                        return "".join(longer)
                    paths.append((end, longer))
    return ""
