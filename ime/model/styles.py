"""Kinds of text, between which the word model shifts as it reads.

The section has a byte for each word and style: how much likelier the word is in that style than in
the whole mixture, as a logarithm.
"""

STYLES = 4
STYLE_UNIT = 1 / 32
STYLE_ZERO = 128
