#include "tests/fuzz/json_mutator.hpp"

#include <nlohmann/json.hpp>
#include <random>

#include "renderer/base/text.hpp"
#include "renderer/scene/keys.hpp"

namespace shadelab::fuzz {
namespace {

using Kind = Type::Kind;

class Mutator {
public:
    explicit Mutator(unsigned seed) : random_(seed) {}

    size_t below(size_t count) { return random_() % count; }

    void change(Json& value, const Type& declared) {
        const Type* match = declared.matching(value);
        const Type& type = match == nullptr ? anything_ : match->kind == Kind::Unchecked ? match->target() : *match;
        if (!value.is_structured() || below(24) == 0) {
            value = &type == &anything_ && value.is_number() && below(8) > 0 ? number(type) : invent(declared, 0);
        } else if (value.empty() || below(3) == 0) {
            grow(value, type, 0);
        } else {
            const size_t index = below(value.size());
            const auto part = std::next(value.begin(), static_cast<ptrdiff_t>(index));
            if (below(12) == 0) return void(value.erase(part));
            change(*part, partOf(type, value.is_object() ? part.key() : "", index));
        }
    }

    std::string setting(const Type& format) {
        const Type* type = &format;
        const std::string steps = path(type);
        return steps + "=" + invent(*type, 0).dump();
    }

private:
    template <class List>
    const auto& oneOf(const List& list) {
        return list[below(list.size())];
    }

    [[nodiscard]] const Type& partOf(const Type& type, const std::string& name, size_t index) const {
        if (const Key* key = type.findKey(name)) return key->type;
        return type.parts.empty() ? anything_ : type.item(index % type.parts.size());
    }

    /// Follows references, and takes one of the alternatives.
    const Type& settle(const Type& type) {
        if (type.target != nullptr) return settle(type.target());
        return type.kind == Kind::Either ? settle(oneOf(type.parts)) : type;
    }

    /// Moves `type` to what the path leads to.
    std::string path(const Type*& type) {
        Strings steps;
        do {
            const Type& at = settle(*type);
            if (at.keys.empty() && at.parts.empty()) break;
            steps.push_back(!at.keys.empty()         ? oneOf(at.keys).name
                            : at.kind == Kind::Table ? oneOf(names_)
                                                     : std::to_string(below(3) / 2));
            type = &partOf(at, steps.back(), 0);
        } while (below(8) > 0);
        return join(steps, ".");
    }

    Json number(const Type& type) {
        static const std::vector<double> edges = {0,    -1,   0.5, 1e-6, 1e-30,      1e-300,     5e-324, 90,   180,
                                                  -360, 1000, 1e6, 1e12, 2147483648, 4294967297, -1e12,  1e19, 1e308};
        const double chosen = below(2) == 0   ? static_cast<double>(below(5))
                              : below(4) == 0 ? oneOf(std::array{type.min, type.max})
                                              : oneOf(edges);
        const bool whole = chosen == std::floor(chosen) && std::abs(chosen) < 1e15;
        return whole ? Json(static_cast<int64_t>(chosen)) : Json(chosen);
    }

    std::string text() {
        const Type* scene = &sceneType();
        return below(3) == 0 ? path(scene) : oneOf(names_);
    }

    void grow(Json& value, const Type& type, int depth) {
        if (value.is_array()) {
            const bool again = !value.empty() && below(2) == 0;
            value.push_back(again ? Json(oneOf(value)) : invent(partOf(type, "", value.size()), depth + 1));
        } else {
            const std::string name = type.keys.empty() ? text() : oneOf(type.keys).name;
            value[name] = invent(partOf(type, name, 0), depth + 1);
        }
    }

    Json invent(const Type& declared, int depth) {
        const Type& type = settle(declared.kind == Kind::Any || below(40) == 0 ? usual_ : declared);
        switch (type.kind) {
            case Kind::Boolean: return below(2) == 0;
            case Kind::Integer:
            case Kind::Number: return number(type);
            case Kind::Text: return text();
            case Kind::Choice: return oneOf(type.choices);
            case Kind::Color: return oneOf(std::array<Json, 4>{0, "#f80", "navy", Json{1, 0.5, 0}});
            case Kind::List:
            case Kind::Tuple:
            case Kind::Record:
            case Kind::Table: return container(type, depth);
            default: return nullptr;
        }
    }

    Json container(const Type& type, int depth) {
        const bool list = type.kind == Kind::List || type.kind == Kind::Tuple;
        Json value = list ? Json::array() : Json::object();
        if (depth > 4) return value;
        for (const Key& key : type.keys) {
            if (key.required) value[key.name] = invent(key.type, depth + 1);
        }
        const auto fewest = list ? static_cast<size_t>(std::max(type.min, 0.0)) : 0;
        for (size_t n = fewest + (type.min == type.max ? 0 : below(3)); n > 0; --n) grow(value, type, depth);
        return value;
    }

    std::minstd_rand random_;
    const Type anything_ = types::any();
    const Type usual_ =
        types::either({types::number(), types::number(), types::text(), types::boolean(), types::color(),
                       types::vector(3), types::list(types::any()), types::table(types::any())});
    const Strings names_ = {"",     "m",        "m",        "gold",    "missing", "mesh.obj", "scene.json",
                            "a/~b", "x_{}^{2}", "<\u00e9&", "data:,v", "0",       "toon",     std::string(600, 'k')};
};

}  // namespace

std::optional<std::string> mutateJson(const Target& target, std::string_view input, unsigned seed) {
    Mutator mutator(seed);
    Strings pieces = piecesOf(input);
    if (target.format != nullptr && mutator.below(8) == 0) {
        pieces.resize(std::min<size_t>(pieces.size(), 3));
        pieces.push_back(mutator.setting(*target.format));
        return join(pieces, nextPiece);
    }
    std::string& piece = pieces[target.format != nullptr ? 0 : mutator.below(pieces.size())];
    Json document = Json::parse(piece, nullptr, false, true);
    if (!document.is_structured()) return std::nullopt;
    mutator.change(document, target.format != nullptr ? *target.format : types::any());
    piece = document.dump();
    return join(pieces, nextPiece);
}

}  // namespace shadelab::fuzz
