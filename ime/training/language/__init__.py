"""Building a script's model file: from the corpus, or from a user's own text."""
