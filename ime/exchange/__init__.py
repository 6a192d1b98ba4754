"""Import, export and backup, and other programs' formats."""
