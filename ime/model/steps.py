"""The bits of what `MarkovModel.step` returns. Of two steps, the cheaper is the smaller.

    step:     the token's cost in units | the next state (24 bits)

After a change, run scripts/inline-accessors.
"""


def pack_step(cost: int, state: int) -> int:
    return cost << 24 | state


def cost_of(step: int) -> int:
    return step >> 24


def state_of(step: int) -> int:
    return step & 0xFFFFFF
