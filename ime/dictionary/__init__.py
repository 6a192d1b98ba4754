"""What the user taught, in memory, as the decoder reads it."""
