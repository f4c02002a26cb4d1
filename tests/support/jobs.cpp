#include "tests/support/jobs.hpp"

#include "renderer/base/digest.hpp"
#include "tests/support/engine.hpp"
#include "tests/support/files.hpp"

namespace shadelab::test {

Result run(const Job& job, const FileMap& files) {
    return engine().run(job, [&](const std::string& name) {
        if (files.contains(name)) return files.at(name);
        if (name.starts_with('/') && std::filesystem::exists(name)) return slurp(name);
        throw missingFile(name, "the test has no such file.");
    });
}

Result renderText(const std::string& scene, const FileMap& files) {
    return run({"render", {{"scene", {"scene", scene}}}}, files);
}

Image render(const Json& scene, const FileMap& files) {
    return readPng(renderText(scene.dump(), files).bytes);
}

Json probe(const Json& scene, int x, int y, const FileMap& files) {
    return Json::parse(
        run({"probe", {{"scene", {"scene", scene.dump()}}}, {{"x", std::to_string(x)}, {"y", std::to_string(y)}}, {}},
            files)
            .bytes);
}

Problem problemOf(const std::function<void()>& work) {
    try {
        work();
    } catch (const Problem& problem) {
        return problem;
    }
    ADD_FAILURE() << "nothing was refused";
    return {200, "", "", {{"", ""}}};
}

Problem refusalOf(const Json& scene, const FileMap& files) {
    return problemOf([&] { render(scene, files); });
}

Json with(Json base, const std::string& changes) {
    base.merge_patch(Json::parse(changes));
    return base;
}

Json headOn(const Json& object, int side) {
    Json scene = Json::parse(R"({"image": {"antialias": false}, "ambient": 0,
        "camera": {"position": [0, 0, 5], "projection": "orthographic", "height": 2},
        "lights": [{"type": "directional", "direction": [0, 0, -1]}]})");
    scene["image"]["width"] = scene["image"]["height"] = side;
    scene["objects"] = object.is_array() ? object : Json::array({object});
    return scene;
}

Json square(const Json& material) {
    return {{"shape", "plane"}, {"rotate", {90, 0, 0}}, {"material", material}};
}

Json toJson(const dvec3& vector) {
    return {vector.x, vector.y, vector.z};
}

dvec3 toVector(const Json& value) {
    if (value.is_number()) return dvec3(value.get<double>());
    return {value.at(0).get<double>(), value.at(1).get<double>(), value.at(2).get<double>()};
}

std::string merlFile(const std::function<dvec3(int, int, int)>& f) {
    constexpr int count = 90 * 90 * 180;
    std::vector<double> values(3 * count);
    for (int i = 0; i < count; ++i) {
        const dvec3 stored = f(i / (90 * 180), i / 180 % 90, i % 180) * 1500.0 / dvec3(1, 1.15, 1.66);
        for (int c = 0; c < 3; ++c) values[c * count + i] = stored[c];
    }
    return std::string(bytesOf(std::vector<int32_t>{90, 90, 180})).append(bytesOf(values));
}

}  // namespace shadelab::test
