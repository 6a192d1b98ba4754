"""Both front ends that read a terminal take a sequence for the same key."""

from collections import deque
from types import SimpleNamespace

import pytest
from prompt_toolkit.input.vt100_parser import Vt100Parser

from ime.frontends.terminal.keys import key_name, mend_sequence
from ime.frontends.wrapper.keyboard import Keyboard


def in_the_terminal_ui(sequence):
    presses = deque()
    Vt100Parser(presses.append).feed_and_flush(sequence)
    processor = SimpleNamespace(
        input_queue=presses, feed_multiple=lambda keys, first: presses.extend(keys)
    )
    assert mend_sequence(SimpleNamespace(key_sequence=[presses.popleft()], key_processor=processor))
    return key_name(presses[-1], alt=len(presses) == 2) if presses else ""


@pytest.mark.parametrize(
    ("sequence", "name"),
    [
        ("\x1b[97u", "a"),
        ("\x1b[97;65u", "A"),  # Caps Lock
        ("\x1b[97;66u", "a"),  # and Shift
        ("\x1b[97;7u", "c-a-a"),
        ("\x1b[233;2u", "É"),
        ("\x1b[223;2u", "ß"),  # which has no capital of one letter
        ("\x1b[44:60;2u", "<"),
        ("\x1b[44;2;60u", "<"),  # with the text that the key types
        ("\x1b[0;;229u", "å"),
        ("\x1b[49;5u", "c-1"),
        ("\x1b[54;6u", "c-^"),
        ("\x1b[91;5u", "escape"),
        ("\x1b[9;2u", "s-tab"),
        ("\x1b[127u", "backspace"),
        ("\x1b[57414u", "enter"),
        ("\x1b[57419;6u", "c-s-up"),
        ("\x1b[57417;3u", "a-left"),
        ("\x1b[1;129D", "left"),  # Num Lock
        ("\x1b[6;65~", "pagedown"),
        ("\x1b[1;1:2B", "down"),  # held down
        ("\x1b[1;1:3B", ""),  # released
        ("\x1b[97;9u", ""),  # Super
        ("\x1b[57441;2u", ""),  # Shift alone
        ("\x1b[27;5;32~", "c-space"),
        ("\x1b[5^", "c-pageup"),
    ],
)
def test_a_sequence_has_one_name(sequence, name):
    assert [event.name for event in Keyboard().feed(sequence.encode())] == [name]
    assert in_the_terminal_ui(sequence) == name
