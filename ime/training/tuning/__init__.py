"""Measuring the decoder on text that is set aside, and fitting its weights there."""
