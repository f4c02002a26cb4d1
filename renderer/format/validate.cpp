#include "renderer/format/validate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "renderer/base/text.hpp"
#include "renderer/format/color.hpp"
#include "renderer/format/parse_json.hpp"

namespace shadelab {
namespace {

using Kind = Type::Kind;

/// Where the validator is. The pointer is only spelled out for a mistake: a mesh has millions of values.
struct Place {
    const Place* parent = nullptr;
    const std::string* key = nullptr;
    size_t index = 0;

    [[nodiscard]] std::string pointer() const {
        if (parent == nullptr) return "";
        return key != nullptr ? pointerTo(parent->pointer(), *key) : pointerTo(parent->pointer(), index);
    }
};

std::string show(const Json& value) {
    if (value.is_string()) return quote(value.get_ref<const std::string&>());
    if (value.is_array()) return "a list of " + std::to_string(value.size());
    if (value.is_object()) return "keys in braces";
    return value.is_number() ? formatNumber(value.get<double>()) : value.dump();
}

std::string expected(const Type& type, const Json& value) {
    std::string detail = "expected " + type.describe() + ", but found " + show(value) + ".";
    if (value.is_string()) {
        const Json unquoted = Json::parse(value.get<std::string>().substr(0, 64), nullptr, false);
        if (unquoted.is_primitive() && type.matching(unquoted) != nullptr) detail += " Leave out the quotes.";
    }
    return detail;
}

std::string numberMistake(const Json& value, const Type& type) {
    const auto number = value.get<double>();
    if (std::abs(number) > Type::largest) return show(value) + " is too large: no number may be beyond 1e12.";
    const bool inside = type.openRange ? number > type.min && number < type.max  //
                                       : number >= type.min && number <= type.max;
    return inside && (type.kind == Kind::Number || number == std::floor(number)) ? "" : expected(type, value);
}

std::string choiceMistake(Json& value, const Type& type) {
    const std::string name = canonicalName(value.get_ref<const std::string&>());
    if (std::find(type.choices.begin(), type.choices.end(), name) == type.choices.end()) {
        return expected(type, value) + didYouMean(name, type.choices);
    }
    value = name;
    return "";
}

std::string colorMistake(Json& value, const Type& type) {
    const std::string forms = R"(A colour is a number or [r, g, b] in 0..1, "#rgb", "#rrggbb" or a CSS name.)";
    if (value.is_string()) {
        const auto& text = value.get_ref<const std::string&>();
        if (parseColor(text) || choiceMistake(value, type).empty()) return "";
        std::vector<std::string> names = colorNames();
        names.insert(names.end(), type.choices.begin(), type.choices.end());
        const std::string hint =
            parseColor("#" + text) ? " Did you mean " + quote("#" + text) + "?" : didYouMean(text, names);
        return show(value) + " is no colour. " + forms + hint;
    }
    const bool triple = value.is_array() && value.size() == 3;
    double highest = 0;
    for (const Json& channel : value) {
        if (triple && !channel.is_number())
            return "each of r, g and b must be a number, but one is " + show(channel) + ".";
        if (!channel.is_number() || (value.is_array() && !triple)) return "found " + show(value) + ". " + forms;
        if (channel.get<double>() < 0) return "a colour cannot be negative. " + forms;
        highest = std::max(highest, channel.get<double>());
    }
    if (highest <= 1) return "";

    std::vector<std::string> scaled;
    for (const Json& channel : value) scaled.push_back(fmt::format("{:.3g}", channel.get<double>() / 255));
    const std::string cure = triple ? "[" + join(scaled, ", ") + "]" : scaled[0];
    const std::string fromBytes = highest <= 255 ? " If that is on a scale to 255, write " + cure + "." : "";
    return "colours go from 0 to 1, but found " + formatNumber(highest) + "." + fromBytes +
           (highest < 16 ? " To brighten a light, raise its \"intensity\"." : "");
}

class Validator {
public:
    explicit Validator(Faults& faults) : faults_(faults) {}

    void check(Json& value, const Type& declared, const Place& place) {
        if (faults_.full()) {
            value = nullptr;  // a reader trusts whatever is left
            return;
        }
        const Type* type = declared.matching(value);
        const std::string mistake = type == nullptr ? expected(declared, value) : mistakeIn(value, *type, place);
        if (mistake.empty()) return;
        faults_.addAlways(place.pointer(), mistake);
        value = nullptr;
    }

private:
    std::string mistakeIn(Json& value, const Type& type, const Place& place) {
        switch (type.kind) {
            case Kind::Integer:
            case Kind::Number: return numberMistake(value, type);
            case Kind::Choice: return choiceMistake(value, type);
            case Kind::Color: return colorMistake(value, type);
            case Kind::List:
            case Kind::Tuple: return listMistake(value, type, place);
            case Kind::Record: checkRecord(value, type, place); return "";
            case Kind::Table:
                for (auto& [name, item] : value.get_ref<Json::object_t&>()) check(item, type.parts[0], {&place, &name});
                return "";
            default: return "";
        }
    }

    std::string listMistake(Json& value, const Type& type, const Place& place) {
        const auto size = static_cast<double>(value.size());
        if (size < type.min || size > type.max) return expected(type, value);
        for (size_t index = 0; index < value.size(); ++index) {
            check(value[index], type.item(index), {&place, nullptr, index});
        }
        return "";
    }

    void checkRecord(Json& value, const Type& type, const Place& place) {
        for (auto& [name, member] : value.get_ref<Json::object_t&>()) {
            if (const Key* key = type.findKey(name)) {
                check(member, key->type, {&place, &name});
            } else if (!faults_.full()) {
                faults_.addAlways(pointerTo(place.pointer(), name), unknownKey(name, type));
            }
        }
        for (const Key& key : type.keys) {
            if (!key.required || value.contains(key.name)) continue;
            faults_.addAlways(pointerTo(place.pointer(), key.name),
                              type.name + " needs " + quote(key.name) + ": " + key.type.describe() + ".");
        }
    }

    Faults& faults_;
};

}  // namespace

std::string unknownKey(const std::string& name, const Type& record) {
    std::vector<std::string> names;
    names.reserve(record.keys.size());
    for (const Key& key : record.keys) names.push_back(key.name);
    return "unknown key " + quote(name) + "." + didYouMean(name, names) + " The keys of " + record.name + " are " +
           join(names, ", ") + ".";
}

void validate(Json& value, const Type& type, Faults& faults) {
    Validator(faults).check(value, type, {});
}

}  // namespace shadelab
