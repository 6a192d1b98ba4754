"""Reading the corpus and the word lists, in either script."""
