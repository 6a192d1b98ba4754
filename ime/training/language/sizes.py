"""The orders and sizes of the two Markov models.

Beside a large word model and the network, a large character model changes next to nothing. So the
word model gets all the room that is left.
"""

WORD_ORDER, CHARACTER_ORDER = 3, 4
CHARACTER_NGRAMS = 550_000
MODEL_BYTES = 49_950_000
