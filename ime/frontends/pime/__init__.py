"""The back end for PIME, a text service that makes Yinzi a system input method on Windows."""
