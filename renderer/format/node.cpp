#include "renderer/format/node.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "renderer/format/color.hpp"
#include "renderer/format/parse_json.hpp"

namespace shadelab {

Node::Node(const Json* value, const Json* fallback, const Type& type, std::string pointer)
    : value_(value != nullptr && !value->is_null() ? value : fallback),
      type_(value_ != nullptr ? type.matching(*value_) : nullptr),
      declared_(&type),
      pointer_(std::move(pointer)),
      given_(value != nullptr) {
    if (type_ == nullptr) {
        value_ = nullptr;
        type_ = &type;
    }
}

const Json* Node::find(const std::string& name) const {
    if (value_ == nullptr || !value_->is_object()) return nullptr;
    const auto found = value_->find(name);
    return found == value_->end() ? nullptr : &*found;
}

Node Node::operator[](std::string_view key) const {
    // `"outline": true` and an absent section both read as a record with every key at its default.
    static const Json anyRecord = Json::object();
    const Type* record = declared_->matching(anyRecord);
    const Key* declared = record != nullptr ? record->findKey(key) : nullptr;
    if (declared == nullptr) throw std::logic_error("the key " + pointerTo(pointer_, key) + " is not declared");
    return {find(declared->name), declared->fallback.get(), declared->type, pointerTo(pointer_, key)};
}

Node Node::operator[](size_t index) const {
    static const Json anyList = Json::array();
    const Json* item = index < size() ? &(*value_)[index] : nullptr;
    return {item, nullptr, declared_->matching(anyList)->item(index), pointerTo(pointer_, index)};
}

Node Node::member(const std::string& name) const {
    return {find(name), nullptr, type_->parts.at(0), pointerTo(pointer_, name)};
}

std::vector<std::string> Node::names() const {
    std::vector<std::string> names;
    if (value_ == nullptr || !value_->is_object()) return names;
    for (const auto& member : value_->get_ref<const Json::object_t&>()) names.push_back(member.first);
    return names;
}

size_t Node::size() const {
    return value_ != nullptr && value_->is_array() ? value_->size() : 0;
}

const Json& Node::json() const {
    static const Json nothing;
    return value_ != nullptr ? *value_ : nothing;
}

bool Node::boolean() const {
    return value_ != nullptr && value_->is_boolean() && value_->get<bool>();
}

double Node::number() const {
    return value_ != nullptr && value_->is_number() ? value_->get<double>() : 0;
}

std::string Node::text() const {
    return value_ != nullptr && value_->is_string() ? value_->get<std::string>() : "";
}

double Node::numberAt(size_t index) const {
    return index < size() && (*value_)[index].is_number() ? (*value_)[index].get<double>() : number();
}

dvec2 Node::vector2() const {
    return {numberAt(0), numberAt(1)};
}

dvec3 Node::vector3() const {
    return {numberAt(0), numberAt(1), numberAt(2)};
}

dmat4 Node::matrix() const {
    dmat4 matrix;
    for (int i = 0; i < 16; ++i) matrix[i / 4][i % 4] = numberAt(i);
    return matrix;
}

dvec3 Node::color(bool srgb) const {
    if (value_ == nullptr || !value_->is_string()) return vector3();
    const dvec3 stored = parseColor(text()).value_or(dvec3(0));
    return srgb ? decodeSrgb(stored) : stored;
}

size_t Node::choiceIndex() const {
    const auto found = std::find(type_->choices.begin(), type_->choices.end(), text());
    return found == type_->choices.end() ? 0 : found - type_->choices.begin();
}

}  // namespace shadelab
