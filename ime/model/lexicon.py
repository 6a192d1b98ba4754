# cython: boundscheck=False
"""Walking a trie of words (see `ime.model.trie`) along the arcs of the syllable lattice."""

from array import array

from ime.model import trie_cells


class Lexicon:
    """A trie whose words are the model's tokens or, given a pool, offsets of code points in it."""

    def __init__(self, cells: "memoryview | array[int]", pool: "array[int] | None" = None) -> None:
        self.attach(cells, pool)

    def attach(self, cells: "memoryview | array[int]", pool: "array[int] | None") -> None:
        self.cells = cells
        self.has_pool = pool is not None
        self.pool = array("I", [0]) if pool is None else pool

    def lowest_cost(self, node: int) -> int:
        return trie_cells.node_cost(self.cells[node])

    def first_entry(self, node: int) -> int:
        """Also the end of its children."""
        return node + 1 + trie_cells.node_children(self.cells[node])

    def end_of_entries(self, node: int) -> int:
        return self.first_entry(node) + 2 * trie_cells.node_entries(self.cells[node])

    def first_child(self, node: int, syllable: int) -> int:
        """Where the children from this syllable on start."""
        low = node + 1
        high = self.first_entry(node)
        while low < high:
            middle = (low + high) >> 1
            if trie_cells.child_syllable(self.cells[middle]) < syllable:
                low = middle + 1
            else:
                high = middle
        return low
