"""English and other Latin text among the keys: where it is, and how it may be written."""
