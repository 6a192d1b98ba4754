"""Empty: compiled modules take this package's bit accessors from inline_dictionary.pxd."""
