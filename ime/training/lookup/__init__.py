"""Open tables and the corpus -> models/lookup/."""
