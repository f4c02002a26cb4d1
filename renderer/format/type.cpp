#include "renderer/format/type.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "renderer/base/text.hpp"

namespace shadelab {
namespace {

using Kind = Type::Kind;

std::string describeRange(const Type& type) {
    const std::string min = formatNumber(type.min);
    const std::string max = formatNumber(type.max);
    if (type.min == type.max) return " equal to " + min;
    if (type.max < Type::largest) {
        return type.openRange ? " above " + min + " and below " + max : " from " + min + " to " + max;
    }
    if (type.min > -Type::largest) return type.openRange ? " above " + min : " of " + min + " or more";
    return "";
}

std::string describeList(const Type& type) {
    const Type& item = type.parts[0];
    std::string count;
    if (type.min == type.max) {
        count = formatNumber(type.min) + " ";
    } else if (type.max < Type::largest) {
        count = formatNumber(type.min) + " to " + formatNumber(type.max) + " ";
    } else if (type.min > 0) {
        count = formatNumber(type.min) + " or more ";
    }
    if (item.kind == Kind::Number) return "a list of " + count + "numbers" + describeRange(item);
    if (item.kind == Kind::Integer) return "a list of " + count + "whole numbers" + describeRange(item);
    return "a list of " + count + "items, each " + item.describe();
}

std::string describeParts(const Type& type, std::string_view separator) {
    std::vector<std::string> parts;
    parts.reserve(type.parts.size());
    for (const Type& part : type.parts) parts.push_back(part.describe());
    return join(parts, separator);
}

}  // namespace

const Key* Type::findKey(std::string_view key) const {
    const auto found = std::find_if(keys.begin(), keys.end(), [&](const Key& known) { return known.name == key; });
    return found == keys.end() ? nullptr : &*found;
}

const Type* Type::matching(const Json& value) const {
    const auto selfIf = [this](bool fits) { return fits ? this : nullptr; };
    switch (kind) {
        case Kind::Boolean: return selfIf(value.is_boolean());
        case Kind::Integer:
        case Kind::Number: return selfIf(value.is_number());
        case Kind::Text:
        case Kind::Choice: return selfIf(value.is_string());
        case Kind::Color: return selfIf(value.is_number() || value.is_string() || value.is_array());
        case Kind::List:
        case Kind::Tuple: return selfIf(value.is_array());
        case Kind::Record:
        case Kind::Unchecked:
        case Kind::Table: return selfIf(value.is_object());
        case Kind::Any: return selfIf(!value.is_null());
        case Kind::Reference: return target().matching(value);
        case Kind::Either:
            for (const Type& alternative : parts) {
                if (const Type* match = alternative.matching(value)) return match;
            }
    }
    return nullptr;
}

std::string Type::describe() const {
    switch (kind) {
        case Kind::Boolean: return "true or false";
        case Kind::Integer: return "a whole number" + describeRange(*this);
        case Kind::Number: return "a number" + describeRange(*this);
        case Kind::Text: return "a string";
        case Kind::Choice: return "one of \"" + join(choices, "\", \"") + "\"";
        case Kind::Color: return choices.empty() ? "a colour" : "a colour, or \"" + join(choices, "\", \"") + "\"";
        case Kind::List: return describeList(*this);
        case Kind::Tuple: return "[" + describeParts(*this, ", ") + "]";
        case Kind::Record: return name + " in braces";
        case Kind::Table: return "names in braces, each for " + parts[0].describe();
        case Kind::Either: return describeParts(*this, ", or ");
        case Kind::Unchecked:
        case Kind::Reference: return target().describe();
        case Kind::Any: return "a value";
    }
    return "";
}

Key::Key(std::string name, Type type, std::string_view fallback, std::string help)
    : name(std::move(name)), type(std::move(type)), required(fallback == mustBeGiven), help(std::move(help)) {
    if (!fallback.empty() && !required) this->fallback = std::make_shared<const Json>(Json::parse(fallback));
}

std::string Key::fallbackText() const {
    return fallback ? fallback->dump() : "";
}

namespace types {

Type boolean() {
    return {.kind = Kind::Boolean};
}
Type integer(double min, double max) {
    return {.kind = Kind::Integer, .min = min, .max = max};
}
Type number(double min, double max) {
    return {.kind = Kind::Number, .min = min, .max = max};
}
Type between(double min, double max) {
    return {.kind = Kind::Number, .min = min, .max = max, .openRange = true};
}
Type positive() {
    return between(0, Type::largest);
}
Type text() {
    return {.kind = Kind::Text};
}
Type choice(std::vector<std::string> choices) {
    return {.kind = Kind::Choice, .choices = std::move(choices)};
}
Type color(std::vector<std::string> otherWords) {
    return {.kind = Kind::Color, .choices = std::move(otherWords)};
}
Type list(Type item, double fewest, double most) {
    return {.kind = Kind::List, .min = fewest, .max = most, .parts = {std::move(item)}};
}
Type vector(int size) {
    return list(number(), size, size);
}
Type tuple(std::vector<Type> items) {
    const auto size = static_cast<double>(items.size());
    return {.kind = Kind::Tuple, .min = size, .max = size, .parts = std::move(items)};
}
Type record(std::string name, std::vector<Key> keys) {
    return {.kind = Kind::Record, .keys = std::move(keys), .name = std::move(name)};
}
Type table(Type item) {
    return {.kind = Kind::Table, .parts = {std::move(item)}};
}
Type either(std::vector<Type> alternatives) {
    return {.kind = Kind::Either, .parts = std::move(alternatives)};
}
Type reference(const Type& (*target)()) {
    return {.kind = Kind::Reference, .target = target};
}

Type any() {
    return {.kind = Kind::Any};
}

Type unchecked(const Type& (*target)()) {
    return {.kind = Kind::Unchecked, .target = target};
}

}  // namespace types
}  // namespace shadelab
