"""How well two words go together, as the product of two short vectors.

`affinity.rows` has 16 bits for each word: its row of `affinity.vectors`. A row is signed bytes: the
word's vector as the first of a pair, and then as the second. Their product is the logarithm of
how much likelier the pair is than by chance.
"""

WIDTH = 16
STEP = 0.08
"""What 1 in a vector stands for."""
