// Whole pictures against the ray caster in tests/reference, and against Mesa's fixed-function lighting.

#include "tests/reference/fixed_function.hpp"
#include "tests/reference/models.hpp"
#include "tests/reference/random_scenes.hpp"
#include "tests/reference/ray_caster.hpp"
#include "tests/support/jobs.hpp"

namespace shadelab::test {
namespace {

using Objects = RandomScenes::Objects;

void expectAgreement(const Agreement& agreement, double share, int fewestPixels) {
    std::cout << agreement.wrong << " of " << agreement.compared << " pixels are more than one level off\n";
    EXPECT_GT(agreement.compared, fewestPixels);
    EXPECT_GE(agreement.share(), share);
}

class Accuracy : public testing::TestWithParam<std::string> {};

TEST_P(Accuracy, ShapesMatchTheReference) {
    RandomScenes random(1);
    Agreement agreement;
    for (int i = 0; i < 10; ++i) {
        Json scene = random.scene(GetParam(), "phong", Objects::Shapes);
        if (i % 3 == 0) scene["lights"][2]["inner_cutoff"] = 8;
        if (i % 5 == 0) scene["lights"].push_back(random.light("area"));
        agreement.add(compareWithReference(scene, render(scene)));
    }
    expectAgreement(agreement, 0.999, 40'000);
}

TEST_P(Accuracy, MeshesMatchTheReferenceUnderEveryInterpolation) {
    RandomScenes random(2);
    for (const std::string interpolation : {"flat", "flat-vertex", "gouraud", "phong"}) {
        if (GetParam() == "toon" && interpolation == "gouraud") continue;  // it has a rule and a test of its own
        SCOPED_TRACE(interpolation);
        Agreement agreement;
        for (int i = 0; i < 3; ++i) {
            const bool faceted = interpolation.starts_with("flat");
            Json scene = random.scene(GetParam(), interpolation, faceted ? Objects::Quads : Objects::Triangles);
            scene["image"]["antialias"] = true;
            agreement.add(compareWithReference(scene, render(scene)));
        }
        expectAgreement(agreement, 0.999, 2000);
    }
}

INSTANTIATE_TEST_SUITE_P(Models, Accuracy, testing::ValuesIn(analyticModels()), [](const auto& test) {
    std::string name = test.param;
    std::replace(name.begin(), name.end(), '-', '_');
    return name;
});

TEST(Reference, NoticesASlightlyWrongMaterial) {
    Json scene = RandomScenes(3).scene("blinn-phong", "phong", Objects::Shapes);
    const Image picture = render(scene);
    for (Json& object : scene["objects"])
        object["material"]["diffuse"] = toJson(toVector(object["material"]["diffuse"]) * 1.05);
    EXPECT_LT(compareWithReference(scene, picture).share(), 0.9);
}

TEST(Lights, SixtyFourAddUp) {
    RandomScenes random(4);
    Json scene = random.scene("phong", "phong", Objects::Shapes);
    while (scene["lights"].size() < 64) {
        scene["lights"].push_back(
            with(random.light(scene["lights"].size() % 2 == 0 ? "spot" : "point"), R"({"intensity": 0.03})"));
    }
    expectAgreement(compareWithReference(scene, render(scene)), 0.999, 1000);
}

TEST(Scale, AnySizeAndPlaceGivesTheSamePicture) {
    const Json original = RandomScenes(5).scene("blinn-phong", "phong", Objects::Shapes);
    for (const auto& [factor, offset] : {std::pair(1e-4, 0.0), {1e4, 0.0}, {1.0, 1e6}}) {
        Json scene = original;
        const auto move = [&, factor = factor, offset = offset](Json& point) {
            point = toJson(toVector(point) * factor + offset);
        };
        move(scene["camera"]["position"]);
        move(scene["camera"]["target"]);
        if (scene["camera"].contains("height")) scene["camera"]["height"] = 4.5 * factor;
        for (Json& light : scene["lights"]) {
            if (!light.contains("position")) continue;
            move(light["position"]);
            light["attenuation"] = toJson(toVector(light["attenuation"]) / dvec3(1, factor, factor * factor));
        }
        for (Json& object : scene["objects"]) {
            move(object["translate"]);
            object["scale"] = toJson(toVector(object["scale"]) * factor);
        }
        expectAgreement(compareWithReference(original, render(scene)), 0.999, 3000);
    }
}

TEST(FixedFunction, GouraudAndFlatVertexAreOpenGlsOwnLighting) {
    RandomScenes random(6);
    for (const char* interpolation : {"gouraud", "flat-vertex"}) {
        Agreement agreement;
        for (int i = 0; i < 12; ++i) {
            Json scene = random.scene("blinn-phong", interpolation, Objects::Triangles);
            scene["image"]["antialias"] = false;
            for (Json& object : scene["objects"])
                object["material"]["normalized"] = object["back_material"]["normalized"] = false;
            const Image expected = drawFixedFunction(scene);
            agreement.add({countCovered(expected), countDiffering(render(scene), expected, 1)});
        }
        // Edges count too. Only a pixel centre that lies on one, within rounding, may fall to the other triangle.
        expectAgreement(agreement, 0.9999, 40'000);
    }
}

Json sphereOnFloor(const std::string& light) {
    Json scene = Json::parse(R"({
        "image": {"width": 240, "height": 180, "antialias": false}, "ambient": 0.1, "camera": {"position": [2, 4, 6]},
        "objects": [{"shape": "plane", "scale": 4, "material": {}},
                    {"shape": "sphere", "translate": [0, 1, 0], "material": {"diffuse": [0.8, 0.3, 0.2]}}]})");
    scene["lights"] = Json::array({with(Json::parse(light), R"({"shadows": true})")});
    return scene;
}

TEST(Shadows, AgreeWithRayCastOnesForEveryKindOfLight) {
    for (const char* light :
         {R"({"type": "directional", "direction": [2, -1.5, 0.5]})", R"({"type": "point", "position": [-2, 4, -1]})",
          R"({"type": "spot", "position": [-3, 4, 0], "target": [0, 0, 0], "cutoff": 40})",
          R"({"type": "area", "position": [-2, 5, 0], "u": [3, 0, 0], "v": [0, 0, 3]})"}) {
        SCOPED_TRACE(light);
        Json scene = sphereOnFloor(light);
        const Image picture = render(scene);
        expectAgreement(compareWithReference(scene, picture, Edges::Included), 0.999, 20'000);
        scene["lights"][0]["shadows"] = false;
        EXPECT_GT(countDiffering(picture, render(scene), 10), 500) << "there is no shadow to agree on";
    }
}

TEST(Shadows, OfRandomShapesHaveNoAcneAndNoGaps) {
    RandomScenes random(7);
    Agreement agreement;
    for (int i = 0; i < 8; ++i) {
        Json scene = random.scene(i % 2 == 0 ? "gooch" : "blinn-phong", "phong", Objects::Shapes);
        scene["shading"]["sides"] = "both";
        for (Json& light : scene["lights"]) light["shadows"] = true;
        agreement.add(compareWithReference(scene, render(scene)));
    }
    expectAgreement(agreement, 0.999, 40'000);
}

TEST(Shadows, LeaveAConvexMeshAndAFloorAsTheyAre) {
    for (const char* object : {R"({"shape": "sphere", "segments": [12, 8]})", R"({"shape": "box"})",
                               R"({"shape": "plane", "scale": 50, "segments": [9, 9], "rotate": [3, 20, 2]})"}) {
        for (const char* interpolation : {"flat", "gouraud", "phong"}) {
            Json scene = with(sphereOnFloor(R"({"type": "point", "position": [-4, 3, 2]})"),
                              R"({"image": {"antialias": true}})");
            scene["objects"] = Json::array({Json::parse(object)});
            scene["shading"]["interpolation"] = interpolation;
            const Image shadowed = render(scene);
            scene["lights"][0]["shadows"] = false;
            EXPECT_EQ(countDiffering(shadowed, render(scene), 1), 0) << object << interpolation;
        }
    }
}

TEST(Shadows, MoreStepsThanTheRendererAllowsAreAnErrorAndNoWrongPicture) {
    Json scene = sphereOnFloor(
        R"({"type": "area", "position": [0, 9, 0], "u": [0.1, 0, 0], "v": [0, 0, 0.1], "samples": [32, 32]})");
    scene["image"] = {{"width", 2}, {"height", 2}};
    scene["camera"] = {{"position", {0, 0.1, 0.1}}, {"fov", 1}};
    // Every ray passes through the boxes of all these slivers, and beside the slivers themselves.
    for (int i = 0; i < 100; ++i) {
        const double y = 1 + 0.01 * i;
        scene["objects"][i + 1] = {
            {"mesh", {{"positions", {{-1, y, -2}, {2, y, 1}, {2, y, 0.9}}}, {"faces", {{0, 1, 2}}}}}};
    }
    EXPECT_EQ(refusalOf(scene).code, "shadow-limit");
}

TEST(Shadows, AFloorBlocksALightBeneathIt) {
    const Json scene = sphereOnFloor(R"({"type": "point", "position": [1, -2, 3]})");
    expectAgreement(compareWithReference(scene, render(scene)), 0.999, 20'000);
}

}  // namespace
}  // namespace shadelab::test
