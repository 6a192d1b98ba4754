// Keeping Fcitx5's window at the start of the composition, although it follows the caret.
#pragma once

#include <cstdlib>

#include <fcitx/inputcontext.h>

namespace yinzi {

// On X11, Fcitx5 places its window by the rectangle that the application reports for its caret.
// Elsewhere the application or the compositor does, and only moving the caret itself helps.
inline bool placesWindowItself(const fcitx::InputContext &input) {
    return input.display().rfind("x11:", 0) == 0;
}

// While it holds, it answers each report of the caret with the place where the composition began.
class Anchor {
public:
    explicit Anchor(fcitx::InputContext &input) : input_(input) {}

    void hold() {
        if (!holds_) start_ = caret_ = input_.cursorRect();
        holds_ = true;
    }

    // An application does not repeat a report, so its last one is put back.
    void release() {
        if (holds_) place(caret_);
        holds_ = false;
    }

    void noteCaret() {
        if (!holds_ || placing_) return;
        caret_ = input_.cursorRect();
        // The text has wrapped or scrolled, or the window has moved.
        const bool otherLine = std::abs(caret_.top() - start_.top()) > start_.height() / 2;
        if (otherLine || caret_.left() < start_.left()) start_ = caret_;
        place(start_);
    }

private:
    void place(const fcitx::Rect &rect) {
        placing_ = true; // this is reported to us too
        input_.setCursorRect(rect, input_.scaleFactor());
        placing_ = false;
    }

    fcitx::InputContext &input_;
    fcitx::Rect start_, caret_;
    bool holds_ = false, placing_ = false;
};

} // namespace yinzi
