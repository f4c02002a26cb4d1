#pragma once

#include <nlohmann/json_fwd.hpp>
#include <random>
#include <string>

#include "renderer/base/math.hpp"

namespace shadelab::test {

/// Seeded scenes with every key spelled out, and with objects that are turned, stretched and mirrored.
class RandomScenes {
public:
    using Json = nlohmann::json;

    explicit RandomScenes(unsigned seed) : random_(seed) {}

    enum class Objects { Shapes, Triangles, Quads };
    Json scene(const std::string& model, const std::string& interpolation, Objects objects);

    /// With the parameters of every model.
    Json material();
    Json light(const std::string& type);

    double number(double low, double high);
    dvec3 direction();
    /// A direction with z above `lowest`.
    dvec3 upward(double lowest);

private:
    dvec3 place(double nearest, double farthest);
    bool chance(double probability) { return number(0, 1) < probability; }
    Json triple(double low, double high);
    Json object(int index, Objects objects);

    std::mt19937 random_;
};

}  // namespace shadelab::test
