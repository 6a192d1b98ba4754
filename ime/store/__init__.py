"""The SQLite file of lessons and entries, its snapshots and its thread."""
