"""Reading text however it was saved."""
