"""Finding what a reading does not give: characters by shape, symbols, English, mixed words."""
