"""The automaton in Graphviz's DOT language."""

from itertools import product
from textwrap import wrap

from ime.errors import ImeError
from ime.i18n import tr
from ime.plugins.names.rules.automaton import INITIAL, Arc, Symbol
from ime.plugins.names.rules.features import normalise
from ime.plugins.names.rules.notation import SILENT, escape
from ime.plugins.names.rules.rule import END, START, Letter, Step
from ime.plugins.names.rules.ruleset import RuleSet

MAX_STATES = 20_000
_OTHER = ""  # stands for every letter that no rule mentions


def to_dot(rules: RuleSet, letters: str = "") -> str:
    """The whole automaton, or the part for the rules that begin with one of `letters`.

    An arc is labelled with its letters and the shift of the head; `*` is any other letter.
    """
    alphabet = _symbols(rules, sorted(rules.alphabet))
    first = _symbols(rules, sorted(set(normalise(letters)))) if letters else alphabet
    lines = ["digraph rules {", "  rankdir=LR;", "  node [shape=circle];", "  q0 [style=bold];"]
    names, waiting = {INITIAL: "q0"}, [INITIAL]
    finals: dict[str, str] = {}
    for state in waiting:
        other = rules.automaton.arc(state, _OTHER)
        labels: dict[Arc, list[str]] = {}
        for symbol in first if state == INITIAL else [START, END, *alphabet]:
            if (arc := rules.automaton.arc(state, symbol)) != other:
                labels.setdefault(arc, []).append(_name(symbol))
        labels[other] = ["*"]
        for (target, shift, step), symbols in labels.items():
            if step is not None:
                node = finals.setdefault(_outputs(step), f"f{len(finals)}")
            elif not (node := names.get(target, "")):
                node = names[target] = f"q{len(names)}"
                waiting.append(target)
            label = _quote([*wrap(" ".join(symbols), 30), f"{shift:+d}"])
            lines.append(f"  {names[state]} -> {node} [label={label}];")
        if len(names) > MAX_STATES:
            raise ImeError(
                tr(
                    "the automaton has over {limit:,} states; draw it by --letters",
                    limit=MAX_STATES,
                )
            )
    for outputs, node in finals.items():
        lines.append(f"  {node} [shape=doublecircle, label={_quote([outputs])}];")
        lines.append(f'  {node} -> q0 [label="ε", style=dotted, constraint=false];')
    return "\n".join([*lines, "}", ""])


def _symbols(rules: RuleSet, letters: list[str]) -> list[Symbol]:
    if not rules.uses_syllables:
        return [*letters]
    stresses = (False, True) if rules.prosody.stress else (False,)
    return [Letter(*features) for features in product(letters, (False, True), stresses)]


def _name(symbol: Symbol) -> str:
    if isinstance(symbol, str):
        return symbol if symbol in (START, END) else escape(symbol)
    return "ˈ" * bool(symbol.stressed) + escape(symbol.symbol) + "." * bool(symbol.open)


def _outputs(step: Step) -> str:
    return " | ".join(text or SILENT for text, _ in step.outputs) or "_?_"


def _quote(lines: list[str]) -> str:
    escaped = (line.replace("\\", "\\\\").replace('"', '\\"') for line in lines)
    return '"' + "\\n".join(escaped).replace("&", "&amp;") + '"'
