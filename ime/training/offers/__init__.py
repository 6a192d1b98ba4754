"""Fits lexicon/offers.tsv: how likely each kind of candidate is to be picked."""
