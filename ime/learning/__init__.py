"""From a commit to a lesson, and from there into the dictionary and the store."""
