"""Fitting the penalties to a simulated typist."""
