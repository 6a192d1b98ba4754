// As much JSON as the daemon speaks, so that building needs no package beyond Fcitx5's own.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <fcitx-utils/utf8.h>

namespace yinzi {

// A parsed value. What is missing reads as "", 0, false or empty.
struct Json {
    std::string text;
    long number = 0; // also 1 for true
    std::vector<Json> items;
    std::vector<std::string> names; // of the items, in an object

    const Json &operator[](std::string_view name) const {
        for (size_t index = 0; index < names.size(); ++index) {
            if (names[index] == name) return items[index];
        }
        return at(items.size());
    }

    const Json &at(size_t index) const {
        static const Json missing;
        return index < items.size() ? items[index] : missing;
    }
};

// A recursive-descent parser.
class JsonReader {
public:
    // Throws std::logic_error if the source is cut short or is no JSON.
    static Json read(std::string_view source) { return JsonReader(source).value(); }

private:
    explicit JsonReader(std::string_view source) : source_(source) {}

    char next() { return source_.at(place_++); }

    bool skip(char wanted) {
        place_ = source_.find_first_not_of(" \t\r\n", place_);
        if (source_.at(place_) != wanted) return false;
        ++place_;
        return true;
    }

    void expect(char wanted) {
        if (!skip(wanted)) throw std::invalid_argument("not JSON");
    }

    Json value() {
        Json json;
        if (skip('"')) {
            json.text = restOfString();
        } else if (skip('[')) {
            while (!skip(']')) {
                if (!json.items.empty()) expect(',');
                json.items.push_back(value());
            }
        } else if (skip('{')) {
            while (!skip('}')) {
                if (!json.items.empty()) expect(',');
                expect('"');
                json.names.push_back(restOfString());
                expect(':');
                json.items.push_back(value());
            }
        } else {
            const size_t end = source_.find_first_of(",]} \t\r\n", place_);
            const std::string word(source_.substr(place_, end - place_));
            json.number = word == "true" ? 1 : std::atol(word.c_str());
            place_ = end;
        }
        return json;
    }

    std::string restOfString() {
        constexpr std::string_view letters = "bfnrt\"\\/", meanings = "\b\f\n\r\t\"\\/";
        std::string text;
        for (char c = next(); c != '"'; c = next()) {
            if (c != '\\') {
                text += c;
            } else if ((c = next()) == 'u') {
                text += codePoint();
            } else {
                text += meanings.at(letters.find(c));
            }
        }
        return text;
    }

    // The daemon writes whole characters in UTF-8, so a surrogate is half of one. Neither that
    // nor NUL can go over D-Bus.
    std::string codePoint() {
        constexpr unsigned long firstSurrogate = 0xD800, lastSurrogate = 0xDFFF;
        const auto code = std::stoul(std::string(source_.substr(place_, 4)), nullptr, 16);
        place_ += 4;
        const bool invalid = code == 0 || (firstSurrogate <= code && code <= lastSurrogate);
        return invalid ? "\uFFFD" : fcitx::utf8::UCS4ToUTF8(code);
    }

    std::string_view source_;
    size_t place_ = 0;
};

inline std::string jsonString(std::string_view text) {
    std::string json = "\"";
    for (const unsigned char c : text) {
        if (c < ' ' || c == '"' || c == '\\') {
            char escape[sizeof "\\u0000"];
            std::snprintf(escape, sizeof escape, "\\u%04x", c);
            json += escape;
        } else {
            json += c;
        }
    }
    return json + '"';
}

// Members of an object, each with the comma that joins it to an earlier one.
inline std::string member(std::string_view name, const std::string &json) {
    return "," + jsonString(name) + ":" + json;
}
inline std::string textMember(std::string_view name, std::string_view text) {
    return member(name, jsonString(text));
}
inline std::string numberMember(std::string_view name, long long number) {
    return member(name, std::to_string(number));
}
inline std::string flagMember(std::string_view name, bool flag) {
    return member(name, flag ? "true" : "false");
}

} // namespace yinzi
