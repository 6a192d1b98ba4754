"""From a sentence to a list of candidates."""
