// Reading scenes: what people really type, and what they are told when it is wrong.

#include <rapidcheck.h>

#include <set>

#include "renderer/format/parse_json.hpp"
#include "renderer/scene/presets.hpp"
#include "renderer/scene/read_scene.hpp"
#include "tests/reference/random_scenes.hpp"
#include "tests/support/jobs.hpp"

namespace shadelab::test {
namespace {

const std::string clean =
    "{\"image\": {\"width\": 40, \"height\": 30},\n \"shading\": {\"model\": \"blinn-phong\"},\n"
    " \"objects\": [{\"shape\": \"torus\", \"material\": {\"diffuse\": \"tomato\"}}]}\n";

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

std::string utf16(const std::string& ascii, bool bigEndian) {
    std::string wide;
    for (const char c : ascii) wide += bigEndian ? std::string{0, c} : std::string{c, 0};
    return wide;
}

Problem refusalOfText(const std::string& scene, const std::vector<std::string>& changes = {},
                      const Limits& limits = {}) {
    return problemOf([&] { readScene(scene, changes, limits); });
}

TEST(Scene, AsPeopleSaveItGivesTheCleanFilesBytes) {
    const std::string expected = renderText(clean).bytes;
    for (const std::string& variant :
         {"\xEF\xBB\xBF" + clean, "\xFF\xFE" + utf16(clean, false), "\xFE\xFF" + utf16(clean, true),
          utf16(clean, false), replaced(clean, "\n", "\r\n"), replaced(clean, "\n", " // note\r"),
          "/* a\n note */" + clean, replaced(clean, "40", "40.0"), replaced(clean, "40", "4e1"),
          replaced(clean, "blinn-phong", "Blinn_Phong"), replaced(clean, "torus", "TORUS"),
          replaced(clean, "tomato", "Tomato"), replaced(clean, "tomato", "#FF6347"),
          replaced(clean, "\"image\"", R"("version": 1, "$schema": "x", "description": "y", "image")"),
          replaced(clean, "\"diffuse\"", R"("sigma": 10, "diffuse")")}) {
        EXPECT_TRUE(renderText(variant).bytes == expected) << variant;
    }
}

TEST(Scene, ASyntaxErrorHasALineAndAColumn) {
    const Problem problem = refusalOfText("{\n  \"objects\": [}\n");
    EXPECT_EQ(problem.status, 400);
    EXPECT_THAT(problem.detail, HasSubstr("line 2, column 15"));
    EXPECT_EQ(refusalOfText("").status, 400);
}

TEST(Scene, AllMistakesComeBackTogether) {
    const Problem problem = refusalOfText(R"({"imgae": {}, "ambient": 0.1, "ambient": 0.2, "camera": {"fov": 200},
        "shading": {"model": "fong"}, "objects": [{"shape": "box", "scale": 0, "material": {"diffuse": [255, 0, 0]}}]})");
    EXPECT_EQ(problem.status, 422);
    std::map<std::string, std::string> found;
    for (const Fault& fault : problem.errors) found[fault.pointer] = fault.detail;
    EXPECT_EQ(found.size(), 6);
    EXPECT_THAT(found["/imgae"], HasSubstr("Did you mean \"image\"?"));
    EXPECT_THAT(found["/ambient"], HasSubstr("repeated"));
    EXPECT_THAT(found["/camera/fov"], HasSubstr("180"));
    EXPECT_THAT(found["/shading/model"], HasSubstr("Did you mean \"phong\"?"));
    EXPECT_THAT(found["/objects/0/scale"], HasSubstr("0"));
    EXPECT_THAT(found["/objects/0/material/diffuse"], HasSubstr("[1, 0, 0]"));
}

TEST(Scene, EachMistakeIsPlaced) {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {R"([])", ""},
        {R"({"version": 2})", "/version"},
        {R"({"image": {"width": 0}})", "/image/width"},
        {R"({"image": {"width": 10.5}})", "/image/width"},
        {R"({"image": {"width": "800"}})", "/image/width"},
        {R"({"image": {"supersample": 5}})", "/image/supersample"},
        {R"({"camera": {"position": [1, 2, 3], "target": [1, 2, 3]}})", "/camera/position"},
        {R"({"camera": {"up": [0, 0, 0]}})", "/camera/up"},
        {R"({"camera": {"near": 5, "far": 1}})", "/camera/far"},
        {R"({"lights": [{"type": "directional", "direction": [0, 0, 0]}]})", "/lights/0/direction"},
        {R"({"lights": [{"type": "point"}]})", "/lights/0"},
        {R"({"lights": [{"type": "point", "position": [1, 1, 1], "attenuation": [0, 0, 0]}]})",
         "/lights/0/attenuation"},
        {R"({"lights": [{"type": "spot", "position": [1, 1, 1], "target": [0, 0, 0], "cutoff": 91}]})",
         "/lights/0/cutoff"},
        {R"({"materials": {"a/b": {"shininess": -1}}})", "/materials/a~1b/shininess"},
        {R"({"objects": [{}]})", "/objects/0"},
        {R"({"objects": [{"shape": "box", "mesh": "a.obj"}]})", "/objects/0"},
        {R"({"objects": [{"shape": "box", "material": "nosuch"}]})", "/objects/0/material"},
        {R"({"objects": [{"shape": "box", "scale": [1, 0, 1]}]})", "/objects/0/scale"},
        {R"({"objects": [{"shape": "sphere", "segments": [2, 1]}]})", "/objects/0/segments"},
        {R"({"objects": [{"mesh": {"positions": [[0,0,0], [1,0,0], [0,1,0]], "faces": [[0, 1, 3]]}}]})",
         "/objects/0/mesh/faces/0/2"},
    };
    for (const auto& [scene, pointer] : cases) {
        const Problem problem = refusalOfText(scene);
        EXPECT_EQ(problem.status, 422) << scene;
        ASSERT_EQ(problem.errors.size(), 1) << scene << problem.detail;
        EXPECT_THAT(problem.errors[0].pointer, testing::StartsWith(pointer)) << scene;
    }
}

TEST(Scene, SetReachesKeysAtTheirDefaults) {
    const auto changed = [](const std::string& scene, const std::vector<std::string>& changes) {
        Job job{"render", {{"scene", {"scene", scene}}}};
        for (const std::string& change : changes) job.options.emplace("set", change);
        return run(job).bytes;
    };
    const std::string expected = renderText(clean).bytes;
    EXPECT_TRUE(
        changed(R"({"objects": [{"shape": "box"}]})", {"image.width=40", "/image/height=30", "objects.0.shape=torus",
                                                       "objects.0.material.diffuse=#ff6347"}) == expected);
    EXPECT_FALSE(changed(clean, {"lights.0.intensity=0.5"}) == expected);
    EXPECT_THAT(refusalOfText(clean, {"image.widht=3"}).detail, HasSubstr("Did you mean \"width\"?"));
    EXPECT_THAT(refusalOfText(clean, {"objects.7.scale=2"}).detail, HasSubstr("/objects/7"));
    EXPECT_EQ(refusalOfText(clean, {"camera.position.2=5"}).errors.size(), 1);
    EXPECT_THAT(refusalOfText(clean, {"objects.0.position=[0,0,0]"}).detail, HasSubstr("Did you mean \"translate\"?"));
    EXPECT_THAT(refusalOfText(clean, {"objects.0.shape=cube"}).detail, HasSubstr("Did you mean \"box\"?"));
    EXPECT_THAT(refusalOfText(clean, {"width"}).detail, HasSubstr("path=value"));
}

TEST(Scene, EveryPresetIsAMaterialOfItsOwn) {
    std::set<std::string> pictures;
    for (const auto& preset : presetsJson().items()) {
        const Image named = render(headOn({{"shape", "sphere"}, {"material", preset.key()}}));
        EXPECT_EQ(countDiffering(named, render(headOn({{"shape", "sphere"}, {"material", preset.value()}}))), 0);
        pictures.emplace(named.samples.begin(), named.samples.end());
    }
    EXPECT_EQ(pictures.size(), presetsJson().size());
    const Json own = with(headOn(square("gold")), R"({"materials": {"gold": {"model": "unlit", "diffuse": "blue"}}})");
    EXPECT_EQ(middleOf(render(own)), ivec3(0, 0, 255));
}

TEST(Scene, WarnsOfIdleKeysAndWhyAPictureIsBlank) {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {R"({"objects": []})", "no objects"},
        {R"({"camera": {"target": [0, 0, 9]}})", "behind the camera"},
        {R"({"camera": {"position": [9, 0, 5], "target": [9, 0, 0]}})", "outside the camera's view"},
        {R"({"camera": {"azimuth": 1}})", "/camera/azimuth has no effect"},
        {R"({"camera": {"far": 1}})", "\"far\""},
        {R"({"camera": {"position": [0, 0, -5]}, "shading": {"sides": "cull"}})", "back faces"},
        {R"({"lights": []})", "\"lights\" is empty"},
        {R"({"lights": [{"type": "directional", "direction": [0, 0, 1]}]})", "face away"},
        {R"({"lights": [{"type": "spot", "position": [0, 0, 3], "direction": [0, 1, 0]}]})", "cone"},
        {R"({"lights": [], "image": {"background": "transparent"}})", "nothing is lit"},
    };
    for (const auto& [changes, reason] : cases) {
        EXPECT_THAT(renderText(with(headOn(square()), changes).dump()).warnings,
                    testing::ElementsAre(HasSubstr(reason)));
    }
    EXPECT_THAT(renderText(clean).warnings, testing::IsEmpty());
    EXPECT_THAT(renderText(with(headOn(square({{"model", "unlit"}})), R"({"lights": []})").dump()).warnings,
                testing::IsEmpty());
}

TEST(Scene, AnyValueAnywhereIsDrawnOrRefused) {
    const Json base = with(RandomScenes(1).scene("phong", "phong", RandomScenes::Objects::Shapes),
                           R"({"image": {"width": 8, "height": 8}})");
    std::vector<std::string> pointers;
    const Json leaves = base.flatten();
    for (const auto& leaf : leaves.items()) pointers.push_back(leaf.key());
    const Json oddities =
        Json::parse(R"([null, true, 0, -1, 1e-300, 1e12, 1e300, "", "\u0000", [], {}, [[]], [0, 0, 0], {"a": 1}])");
    EXPECT_TRUE(rc::check([&] {
        Json scene = base;
        const Json::json_pointer leaf(*rc::gen::elementOf(pointers));
        scene[*rc::gen::arbitrary<bool>() ? leaf : leaf.parent_pointer()] =
            oddities[*rc::gen::inRange<size_t>(0, oddities.size())];
        try {
            RC_ASSERT(renderText(scene.dump()).bytes.starts_with("\x89PNG"));
        } catch (const Problem& problem) {
            RC_ASSERT(problem.status == 422);
            RC_ASSERT(!problem.errors.empty());
        }
    }));
}

TEST(Json, PointersReachWhatTheyName) {
    EXPECT_TRUE(rc::check([] {
        const auto key = *rc::gen::container<std::string>(rc::gen::element('a', '/', '~', '0', '1', ' '));
        RC_ASSERT(Json({{key, 7}}).at(Json::json_pointer(pointerTo("", key))).get<int>() == 7);
    }));
}

}  // namespace
}  // namespace shadelab::test
