"""The Fcitx5 addon: its C++ source in addon/, and what builds and installs it."""
