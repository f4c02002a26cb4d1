#include "tests/reference/random_scenes.hpp"

#include "tests/support/jobs.hpp"

namespace shadelab::test {
namespace {

/// Three quarters of a ball without its poles, so that both sides show. Its quads are flat.
Json bowl(bool quads) {
    constexpr int columns = 6;
    constexpr int rows = 4;
    Json mesh;
    for (int j = 0; j <= rows; ++j) {
        for (int i = 0; i <= columns; ++i) {
            const double t = glm::radians(20.0 + 140.0 * j / rows);
            const double p = glm::radians(270.0 * i / columns);
            mesh["positions"].push_back({std::sin(t) * std::sin(p), std::cos(t), std::sin(t) * std::cos(p)});
            if (i == columns || j == rows) continue;
            const int a = j * (columns + 1) + i;
            const int b = a + columns + 1;
            mesh["faces"].push_back(quads ? Json{a, b, b + 1, a + 1} : Json{a, b, b + 1});
            if (!quads) mesh["faces"].push_back({b + 1, a + 1, a});
        }
    }
    mesh["normals"] = mesh["positions"];
    return mesh;
}

}  // namespace

double RandomScenes::number(double low, double high) {
    return low + (high - low) * static_cast<double>(random_()) / 4294967296.0;
}

Json RandomScenes::triple(double low, double high) {
    return {number(low, high), number(low, high), number(low, high)};
}

dvec3 RandomScenes::upward(double lowest) {
    const double z = number(lowest, 1);
    const double turn = glm::radians(number(0, 360));
    return {std::sqrt(1 - z * z) * dvec2(std::cos(turn), std::sin(turn)), z};
}

dvec3 RandomScenes::direction() {
    return upward(-1);
}

dvec3 RandomScenes::place(double nearest, double farthest) {
    const double distance = number(nearest, farthest);  // apart, since compilers take operands in either order
    return direction() * distance;
}

Json RandomScenes::material() {
    return {
        {"diffuse", triple(0.1, 0.9)},   {"ambient", triple(0, 1)},          {"specular", triple(0, 0.7)},
        {"emission", triple(0, 0.08)},   {"shininess", number(1, 120)},      {"normalized", chance(0.25)},
        {"transmission", triple(0, 1)},  {"sigma", number(0, 90)},           {"roughness", number(0.2, 1)},
        {"metalness", number(0, 1)},     {"roughness_u", number(0.15, 0.7)}, {"roughness_v", number(0.15, 0.7)},
        {"rotation", number(-400, 400)}, {"smoothness", number(0, 0.95)},    {"bands", static_cast<int>(number(2, 7))},
        {"highlight", number(0.1, 0.9)}, {"cool", triple(0, 0.4)},           {"warm", triple(0, 0.4)},
        {"cool_mix", number(0, 0.5)},    {"warm_mix", number(0, 0.5)}};
}

Json RandomScenes::light(const std::string& type) {
    const dvec3 position = place(5, 8);
    Json light = {{"type", type},
                  {"ambient", triple(0, 0.1)},
                  {"diffuse", triple(0.2, 0.7)},
                  {"specular", triple(0.2, 0.7)},
                  {"intensity", number(0.6, 1.3)},
                  {"space", type == "directional" && chance(0.5) ? "camera" : "world"}};
    if (type == "directional" || type == "spot") light["direction"] = toJson(direction() - position);
    if (type == "directional") return light;
    light["position"] = toJson(position);
    light["attenuation"] = {number(0.5, 1), number(0, 0.05), number(0, 0.01)};
    if (type == "spot") light.update({{"cutoff", number(12, 40)}, {"exponent", number(0, 20)}});
    if (type == "area") light.update({{"u", triple(-2, 2)}, {"v", triple(-2, 2)}, {"samples", {2, 3}}});
    return light;
}

Json RandomScenes::object(int index, Objects objects) {
    constexpr std::array shapes = {"sphere", "box", "plane", "cylinder", "cone", "torus"};
    Json object = {{"material", material()}, {"back_material", material()}, {"rotate", triple(-180, 180)}};
    for (int axis = 0; axis < 3; ++axis) object["scale"].push_back(number(0.5, 1.2) * (chance(0.3) ? -1 : 1));
    object["translate"] = toJson(place(0.8, 1.8));
    if (objects == Objects::Shapes) {
        object["shape"] = index == 0 ? "sphere" : shapes.at(random_() % shapes.size());
    } else {
        object["mesh"] = bowl(objects == Objects::Quads);
    }
    return object;
}

Json RandomScenes::scene(const std::string& model, const std::string& interpolation, Objects objects) {
    Json scene = {
        {"image", {{"width", 200}, {"height", 150}, {"antialias", chance(0.5)}}},
        {"camera",
         {{"position", toJson(direction() * 7.0)}, {"target", triple(-0.3, 0.3)}, {"up", toJson(direction())}}},
        {"shading", {{"model", model}, {"interpolation", interpolation}}},
        {"ambient", triple(0, 0.15)}};
    scene["camera"].update(chance(0.25) ? Json{{"projection", "orthographic"}, {"height", 4.5}}
                                        : Json{{"fov", number(30, 45)}});
    scene["shading"]["viewer"] = chance(0.3) ? "distant" : "local";
    scene["shading"]["sides"] = chance(0.3) ? "front" : "both";
    for (const char* type : {"directional", "point", "spot"}) scene["lights"].push_back(light(type));
    for (int i = 0; i < (objects == Objects::Shapes ? 4 : 2); ++i) scene["objects"].push_back(object(i, objects));
    return scene;
}

}  // namespace shadelab::test
