"""Reading text however it was saved, and replacing a file safely."""
