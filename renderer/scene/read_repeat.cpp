#include <nlohmann/json.hpp>

#include "renderer/scene/reading.hpp"
#include "renderer/shading/model.hpp"

namespace shadelab {
namespace {

constexpr std::array repeatAxes = {"x", "y", "z"};

/// One copy of a repeated object. `along` goes from 0 at the first copy to 1 at the last.
struct Copy {
    [[nodiscard]] std::shared_ptr<const Material> varied(const Material& original) const {
        Material material = original;
        for (int axis = 0; axis < 3; ++axis) {
            const Node ranges = repeat[repeatAxes[axis]];
            for (const std::string& name : ranges.names()) {
                const Parameter* parameter = material.shading.model->findParameter(name);
                if (parameter == nullptr || !repeat.json()[repeatAxes[axis]][name].is_array() || parameter->isTable() ||
                    parameter->kind == Parameter::Kind::Bool) {
                    continue;
                }
                const Value first = parameter->read(ranges[name][0], srgb);
                const Value last = parameter->read(ranges[name][1], srgb);
                if (parameter->kind == Parameter::Kind::Color) {
                    material.appearance.values[name] =
                        glm::mix(std::get<dvec3>(first), std::get<dvec3>(last), along[axis]);
                } else {
                    const double value = std::lerp(std::get<double>(first), std::get<double>(last), along[axis]);
                    material.appearance.values[name] =
                        parameter->kind == Parameter::Kind::Int ? std::round(value) : value;
                }
            }
        }
        return std::make_shared<Material>(material);
    }

    void vary(Object& object) const {
        if (auto* children = std::get_if<Group>(&object.content)) {
            for (Object& child : *children) vary(child);
        } else {
            object.material = varied(object.material ? *object.material : plain);
        }
    }

    const Node& repeat;
    const Material& plain;
    bool srgb;
    dvec3 along;
};

size_t textBytesOf(const Material& material) {
    size_t bytes = material.appearance.texture ? material.appearance.texture->file.name.size() : 0;
    for (const auto& value : material.appearance.values) {
        if (const auto* file = std::get_if<FileName>(&value.second)) bytes += file->name.size();
    }
    return bytes;
}

/// The user's text that each copy has for itself. A material is shared, unless it `varies`.
size_t textBytesOf(const Object& object, bool varies) {
    size_t bytes = object.name.size();
    if (const auto* children = std::get_if<Group>(&object.content)) {
        for (const Object& child : *children) bytes += textBytesOf(child, varies);
        return bytes;
    }
    if (const auto* file = std::get_if<FileName>(&object.content)) bytes += file->name.size();
    return bytes + (varies && object.material ? textBytesOf(*object.material) : 0);
}

}  // namespace

double copiesOf(const Node& object) {
    const dvec3 count = object["repeat"]["count"].vector3();
    return object["repeat"].hasValue() ? std::max(count.x * count.y * count.z, 1.0) : 1;
}

Object repeated(const Object& object, const Node& repeat, const Material& plain, const Reading& reading,
                double& copiedBytes) {
    const dvec3 count = repeat["count"].vector3();
    if (count.x * count.y * count.z < 1) return object;
    const bool varies =
        std::ranges::any_of(repeatAxes, [&](const char* axis) { return !repeat[axis].names().empty(); });
    copiedBytes += (count.x * count.y * count.z - 1) * static_cast<double>(textBytesOf(object, varies));
    reading.checkLimit(repeat, &Limits::file, copiedBytes, "repeated, the scene's names and data: URIs have");
    Group copies;
    for (dvec3 at(0); at.z < count.z; ++at.z) {
        for (at.y = 0; at.y < count.y; ++at.y) {
            for (at.x = 0; at.x < count.x; ++at.x) {
                Object& copy = copies.emplace_back(object);
                copy.transform =
                    translation((at - (count - 1.0) / 2.0) * repeat["spacing"].vector3()) * object.transform;
                if (varies) Copy{repeat, plain, reading.srgb, at / glm::max(count - 1.0, 1.0)}.vary(copy);
            }
        }
    }
    return {.pointer = object.pointer, .name = object.name, .content = std::move(copies)};
}

}  // namespace shadelab
