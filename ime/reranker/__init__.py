"""A pretrained encoder that chooses among the decoder's close alternatives."""

from ime.reranker.loader import Reranker, problem, shipped_reranker

__all__ = ["Reranker", "problem", "shipped_reranker"]
