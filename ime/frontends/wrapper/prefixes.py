"""Keys that make the next key part of a command, as in tmux's C-b c and Emacs's C-x b."""

_ANYWHERE = frozenset({"c-x"})  # Emacs, readline, and completion in vim
_TMUX = _ANYWHERE | {"c-b"}
_VIM = _ANYWHERE | {"c-o", "c-r", "c-v"}
# By the start of the program's name. In all but tmux, Ctrl+B moves, and text may follow it.
_BY_PROGRAM = {
    "tmux": _TMUX,
    "screen": _ANYWHERE | {"c-a"},
    "emacs": _ANYWHERE | {"c-c"},
    "vim": _VIM,
    "nvim": _VIM,
    "nano": _ANYWHERE,
}


def prefixes_of(program: str, *, full_screen: bool) -> frozenset[str]:
    """A full screen of unknown origin may be tmux behind ssh."""
    name = "vim" if program == "vi" else program
    usual = _TMUX if full_screen else _ANYWHERE
    return next((keys for start, keys in _BY_PROGRAM.items() if name.startswith(start)), usual)
