#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "renderer/base/math.hpp"
#include "renderer/format/type.hpp"

namespace shadelab {

/// A place in a validated document. It reads as the user's value, else as the declared default, else as zero or empty.
class Node {
public:
    Node(const Json& root, const Type& type) : Node(&root, nullptr, type, "") {}

    /// A key of a record. Throws `std::logic_error` if the type declares no such key.
    Node operator[](std::string_view key) const;
    Node operator[](size_t index) const;

    /// The member `name` of a table.
    [[nodiscard]] Node member(const std::string& name) const;
    [[nodiscard]] std::vector<std::string> names() const;
    [[nodiscard]] size_t size() const;

    /// Whether the user wrote this key, even with a value that was refused.
    [[nodiscard]] bool given() const { return given_; }
    /// Whether there is anything to read: a valid value, or a default.
    [[nodiscard]] bool hasValue() const { return value_ != nullptr; }
    /// Which alternative the value is.
    [[nodiscard]] bool is(Type::Kind kind) const { return hasValue() && type_->kind == kind; }
    [[nodiscard]] const std::string& pointer() const { return pointer_; }

    /// The value as it is, or null.
    [[nodiscard]] const Json& json() const;
    [[nodiscard]] bool boolean() const;
    [[nodiscard]] double number() const;
    [[nodiscard]] int64_t integer() const { return static_cast<int64_t>(number()); }
    [[nodiscard]] std::string text() const;
    [[nodiscard]] dvec2 vector2() const;
    /// A lone number stands for three of itself.
    [[nodiscard]] dvec3 vector3() const;
    [[nodiscard]] dmat4 matrix() const;
    /// A linear colour. With `srgb`, hex and named colours are decoded; numbers never are.
    [[nodiscard]] dvec3 color(bool srgb) const;

    /// A choice as an enum whose values are declared in the same order.
    template <class Enum>
    [[nodiscard]] Enum choice() const {
        return static_cast<Enum>(choiceIndex());
    }

private:
    Node(const Json* value, const Json* fallback, const Type& type, std::string pointer);

    [[nodiscard]] size_t choiceIndex() const;
    [[nodiscard]] double numberAt(size_t index) const;
    [[nodiscard]] const Json* find(const std::string& name) const;

    const Json* value_;
    const Type* type_;  ///< The alternative of `declared_` that the value is.
    const Type* declared_;
    std::string pointer_;
    bool given_;
};

}  // namespace shadelab
