// One input context and its session. What a key means is for the daemon to say.
#pragma once

#include <fcitx/event.h>
#include <fcitx/inputcontextproperty.h>
#include <fcitx/surroundingtext.h>

#include "link.h"
#include "panel.h"

namespace yinzi {

// The modes that follow the user from field to field. The script does so through the settings.
struct SharedModes {
    bool isPrivate = false;
};

inline bool isShift(const fcitx::Key &key) {
    return key.sym() == FcitxKey_Shift_L || key.sym() == FcitxKey_Shift_R;
}

// Sends an input context's events to its session, and draws the answers.
class Field : public fcitx::InputContextProperty, public fcitx::TrackableObject<Field> {
public:
    Field(fcitx::InputContext &input, fcitx::EventLoop &loop, Link &link, SharedModes &shared)
        : input_(input), link_(link), shared_(shared), anchor_(input),
          notice_(loop, [this] { show({}); }), pause_(loop, [this] { refine(); }) {}
    ~Field() override { close(); }

    Anchor &anchor() { return anchor_; }
    const Json &modes() const { return modes_; }
    bool isComposing() const { return unanswered_ || !shown_["preedit"].text.empty(); }
    bool isSensitive() const {
        return has(fcitx::CapabilityFlag::Sensitive) || has(fcitx::CapabilityFlag::Password);
    }

    void enter(const std::string &scheme, bool inChinese) {
        if (!session_ || session_->scheme != scheme) {
            close();
            modes_ = {};
            session_ = std::make_shared<Session>();
            session_->scheme = scheme;
            session_->onLost = [self = watch()] {
                if (Field *field = self.get()) field->commitShown();
            };
        }
        if (has(fcitx::CapabilityFlag::Password)) return;
        inChinese ? click("chinese") : ask("focus", flagMember("focused", true));
    }

    void key(fcitx::KeyEvent &event) {
        const fcitx::Key key = event.rawKey();
        if (has(fcitx::CapabilityFlag::Password) || (event.isRelease() && !isShift(key))) return;
        // The application must know of these at once, and they type nothing.
        const bool passes = key.isModifier() || key.sym() == FcitxKey_Caps_Lock;
        struct Outcome {
            bool late = false, handled = true;
        };
        const auto outcome = std::make_shared<Outcome>();
        ask("keysym",
            numberMember("keysym", key.sym()) +
                numberMember("modifiers", static_cast<uint32_t>(key.states())) +
                flagMember("release", event.isRelease()) + context(),
            [this, key, passes, outcome](const Json *view) {
                outcome->handled = view && (*view)["handled"].number;
                if (outcome->late && !outcome->handled && !passes) {
                    input_.forwardKey(key, false);
                    input_.forwardKey(key, true);
                }
            });
        link_.wait();
        // A key that is still unanswered is kept, and is forwarded if the answer says so.
        outcome->late = true;
        if (outcome->handled && !passes) event.filterAndAccept();
    }

    void click(const char *target, int index = 0) {
        ask("click", textMember("target", target) + numberMember("index", index));
    }

    // Fcitx5 or the application commits an application's own preedit when the focus goes.
    void leave(bool focusGone, bool sensitive) {
        // An application that does so may learn of its loss after we do: Qt 5 on X11 waits 0.1 s.
        // If we cleared its preedit meanwhile, it would have nothing to commit.
        leavesPreedit_ = focusGone && has(fcitx::CapabilityFlag::ClientUnfocusCommit);
        finish("focus", flagMember("focused", false), focusGone, sensitive);
        leavesPreedit_ = false;
    }

    // An application that asks for a reset has dealt with its own preedit.
    void reset() { finish("click", textMember("target", "text"), true, false); }

private:
    static constexpr long contextLength = 3000;
    static constexpr uint64_t noticeTime = 3 * second, pauseTime = 50 * millisecond;

    bool has(fcitx::CapabilityFlag flag) const { return input_.capabilityFlags().test(flag); }

    void close() {
        if (session_) link_.call({session_, "close", nullptr, nullptr});
    }

    void refine() {
        if (unanswered_) return; // the answer will set the timer again
        refining_ = true;
        ask("pause", "", [this](const Json *) { refining_ = false; });
    }

    std::string context() const {
        const fcitx::SurroundingText &around = input_.surroundingText();
        if (isSensitive() || !has(fcitx::CapabilityFlag::SurroundingText) || !around.isValid()) {
            return "";
        }
        const long cursor = std::min(around.cursor(), around.anchor());
        const size_t start = byteOffset(around.text(), cursor - contextLength);
        const auto left = around.text().substr(start, byteOffset(around.text(), cursor) - start);
        return fcitx::utf8::validate(left) ? textMember("context", left) : "";
    }

    // Ends the composition at once with the text that the user sees, and then tells the daemon.
    void finish(const char *method, const std::string &members, bool ownPreeditIsKept,
                bool sensitive) {
        // A verdict that has not been shown is no key, and must not add to the commit.
        const bool late = unanswered_ > (refining_ ? 1 : 0);
        if (late) committedEarly_ += shown_["preedit"].text;
        ownPreeditIsKept && showsOwnPreedit(input_) ? show({}) : commitShown();
        if (!session_ || (has(fcitx::CapabilityFlag::Password) && !sensitive)) return;
        ++finishing_;
        request(method, members, sensitive, [this, late](const Json *view, const std::string &) {
            if (view && late) commitRest((*view)["commit"].text);
            committedEarly_.clear();
            --finishing_;
        });
    }

    void ask(const char *method, const std::string &members,
             std::function<void(const Json *view)> then = nullptr) {
        request(method, members, false, [this, then](const Json *view, const std::string &fault) {
            if (finishing_) {
                if (view) commitRest((*view)["commit"].text);
            } else if (view) {
                commit((*view)["commit"].text);
                show(*view);
            } else {
                commitShown();
                Json notice;
                notice.names = {"message"};
                notice.items.emplace_back().text = fault;
                show(notice);
            }
            if (then) then(view);
        });
    }

    void request(const char *method, const std::string &members, bool sensitive,
                 decltype(Request::done) done) {
        if (!session_) return done(nullptr, "");
        sensitive = sensitive || isSensitive();
        const auto withModes = [members, sensitive, &shared = shared_] {
            return members + flagMember("learn", !sensitive && !shared.isPrivate) +
                   flagMember("follow_settings", true);
        };
        const auto answered = [self = watch(), session = session_, sensitive,
                               done](const Json *view, const std::string &fault) {
            if (!view) session->forget();
            if (Field *field = self.get()) {
                --field->unanswered_;
                if (view && session == field->session_) field->noteModes(*view, sensitive);
                done(view, fault);
            }
        };
        ++unanswered_;
        link_.call({session_, method, withModes, answered});
    }

    void noteModes(const Json &view, bool sensitive) {
        const auto differs = [&](const char *name) {
            return view[name].text != modes_[name].text || view[name].number != modes_[name].number;
        };
        if (!sensitive) shared_.isPrivate = view["private"].number;
        if (differs("english") || differs("scheme") || differs("script") || differs("private")) {
            modes_.names = {"english", "scheme", "script", "private"};
            modes_.items.clear();
            for (const auto &name : modes_.names) modes_.items.push_back(view[name]);
            input_.updateUserInterface(fcitx::UserInterfaceComponent::StatusArea);
        }
    }

    void commit(const std::string &text) {
        if (!text.empty()) input_.commitString(text);
    }

    void commitShown() {
        commit(shown_["preedit"].text);
        show({});
    }

    // Keys that were unanswered when the composition ended still count, but nothing counts twice.
    void commitRest(const std::string &text) {
        size_t same = 0;
        for (size_t end; same < text.size(); same = end) {
            end = same + byteOffset(text.substr(same), 1);
            if (committedEarly_.compare(0, end, text, 0, end) != 0) break;
        }
        committedEarly_.erase(0, same);
        commit(text.substr(same));
    }

    void show(const Json &view) {
        const bool unchanged = isBlank(shown_) && isBlank(view);
        shown_ = view;
        view["refinable"].number ? pause_.after(pauseTime) : pause_.cancel();
        if (unchanged) return; // and Fcitx5's own notices stay
        const bool composes = !view["preedit"].text.empty();
        if (!composes || !view["commit"].text.empty()) anchor_.release();
        if (composes && placesWindowItself(input_)) anchor_.hold();
        fillPanel(input_, view, [self = watch()](const char *target, int index) {
            if (Field *field = self.get()) field->click(target, index);
        });
        if (!leavesPreedit_) input_.updatePreedit();
        input_.updateUserInterface(fcitx::UserInterfaceComponent::InputPanel);
        const bool onlyNotice = !view["message"].text.empty() && view["preedit"].text.empty() &&
                                view["candidates"].items.empty();
        onlyNotice ? notice_.after(noticeTime) : notice_.cancel();
    }

    fcitx::InputContext &input_;
    Link &link_;
    SharedModes &shared_;
    Anchor anchor_;
    Timer notice_, pause_;
    std::shared_ptr<Session> session_;
    Json shown_, modes_;
    std::string committedEarly_;
    int unanswered_ = 0, finishing_ = 0;
    bool leavesPreedit_ = false, refining_ = false;
};

} // namespace yinzi
