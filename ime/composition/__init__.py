"""From keys to a sentence."""
