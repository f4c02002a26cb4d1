#include "renderer/format/set_path.hpp"

#include <charconv>
#include <nlohmann/json.hpp>
#include <utility>

#include "renderer/base/text.hpp"
#include "renderer/format/parse_json.hpp"
#include "renderer/format/validate.hpp"

namespace shadelab {
namespace {

using Kind = Type::Kind;

std::string unescapePointerStep(std::string_view step) {
    std::string plain;
    for (size_t at = 0; at < step.size(); ++at) {
        const bool escaped = step.substr(at).starts_with("~0") || step.substr(at).starts_with("~1");
        plain += !escaped ? step[at] : step[++at] == '0' ? '~' : '/';
    }
    return plain;
}

Json parseValue(std::string_view text, const Limits& limits, Faults& faults) {
    try {
        return parseJson(text, limits, faults);
    } catch (const Problem& problem) {
        if (problem.status != 400) throw;
        if (!text.starts_with('[') && !text.starts_with('{')) return text;
        throw Problem(400, problem.code, "the value " + quote(text) + " to set is " + problem.detail);
    }
}

/// A place in the document that is being changed.
struct Cursor {
    Json* value;
    const Type* type;
    std::string pointer;
    std::string mistake{};
};

Cursor intoKey(const Cursor& at, const Type& container, const std::string& name) {
    if (!at.value->is_object()) *at.value = Json::object();
    Cursor next{nullptr, nullptr, pointerTo(at.pointer, name)};
    const Key* key = container.findKey(name);
    if (container.kind == Kind::Record && key == nullptr) {
        next.mistake = unknownKey(name, container);
        return next;
    }
    if (key != nullptr && key->fallback && !at.value->contains(name)) (*at.value)[name] = *key->fallback;
    next.value = &(*at.value)[name];
    next.type = key != nullptr ? &key->type : container.parts.data();
    return next;
}

Cursor intoItem(const Cursor& at, const Type& container, const std::string& step) {
    static const Type channel = types::number(0, 1);
    const bool color = container.kind == Kind::Color;
    // A grey, or a uniform scale, stands for the same number in every place.
    if (at.value->is_number()) *at.value = Json::array_t(color ? 3 : static_cast<size_t>(container.min), *at.value);

    size_t index = 0;
    const char* end = step.data() + step.size();
    const auto parsed = std::from_chars(step.data(), end, index);
    Cursor next{nullptr, nullptr, pointerTo(at.pointer, step)};
    if (!at.value->is_array()) {
        next.mistake = "there is no list at " + at.pointer + " to take an item from. Set the whole of it.";
    } else if (parsed.ec != std::errc() || parsed.ptr != end || index >= at.value->size() ||
               (container.kind == Kind::Tuple && index >= container.parts.size())) {
        next.mistake = "the list has " + std::to_string(at.value->size()) + " items, counted from 0, so " +
                       quote(step) + " names none.";
    } else {
        next.value = &(*at.value)[index];
        next.type = color ? &channel : &container.item(index);
    }
    return next;
}

Cursor stepInto(const Cursor& at, const std::string& step) {
    if (at.type->kind == Kind::Any ||
        (at.type->kind == Kind::Either && at.type->parts.back().kind == Kind::Unchecked)) {
        return {nullptr, nullptr, pointerTo(at.pointer, step), "set the whole of " + at.pointer + "."};
    }
    if (const Type* container = at.type->matching(Json::object())) return intoKey(at, *container, step);
    if (const Type* container = at.type->matching(Json::array())) return intoItem(at, *container, step);
    return {nullptr, nullptr, pointerTo(at.pointer, step),
            at.pointer + " is " + at.type->describe() + ", which has no part " + quote(step) + "."};
}

}  // namespace

std::vector<std::string> pathSteps(std::string_view path, const Limits& limits) {
    const bool pointer = path.starts_with('/');
    std::vector<std::string> steps;
    for (const std::string_view step : pointer ? split(path.substr(1), '/') : split(path, '.')) {
        steps.push_back(pointer ? unescapePointerStep(step) : std::string(step));
    }
    limits.check(&Limits::depth, static_cast<double>(steps.size()), "the path to set goes down");
    return steps;
}

bool readSetting(std::string_view setting, std::vector<std::string>& steps, Json& value, const Limits& limits,
                 Faults& faults) {
    if (setting.find('=') == std::string_view::npos || setting.starts_with('=')) {
        faults.addAlways("", "cannot set " + quote(setting) + ". Write path=value, as in image.width=640.");
        return false;
    }
    steps = pathSteps(trim(takeUntil(setting, '=')), limits);
    value = parseValue(setting, limits, faults);
    return true;
}

const Type* typeAt(const Type& type, const std::vector<std::string>& steps) {
    const Type* at = &type;
    for (const std::string& step : steps) {
        const Type* keyed = at->matching(Json::object());
        const Type* container = keyed != nullptr ? keyed : at->matching(Json::array());
        const Key* key = container != nullptr ? container->findKey(step) : nullptr;
        if (key == nullptr && (container == nullptr || container->parts.size() != 1)) return nullptr;
        at = key != nullptr ? &key->type : container->parts.data();
    }
    return at;
}

void setPath(Json& root, const Type& type, const std::vector<std::string>& steps, Json value, Faults& faults) {
    if (!root.is_object()) return;  // validation says what is wrong with it
    Cursor at{&root, &type, ""};
    Json* grandparent = nullptr;
    for (size_t i = 0; i < steps.size(); ++i) {
        const Cursor parent = std::exchange(at, stepInto(at, steps[i]));
        if (at.value == nullptr) {
            // An empty place that was made on the way would be a second mistake.
            if (parent.value->is_null() && grandparent->is_object()) grandparent->erase(steps[i - 1]);
            faults.addAlways(at.pointer, "cannot set this: " + at.mistake);
            return;
        }
        grandparent = parent.value;
    }
    // `name=12` means the string "12" where only a string will do.
    const bool wantsText = at.type->matching(value) == nullptr && value.is_primitive() && at.type->kind == Kind::Text;
    *at.value = wantsText ? Json(value.dump()) : std::move(value);
}

}  // namespace shadelab
