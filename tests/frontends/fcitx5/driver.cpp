// Fcitx5 with its test front end. Each line of input is a JSON array: a field's name, a command
// and its argument. Each line of output says what that field and its panel then show.
#include <fcntl.h>
#include <unistd.h>

#include <iostream>
#include <map>

#include <fcitx-utils/event.h>
#include <fcitx/action.h>
#include <fcitx/addonmanager.h>
#include <fcitx/focusgroup.h>
#include <fcitx/inputcontextmanager.h>
#include <fcitx/inputmethodengine.h>
#include <fcitx/inputmethodmanager.h>
#include <fcitx/inputpanel.h>
#include <fcitx/instance.h>
#include <fcitx/statusarea.h>
#include <fcitx/userinterfacemanager.h>

#include "json.h"
#include "testfrontend_public.h"

using namespace fcitx;
using namespace yinzi;

std::map<std::string, ICUUID> fields;
std::map<InputContext *, std::string> received, sentPreedit;
FocusGroup *x11;
bool accepted;

void receiveKey(InputContext *input, const Key &key) {
    const auto name = key.toString();
    if (!key.isModifier()) received[input] += key.isSimple() ? Key::keySymToUTF8(key.sym()) : "<" + name + ">";
}

// What the configuration tool would run.
std::string buttonCommand(Instance &instance) {
    RawConfig description;
    instance.addonManager().addon("yinzi", true)->getConfig()->dumpDescription(description);
    return *description.valueByPath("YinziSettings/Settings/External");
}

std::string describe(Instance &instance, InputContext *input) {
    const auto &panel = input->inputPanel();
    const Text &preedit = panel.clientPreedit();
    std::string marked, candidates, labels, menu;
    for (size_t index = 0; index < preedit.size(); ++index) {
        if (preedit.formatAt(index).test(TextFormatFlag::HighLight)) marked += preedit.stringAt(index);
    }
    const auto list = panel.candidateList();
    for (int index = 0; list && index < list->size(); ++index) {
        candidates += list->candidate(index).text().toString() + "\n";
        labels += list->label(index).toString();
    }
    for (Action *action : input->statusArea().actions(StatusGroup::InputMethod)) {
        if (!action->isCheckable() || action->isChecked(input)) menu += action->shortText(input) + "\n";
    }
    auto *engine = instance.inputMethodEngine(input);
    return "{\"text\":" + jsonString(received[input]) + textMember("preedit", preedit.toString()) +
           numberMember("cursor", preedit.cursor()) + textMember("marked", marked) +
           textMember("panel_preedit", panel.preedit().toString()) +
           textMember("above", panel.auxUp().toString()) + textMember("candidates", candidates) +
           textMember("labels", labels) + textMember("menu", menu) +
           flagMember("has_previous", list && list->toPageable()->hasPrev()) +
           flagMember("has_next", list && list->toPageable()->hasNext()) +
           textMember("sign", engine ? engine->subModeLabel(*instance.inputMethodEntry(input), *input) : "") +
           textMember("sent_preedit", sentPreedit[input]) +
           numberMember("window_x", input->cursorRect().left()) +
           textMember("icon", instance.inputMethodIcon(input)) +
           numberMember("layout", list ? static_cast<int>(list->layoutHint()) : 0) +
           textMember("button", buttonCommand(instance)) + "}";
}

std::string obey(Instance &instance, const Json &line) {
    auto *frontend = instance.addonManager().addon("testfrontend");
    const auto &name = line.at(0).text, &command = line.at(1).text;
    const Json &argument = line.at(2);
    if (!fields.count(name)) fields[name] = frontend->call<ITestFrontend::createInputContext>(name);
    auto *input = instance.inputContextManager().findByUUID(fields[name]);
    const auto list = input->inputPanel().candidateList();
    if (command == "press" || command == "release") {
        const Key key(argument.text);
        frontend->call<ITestFrontend::keyEvent>(fields[name], key, command == "release");
        if (command == "press" && !accepted) receiveKey(input, key);
    } else if (command == "flags") {
        input->setCapabilityFlags(CapabilityFlags(static_cast<uint64_t>(argument.number)));
    } else if (command == "use") {
        input->focusIn();
        instance.setCurrentInputMethod(input, argument.text, false);
    } else if (command == "x11") {
        input->setFocusGroup(x11);
        input->focusIn();
    } else if (command == "caret") {
        input->setCursorRect(Rect().setPosition(argument.number, line.at(3).number).setSize(1, 20));
    } else if (command == "focus") {
        input->focusIn();
    } else if (command == "surround") {
        input->surroundingText().setText(argument.text, line.at(3).number, line.at(3).number);
    } else if (command == "blur") {
        input->focusOut();
    } else if (command == "reset") {
        input->reset();
    } else if (command == "pick") {
        list->candidate(argument.number).select(input);
    } else if (command == "next") {
        list->toPageable()->next();
    } else if (command == "previous") {
        list->toPageable()->prev();
    } else if (command == "switch") {
        instance.userInterfaceManager().lookupAction(argument.text)->activate(input);
    } else if (command == "destroy") {
        input->focusOut();
        frontend->call<ITestFrontend::destroyInputContext>(fields[name]);
        fields.erase(name);
        received.erase(input);
        return "{}";
    }
    return describe(instance, input);
}

int main(int argc, char **argv) {
    // What the addon starts inherits standard output, so the answers get a descriptor of their own.
    const int answers = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    Instance instance(argc, argv);
    instance.addonManager().registerDefaultLoader(nullptr);
    FocusGroup group("x11:", instance.inputContextManager());
    x11 = &group;
    const auto commits = instance.watchEvent(
        EventType::InputContextCommitString, EventWatcherPhase::PreInputMethod, [](Event &event) {
            auto &commit = static_cast<CommitStringEvent &>(event);
            received[commit.inputContext()] += commit.text();
        });
    const auto preedits = instance.watchEvent(
        EventType::InputContextUpdatePreedit, EventWatcherPhase::PreInputMethod, [](Event &event) {
            auto *input = static_cast<InputContextEvent &>(event).inputContext();
            sentPreedit[input] = input->inputPanel().clientPreedit().toString();
        });
    const auto forwards = instance.watchEvent(
        EventType::InputContextForwardKey, EventWatcherPhase::PreInputMethod, [](Event &event) {
            auto &key = static_cast<ForwardKeyEvent &>(event);
            if (!key.isRelease()) receiveKey(key.inputContext(), key.rawKey());
        });
    // An accepted key is filtered, and so never gets to the last phase.
    const auto first = instance.watchEvent(EventType::InputContextKeyEvent,
                                           EventWatcherPhase::PreInputMethod,
                                           [](Event &) { accepted = true; });
    const auto last = instance.watchEvent(EventType::InputContextKeyEvent,
                                          EventWatcherPhase::PostInputMethod,
                                          [](Event &) { accepted = false; });
    const auto commands = instance.eventLoop().addIOEvent(
        STDIN_FILENO, IOEventFlag::In, [&](EventSourceIO *, int, IOEventFlags) {
            if (std::string line; std::getline(std::cin, line)) {
                dprintf(answers, "%s\n", obey(instance, JsonReader::read(line)).c_str());
            } else {
                instance.exit();
            }
            return true;
        });
    return instance.exec();
}
