"""CC-CEDICT, open lexicons and the corpus -> models/lookup/names.table."""
