"""One input session: from a key to an action, and from there to a view."""
