"""Fitting what a lesson is worth, on text that is set aside."""
