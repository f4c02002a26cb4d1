#pragma once

#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab {

using Json = nlohmann::json;

struct Key;

/// What a JSON value may be. A format is declared once as a tree of these, and validation, defaults, `--set`,
/// the JSON Schema and the manual's tables are all read from that tree.
struct Type {
    enum class Kind {
        Boolean,
        Integer,
        Number,
        Text,
        Choice,
        Color,
        List,
        Tuple,
        Record,
        Table,
        Either,
        Reference,
        Any,
        Unchecked
    };

    /// Keeps the squares and cubes of a user's numbers within a float.
    static constexpr double largest = 1e12;

    Kind kind = Kind::Text;
    double min = -largest;  ///< The least number, or the fewest items.
    double max = largest;
    bool openRange = false;  ///< `min` and `max` themselves are refused.
    std::vector<std::string> choices{};
    std::vector<Type> parts{};  ///< The item of a list or table, the items of a tuple, or the alternatives.
    std::vector<Key> keys;
    std::string name{};                 ///< Of a record: "a light".
    const Type& (*target)() = nullptr;  ///< Of a reference, which lets a type be shared or contain itself.

    [[nodiscard]] const Key* findKey(std::string_view key) const;

    /// This type with references followed and, among alternatives, the one that has the shape of `value`.
    /// Null if `value` has the wrong shape.
    [[nodiscard]] const Type* matching(const Json& value) const;

    /// The type of item `index` of a list or tuple.
    [[nodiscard]] const Type& item(size_t index) const { return parts[kind == Kind::Tuple ? index : 0]; }

    /// What is allowed, in words: "a number from 0 to 1".
    [[nodiscard]] std::string describe() const;
};

struct Key {
    /// `fallback` is the default as JSON text: empty for none, or `Key::mustBeGiven`.
    Key(std::string name, Type type, std::string_view fallback, std::string help);

    static constexpr std::string_view mustBeGiven = "required";

    /// The default as JSON, or nothing if there is none.
    [[nodiscard]] std::string fallbackText() const;

    std::string name;
    Type type;
    std::shared_ptr<const Json> fallback;
    bool required;
    std::string help;
};

namespace types {

Type boolean();
Type integer(double min, double max = Type::largest);
Type number(double min = -Type::largest, double max = Type::largest);
Type between(double min, double max);  ///< A number, with both ends refused.
Type positive();
Type text();
Type choice(std::vector<std::string> choices);
Type color(std::vector<std::string> otherWords = {});
Type list(Type item, double fewest = 0, double most = Type::largest);
Type vector(int size);
Type tuple(std::vector<Type> items);
Type record(std::string name, std::vector<Key> keys);
Type table(Type item);
Type either(std::vector<Type> alternatives);
Type reference(const Type& (*target)());
Type any();

/// A record that is held against `target` only later, when it has been changed.
Type unchecked(const Type& (*target)());

}  // namespace types
}  // namespace shadelab
