// Drawing one of the daemon's views on Fcitx5's input panel.
#pragma once

#include <algorithm>
#include <functional>

#include <fcitx/candidatelist.h>
#include <fcitx/inputcontext.h>
#include <fcitx/inputpanel.h>

#include "anchor.h"
#include "json.h"

namespace yinzi {

// Takes the `target` and `index` of the daemon's method `click`.
using Click = std::function<void(const char *target, int index)>;

// The daemon and surrounding text count characters, and the panel counts bytes.
inline size_t byteOffset(const std::string &text, long characters) {
    constexpr unsigned char tagBits = 0xC0, continuationTag = 0x80;
    for (size_t offset = 0; offset < text.size(); ++offset) {
        if ((text[offset] & tagBits) != continuationTag && characters-- <= 0) return offset;
    }
    return text.size();
}

// A row of the list.
class Candidate : public fcitx::CandidateWord {
public:
    Candidate(const Json &candidate, std::function<void()> pick) : pick_(std::move(pick)) {
        const auto &key = candidate["label"].text, &note = candidate["note"].text;
        setText(fcitx::Text(candidate["text"].text + (note.empty() ? "" : " " + note)));
        if (!key.empty()) label.append(key + ". ");
    }

    void select(fcitx::InputContext *) const override { std::function<void()>{pick_}(); }

    fcitx::Text label;

private:
    std::function<void()> pick_;
};

// The visible page. A click can replace it, so callbacks are copied before they are called.
class Page : public fcitx::CandidateList,
             public fcitx::PageableCandidateList,
             public fcitx::CursorMovableCandidateList {
public:
    Page(const Json &view, const Click &click)
        : click_(click), highlighted_(view["highlighted"].number), page_(view["page"].number),
          more_(view["more"].number), layout_(view["candidate_layout"].text) {
        for (const Json &candidate : view["candidates"].items) {
            const int index = candidates_.size();
            const auto pick = [click, index] { click("candidate", index); };
            candidates_.push_back(std::make_unique<Candidate>(candidate, pick));
        }
        setPageable(this);
        setCursorMovable(this);
    }

    const fcitx::Text &label(int index) const override { return candidates_.at(index)->label; }
    const fcitx::CandidateWord &candidate(int index) const override {
        return *candidates_.at(index);
    }
    int size() const override { return candidates_.size(); }
    int cursorIndex() const override { return highlighted_; }
    fcitx::CandidateLayoutHint layoutHint() const override {
        if (layout_ == "horizontal") return fcitx::CandidateLayoutHint::Horizontal;
        if (layout_ == "vertical") return fcitx::CandidateLayoutHint::Vertical;
        return fcitx::CandidateLayoutHint::NotSet;
    }

    bool hasPrev() const override { return page_ > 0; }
    bool hasNext() const override { return more_; }
    bool usedNextBefore() const override { return page_ > 0; }
    void prev() override { turn("pageup"); }
    void next() override { turn("pagedown"); }
    void prevCandidate() override { turn("up"); }
    void nextCandidate() override { turn("down"); }

private:
    void turn(const char *target) const { Click{click_}(target, 0); }

    Click click_;
    std::vector<std::unique_ptr<Candidate>> candidates_;
    int highlighted_, page_;
    bool more_;
    std::string layout_;
};

// With `pinsCaret` the caret stays at the start for as long as the user types at the end. That is
// a last resort for keeping the window still: Chromium leaves the caret there if it loses the focus.
inline fcitx::Text preeditOf(const Json &view, bool pinsCaret) {
    using fcitx::TextFormatFlag;
    const std::string &text = view["preedit"].text;
    const size_t cursor = byteOffset(text, view["cursor"].number);
    size_t start = byteOffset(text, view["marked"].at(0).number);
    size_t end = std::max(start, byteOffset(text, view["marked"].at(1).number));
    if (pinsCaret && cursor == 0 && start == end) {
        // A cursor that really is at the start has to look different.
        start = 0;
        end = byteOffset(text, 1);
    }
    fcitx::Text preedit;
    const auto append = [&](size_t from, size_t to, TextFormatFlag format) {
        if (from < to) preedit.append(text.substr(from, to - from), format);
    };
    append(0, start, TextFormatFlag::Underline);
    append(start, end, TextFormatFlag::HighLight);
    append(end, text.size(), TextFormatFlag::Underline);
    if (!text.empty()) preedit.setCursor(pinsCaret && cursor == text.size() ? 0 : cursor);
    return preedit;
}

inline bool showsOwnPreedit(const fcitx::InputContext &input) {
    return input.capabilityFlags().test(fcitx::CapabilityFlag::Preedit);
}

inline bool isBlank(const Json &view) {
    return view["preedit"].text.empty() && view["typed"].text.empty() &&
           view["message"].text.empty() && view["candidates"].items.empty();
}

inline void fillPanel(fcitx::InputContext &input, const Json &view, const Click &click) {
    fcitx::InputPanel &panel = input.inputPanel();
    panel.reset();
    if (showsOwnPreedit(input)) {
        panel.setClientPreedit(preeditOf(view, !placesWindowItself(input)));
    } else {
        panel.setPreedit(preeditOf(view, false));
    }
    const auto &typed = view["typed"].text, &message = view["message"].text;
    const std::string above = typed + (typed.empty() || message.empty() ? "" : "  ") + message;
    if (!above.empty()) panel.setAuxUp(fcitx::Text(above + (showsOwnPreedit(input) ? "" : "  ")));
    if (!view["candidates"].items.empty()) {
        panel.setCandidateList(std::make_unique<Page>(view, click));
    }
}

} // namespace yinzi
