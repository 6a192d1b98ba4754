"""The states of an editor. Each takes a key, adds its part to the view, and saves itself."""
