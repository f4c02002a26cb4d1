// What scenes have for the sake of figures: `repeat`, and the factors of a microfacet highlight.

#include "tests/support/jobs.hpp"

namespace shadelab::test {
namespace {

TEST(Repeat, IsTheObjectsWrittenOut) {
    const Json array = Json::parse(R"({"shape": "box", "scale": 0.2, "rotate": [0, 30, 0], "translate": [0.1, 0, 0],
        "material": {"specular": 0.9}, "repeat": {"count": [3, 2, 2], "spacing": [0.6, 0.7, 2],
        "x": {"diffuse": [0, [1, 0.5, 0]]}, "y": {"shininess": [2, 20]}, "z": {"emission": [0.5, 0]}}})");
    Json copies = Json::array();
    for (int i = 0; i < 12; ++i) {
        const dvec3 at = ivec3(i % 3, i / 3 % 2, i / 6);
        Json& copy = copies.emplace_back(with(array, R"({"repeat": null})"));
        copy["translate"] = toJson(dvec3(-0.5, -0.35, -1) + at * dvec3(0.6, 0.7, 2));
        copy["material"].update(
            {{"diffuse", {at.x / 2, at.x / 4, 0}}, {"shininess", 2 + 18 * at.y}, {"emission", 0.5 - at.z / 2}});
    }
    const auto picture = [](const Json& objects) {
        return render({{"image", {{"width", 120}, {"height", 90}}}, {"objects", objects}});
    };
    EXPECT_GT(countCovered(picture(copies)), 1000);
    EXPECT_EQ(countDiffering(picture(Json::array({array})), picture(copies), 1), 0);
}

TEST(Repeat, VariesAGroupsChildrenAndRefusesWhatCannotVary) {
    const Json group = Json::parse(R"({"children": [{"shape": "box", "scale": 0.4, "material": {"model": "unlit"}}],
        "repeat": {"count": [2, 1, 1], "spacing": 1, "x": {"diffuse": ["red", "blue"]}}})");
    const Image picture = render(headOn(group));
    EXPECT_EQ(rgbAt(picture, 8, 16), ivec3(255, 0, 0));
    EXPECT_EQ(rgbAt(picture, 24, 16), ivec3(0, 0, 255));
    const auto place = [&](const char* changes) {
        return refusalOf(headOn(with(group, changes))).errors.at(0).pointer;
    };
    EXPECT_EQ(place(R"({"repeat": {"y": {"model": ["phong", "toon"]}}})"), "/objects/0/repeat/y/model");
    EXPECT_EQ(place(R"({"repeat": {"y": {"roughness": [0, 2]}}})"), "/objects/0/repeat/y/roughness/1");
    EXPECT_EQ(place(R"({"repeat": {"count": [2, 0, 1]}})"), "/objects/0/repeat/count/1");
}

TEST(Factors, AreThoseOfThePapers) {
    // The viewer is on the normal and the light 70 degrees from it, so h is 35 degrees from all three.
    const double nl = std::cos(glm::radians(70.0));
    const double nh = std::cos(glm::radians(35.0));
    const auto level = [&](const char* model, const char* output) {
        Json scene = headOn(square({{"model", model}, {"roughness", 0.6}, {"specular", 0.25}}), 4);
        scene["lights"][0]["direction"] = {std::sqrt(1 - nl * nl), 0, -nl};
        scene["image"]["output"] = output;
        scene["ambient"] = 0.5;
        return middleOf(render(scene)).g / 255.0;
    };
    const double half = 0.501 / 255;
    EXPECT_NEAR(level("cook-torrance", "distribution"), std::exp((1 - 1 / (nh * nh)) / 0.36) / std::pow(nh, 4), half);
    EXPECT_NEAR(level("cook-torrance", "geometry"), 2 * nl, half);
    // Fresnel's equations, for the index 3 that reflects a quarter head-on.
    const double refracted = std::sqrt(1 - (1 - nh * nh) / 9);
    const double across = (nh - 3 * refracted) / (nh + 3 * refracted);
    const double along = (3 * nh - refracted) / (3 * nh + refracted);
    EXPECT_NEAR(level("cook-torrance", "fresnel"), (across * across + along * along) / 2, half);

    const double a2 = std::pow(0.6, 4);
    EXPECT_NEAR(level("ggx", "distribution"), std::pow(a2 / (nh * nh * (a2 - 1) + 1), 2), half);
    EXPECT_NEAR(level("ggx", "geometry"), 2 / (1 + std::sqrt(1 + a2 * (1 / (nl * nl) - 1))), half);
    EXPECT_NEAR(level("ggx", "fresnel"), 0.04 + 0.96 * std::pow(1 - nh, 5), half);
}

TEST(Factors, OfAnotherModelAreBlackWithAWarning) {
    const Result result = renderText(with(headOn(square()), R"({"image": {"output": "fresnel"}})").dump());
    EXPECT_EQ(middleOf(readPng(result.bytes)), ivec3(0));
    EXPECT_THAT(result.warnings, testing::ElementsAre(HasSubstr("microfacet")));
}

}  // namespace
}  // namespace shadelab::test
