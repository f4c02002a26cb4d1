// The short cut of renderer/passes/list_pass.cpp against OpenGL's own rasteriser. Every byte must be the same.
// SHADELAB_SCENES=2000 makes a longer run.

#include "renderer/passes/resources.hpp"
#include "tests/reference/models.hpp"
#include "tests/reference/random_scenes.hpp"
#include "tests/support/engine.hpp"
#include "tests/support/jobs.hpp"

namespace shadelab::test {
namespace {

class ListPass : public testing::Test {
protected:
    void SetUp() override {
        if (!resources.listsFragments) GTEST_SKIP() << "this processor or driver has no short cut";
    }

    /// Draws both ways, and tells whether the short cut was taken.
    bool compare(const Json& scene) {
        const size_t before = resources.listedTiles;
        const Result listed = renderText(scene.dump());
        resources.listsFragments = false;
        const Result plain = renderText(scene.dump());
        resources.listsFragments = true;
        EXPECT_TRUE(listed.bytes == plain.bytes) << scene;
        EXPECT_EQ(listed.warnings, plain.warnings) << scene;
        return resources.listedTiles > before;
    }

    /// Triangles that cross, lie on each other, have their corners in a line, or reach far out of the view.
    Json tangle(double farthest) {
        Json mesh;
        for (int i = 0; i < 60; i += 3) {
            const dvec3 a = glm::round(random.direction() * 16.0) / 8.0;
            const dvec3 b = random.direction() * (i % 15 == 0 ? farthest : 2.0);
            const dvec3 c = i % 2 == 0 ? glm::mix(a, b, random.number(0, 1)) : random.direction();
            for (const dvec3& corner : {a, b, c}) mesh["positions"].push_back(toJson(corner));
            mesh["faces"].push_back({i, i + 1, i + 2});
            if (i % 9 == 0) mesh["faces"].push_back({i + 2, i + 1, i});
        }
        return {{"mesh", mesh}, {"material", random.material()}};
    }

    Resources& resources = engine().resources();
    RandomScenes random{8};
};

TEST_F(ListPass, GivesTheSameBytesOnRandomScenes) {
    const char* asked = std::getenv("SHADELAB_SCENES");
    const int count = asked != nullptr ? std::stoi(asked) : 24;
    const auto& models = analyticModels();
    int listed = 0;
    for (int i = 0; i < count; ++i) {
        // Each model and each kind of target costs a compilation, so they change seldom.
        Json scene = random.scene(models[i / 24 % models.size()], "phong", RandomScenes::Objects::Shapes);
        scene["image"] = {{"width", 61 + i % 40}, {"height", 47 + i % 19}, {"background", "#36a"}};
        if (i % 6 == 4) scene["image"]["gamma"] = "srgb";
        if (i % 6 == 5) scene["image"]["background"] = "transparent";
        if (i % 2 == 0) scene["objects"].push_back(tangle(i % 4 == 0 ? 3 : 100));
        if (i % 5 == 0) scene["camera"].update({{"near", 6.5}, {"far", 8}});
        if (i % 5 == 0) scene["objects"].erase(0);  // a sphere that is cut open is left to OpenGL
        if (i % 7 == 0) scene["shading"]["sides"] = "cull";
        listed += compare(scene) ? 1 : 0;
    }
    EXPECT_GT(listed, count * 3 / 4);
}

TEST_F(ListPass, SpansTilesAndLists) {
    EXPECT_TRUE(compare(Json::parse(R"({"image": {"width": 2100, "height": 40},
        "camera": {"position": [0, 1, 5], "fov": 2},
        "objects": [{"shape": "plane", "scale": 50}, {"shape": "torus", "translate": [4, 0, 0]}]})")));
}

TEST_F(ListPass, AgreesOnTheOrderOfSums) {
    // Another order moves a few pixels in a million by one level.
    Json scene = Json::parse(R"({"image": {"width": 300, "height": 300},
        "camera": {"position": [0, 0, 1.7]}, "ambient": [0.21, 0.27, 0.13],
        "lights": [{"type": "point", "position": [1, 2, 6], "ambient": [0.3, 0.4, 0.5], "diffuse": 0.4,
                    "attenuation": [0, 0.2, 0]}],
        "objects": [{"shape": "sphere", "material": {"model": "lambert", "emission": 0.205}}]})");
    compare(scene);
    scene["lights"][0]["ambient"] = 0;
    EXPECT_TRUE(compare(scene));
}

TEST_F(ListPass, AgreesOnTrianglesFarLargerThanTheView) {
    for (const double farthest : {1e4, 1e8, 1e11}) {
        for (const double height : {2.0, 1e-12}) {
            Json scene = with(headOn(tangle(farthest)), R"({"image": {"antialias": true}})");
            scene["camera"]["height"] = height;
            compare(scene);
        }
    }
}

TEST_F(ListPass, LeavesToOpenGlWhatWouldTakeTooMuchMemory) {
    // Each copy has 8,192 vertices, of about 100 bytes each.
    Json scene = Json::parse(R"({"image": {"width": 1, "height": 1},
        "objects": [{"shape": "torus", "segments": [64, 32], "normals": "face"}]})");
    EXPECT_TRUE(compare(scene));
    scene["objects"][0]["repeat"]["count"] = {6, 6, 5};
    EXPECT_FALSE(compare(scene));
}

}  // namespace
}  // namespace shadelab::test
