"""Choosing the words of a model, and finding their readings."""
