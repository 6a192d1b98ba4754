// Yinzi's input methods for Fcitx5. `ime fcitx5 install` builds this file.
#include <dlfcn.h>

#include <cstdio>
#include <fstream>
#include <iterator>

#include <fcitx-config/configuration.h>
#include <fcitx/action.h>
#include <fcitx/addonfactory.h>
#include <fcitx/addonmanager.h>
#include <fcitx/inputcontextmanager.h>
#include <fcitx/inputmethodengine.h>
#include <fcitx/instance.h>
#include <fcitx/statusarea.h>
#include <fcitx/userinterfacemanager.h>

#include "field.h"

namespace yinzi {

using Fields = fcitx::FactoryFor<Field>;

static std::string outputOf(const std::string &command) {
    std::string output;
    if (FILE *pipe = popen(command.c_str(), "r")) {
        for (int c; (c = fgetc(pipe)) != EOF;) output += static_cast<char>(c);
        pclose(pipe);
    }
    return output;
}

// The install leaves setup.json beside this library: the socket, the commands and the messages.
// These differ between users, so a system-wide one only names a command that prints them.
static Json readSetup() {
    Dl_info library{};
    dladdr(reinterpret_cast<void *>(&readSetup), &library);
    std::string path = library.dli_fname ? library.dli_fname : "";
    std::ifstream file(path.erase(path.rfind('/') + 1) + "setup.json");
    try {
        const Json setup = JsonReader::read(std::string(std::istreambuf_iterator<char>(file), {}));
        const std::string &command = setup["printed_by"].text;
        return command.empty() ? setup : JsonReader::read(outputOf(command));
    } catch (const std::logic_error &) {
        throw std::runtime_error("setup.json is missing or damaged; 'ime doctor' may say why");
    }
}

// All that Fcitx5's configuration tool shows of us: a button that opens the settings page.
class SettingsButton : public fcitx::Configuration {
public:
    explicit SettingsButton(const Json &setup)
        : button_(this, "Settings", setup["labels"]["button"].text, setup["settings_line"].text) {}

    const char *typeName() const override { return "YinziSettings"; }

private:
    fcitx::ExternalOption button_;
};

// An item of the status area. `mode` is the target of the daemon's method `click`.
class ModeSwitch : public fcitx::Action {
public:
    ModeSwitch(const char *mode, const Json &labels, Fields &fields)
        : mode_(mode), labels_(labels), fields_(fields) {
        setCheckable(mode_ == "private");
    }

    std::string shortText(fcitx::InputContext *input) const override {
        return labels_[mode_].at(isOn(input)).text;
    }
    std::string icon(fcitx::InputContext *) const override { return ""; }
    bool isChecked(fcitx::InputContext *input) const override {
        return isCheckable() && isOn(input);
    }
    void activate(fcitx::InputContext *input) override {
        Field *field = input->propertyFor(&fields_);
        if (mode_ != "private" || !field->isSensitive()) field->click(mode_.c_str());
    }

private:
    bool isOn(fcitx::InputContext *input) const {
        const Json &value = input->propertyFor(&fields_)->modes()[mode_];
        return value.number || value.text == "simplified";
    }

    std::string mode_;
    const Json &labels_;
    Fields &fields_;
};

// Both input methods. Each input context has a Field of its own.
class Engine : public fcitx::InputMethodEngineV2 {
public:
    explicit Engine(fcitx::Instance &instance)
        : instance_(instance), setup_(readSetup()), button_(setup_),
          link_(instance.eventLoop(), setup_),
          fields_([this](fcitx::InputContext &input) {
              return new Field(input, instance_.eventLoop(), link_, shared_);
          }) {
        instance.inputContextManager().registerProperty("yinziField", &fields_);
        for (const char *mode : {"english", "script", "private"}) {
            switches_.push_back(std::make_unique<ModeSwitch>(mode, setup_["labels"], fields_));
            instance.userInterfaceManager().registerAction(std::string("yinzi-") + mode,
                                                           switches_.back().get());
        }
        settings_.setShortText(setup_["labels"]["settings"].text);
        settings_.setIcon("yinzi");
        settings_.connect<fcitx::SimpleAction::Activated>(
            [this](fcitx::InputContext *) { start(setup_["settings"]); });
        instance.userInterfaceManager().registerAction("yinzi-settings", &settings_);
        earlyKeys_ = instance.watchEvent(
            fcitx::EventType::InputContextKeyEvent, fcitx::EventWatcherPhase::PreInputMethod,
            [this](fcitx::Event &event) { claimShift(static_cast<fcitx::KeyEvent &>(event)); });
        caretReports_ = instance.watchEvent(
            fcitx::EventType::InputContextCursorRectChanged,
            fcitx::EventWatcherPhase::PreInputMethod, [this](fcitx::Event &event) {
                field(static_cast<fcitx::InputContextEvent &>(event)).anchor().noteCaret();
            });
    }

    void activate(const fcitx::InputMethodEntry &entry, fcitx::InputContextEvent &event) override {
        auto &status = event.inputContext()->statusArea();
        for (const auto &each : switches_) {
            status.addAction(fcitx::StatusGroup::InputMethod, each.get());
        }
        status.addAction(fcitx::StatusGroup::InputMethod, &settings_);
        const std::string &name = entry.uniqueName();
        // Whoever switches to us wants Chinese. A field that only gets the focus keeps its mode.
        const bool chosen = isSwitch(event) && !followsPasswordField(event);
        field(event).enter(name.substr(name.find('-') + 1), chosen);
    }

    void deactivate(const fcitx::InputMethodEntry &, fcitx::InputContextEvent &event) override {
        field(event).leave(event.type() == fcitx::EventType::InputContextFocusOut,
                           followsPasswordField(event));
    }

    void reset(const fcitx::InputMethodEntry &, fcitx::InputContextEvent &event) override {
        field(event).reset();
    }

    void keyEvent(const fcitx::InputMethodEntry &, fcitx::KeyEvent &event) override {
        field(event).key(event);
    }

    std::string subModeLabelImpl(const fcitx::InputMethodEntry &,
                                 fcitx::InputContext &input) override {
        return setup_["signs"][mode(input)].text;
    }

    std::string subModeIconImpl(const fcitx::InputMethodEntry &,
                                fcitx::InputContext &input) override {
        const std::string name = mode(input);
        return name.empty() ? "" : "yinzi-" + name;
    }

    const fcitx::Configuration *getConfig() const override { return &button_; }

private:
    static bool isSwitch(const fcitx::Event &event) {
        return event.type() == fcitx::EventType::InputContextSwitchInputMethod;
    }

    // Fcitx5 switches away from us just before a field becomes one for a password, and back after.
    static bool followsPasswordField(const fcitx::Event &event) {
        return isSwitch(event) &&
               static_cast<const fcitx::InputContextSwitchInputMethodEvent &>(event).reason() ==
                   fcitx::InputMethodSwitchedReason::CapabilityChanged;
    }

    // english, zhuyin or pinyin; empty until the daemon has answered.
    std::string mode(fcitx::InputContext &input) {
        const Json &modes = input.propertyFor(&fields_)->modes();
        return modes["english"].number ? "english" : modes["scheme"].text;
    }

    Field &field(fcitx::InputContextEvent &event) {
        return *event.inputContext()->propertyFor(&fields_);
    }

    // Fcitx5 takes a tap of left Shift to switch input methods. In mid-sentence that would commit,
    // and in our English mode it would not lead back to Chinese.
    void claimShift(fcitx::KeyEvent &event) {
        const fcitx::Key key = event.rawKey();
        const fcitx::KeyStates chord{fcitx::KeyState::Ctrl, fcitx::KeyState::Alt,
                                     fcitx::KeyState::Super};
        if (!isShift(key) || key.states().testAny(chord) ||
            instance_.inputMethodEngine(event.inputContext()) != this) {
            return;
        }
        Field &focused = field(event);
        if (!event.isRelease()) {
            shiftIsOurs_ = focused.isComposing() || focused.modes()["english"].number;
        }
        if (shiftIsOurs_) {
            focused.key(event);
            event.filter();
        }
    }

    fcitx::Instance &instance_;
    const Json setup_;
    SettingsButton button_;
    fcitx::SimpleAction settings_;
    SharedModes shared_;
    Link link_;
    Fields fields_;
    std::vector<std::unique_ptr<ModeSwitch>> switches_;
    std::unique_ptr<fcitx::HandlerTableEntry<fcitx::EventHandler>> earlyKeys_, caretReports_;
    bool shiftIsOurs_ = false;
};

// What Fcitx5 looks for in the library.
class Factory : public fcitx::AddonFactory {
public:
    fcitx::AddonInstance *create(fcitx::AddonManager *manager) override {
        return new Engine(*manager->instance());
    }
};

} // namespace yinzi

FCITX_ADDON_FACTORY(yinzi::Factory)
