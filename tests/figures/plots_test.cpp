// The numbers in plots and diagrams, against closed forms.

#include "tests/support/figures.hpp"

namespace shadelab::test {
namespace {

double cosine(double degrees) {
    return std::cos(glm::radians(degrees));
}

void expectCurve(const Json& cell, size_t curve, const std::function<double(double)>& expected,
                 double tolerance = 2e-5) {
    const Json& points = cell["plot"]["curves"].at(curve)["points"];
    ASSERT_GT(points.size(), 30);
    for (const Json& point : points)
        ASSERT_NEAR(point[1].get<double>(), expected(point[0]), tolerance)
            << "at " << point[0] << " in column " << cell["column"];
}

TEST(Plots, TheCosineLawGivesAHalfAt60DegreesInNumbersInInkAndInThePicture) {
    const Json figure = Json::parse(slurp(sourcePath("configs/figures/10-cosine-law.json")));
    const Json cells = measureFigure(figure)["cells"];
    EXPECT_NEAR(cells[2]["plot"]["marks"][0][1].get<double>(), 0.5, 1e-6);
    expectCurve(cells[2], 0, cosine);

    Json unmarked = figure;
    unmarked["panels"][2]["plot"].erase("marks");
    const Image picture = readPng(makeFigure(unmarked));
    const Json& area = cells[2]["plot"]["area"];
    for (const double angle : {20, 60, 75}) {
        const double x = area["x"].get<double>() + area["width"].get<double>() * angle / 90;
        dvec2 ink(0);  // its moment, and its amount
        for (int y = 0; y < picture.height; ++y) {
            const ivec3 color = rgbAt(picture, static_cast<int>(x), y);
            if (color.b - color.r > 20) ink += dvec2(y + 0.5, 1) * static_cast<double>(color.b - color.r);
        }
        const double height = area["height"];
        EXPECT_NEAR(1 - (ink.x / ink.y - area["y"].get<double>()) / height, cosine(angle), 1.5 / height) << angle;
    }
    EXPECT_EQ(rgbAt(cutOut(picture, cells[0]), 220, 190), ivec3(255));
    EXPECT_LE(distance(rgbAt(cutOut(picture, cells[1]), 220, 190), ivec3(128)), 1);
}

TEST(Plots, LobesAndFalloffsAreTheModelsFormulas) {
    const Json cells = measureFigure(Json::parse(R"({
        "scene": {"shading": {"model": "phong"},
                  "objects": [{"shape": "box", "material": {"diffuse": 0.6, "specular": 0.3, "shininess": 10}}]},
        "panels": [
          {"plot": {"type": "lobe", "angle": 30, "curves": {"vary": "shading.model", "values": ["phong", "blinn-phong"]}}},
          {"plot": {"type": "lobe", "angle": 60, "below": true, "term": "diffuse"}, "set": {"shading.model": "translucent"}},
          {"plot": {"type": "falloff", "against": "mirror", "term": "specular"}},
          {"plot": {"type": "falloff", "term": "diffuse", "channel": "blue"}, "set": {"objects.0.material.diffuse": [1, 0, 0.25]}}
        ]})"))["cells"];
    const auto lobe = [](double angle) { return 0.3 * std::pow(std::max(cosine(angle), 0.0), 10); };
    expectCurve(cells[0], 0, [&](double x) { return 0.6 * cosine(30) + lobe(x - 30); });
    expectCurve(cells[0], 1, [&](double x) { return 0.6 * cosine(30) + lobe((x - 30) / 2); });
    EXPECT_EQ(cells[0]["plot"]["curves"][1]["label"], "blinn-phong");
    expectCurve(cells[1], 0, [](double x) { return std::abs(x) > 90 ? 0.15 : 0.3; });
    EXPECT_EQ(cells[1]["plot"]["range"], Json({-180, 180}));
    EXPECT_EQ(cells[0]["plot"]["max"], cells[1]["plot"]["max"]);
    expectCurve(cells[2], 0, lobe);
    expectCurve(cells[3], 0, [](double x) { return 0.25 * cosine(x); });
}

TEST(Plots, AttenuationAndSpotsAreTheLightsFormulas) {
    const Json cells = measureFigure(Json::parse(R"({
        "scene": {"objects": [{"shape": "sphere", "translate": [50, 0, 0]}], "lights": [
          {"type": "point", "position": [50, 3, 4], "attenuation": [0.5, 0.25, 0.125]},
          {"type": "spot", "position": [52, 3, 4], "target": [50, 0, 0], "cutoff": 40.1, "exponent": 6}]},
        "panels": [{"plot": {"type": "falloff", "against": "distance", "range": [0.5, 8]}},
                   {"plot": {"type": "falloff", "against": "spot", "light": 1}}]})"))["cells"];
    expectCurve(cells[0], 0, [](double d) { return 1 / (0.5 + 0.25 * d + 0.125 * d * d); });
    expectCurve(cells[1], 0, [](double x) { return std::abs(x) > 40.1 ? 0 : std::pow(cosine(x), 6); });
}

TEST(Plots, AlbedoIsTheEnergyReflected) {
    const Json cells = measureFigure(Json::parse(R"({
        "scene": {"objects": [{"shape": "box", "material": {"diffuse": 0.6, "specular": 0.5, "shininess": 200}}]},
        "panels": [
          {"plot": "albedo", "set": {"shading.model": "lambert"}},
          {"plot": {"type": "albedo", "term": "specular"}, "set": {"shading.model": "phong", "objects.0.material.normalized": true}}
        ]})"))["cells"];
    expectCurve(
        cells[0], 0, [](double) { return 0.6; }, 2e-3);
    // While a normalised Phong lobe is wholly above the surface, it holds ks cos(angle).
    for (const Json& point : cells[1]["plot"]["curves"][0]["points"]) {
        if (point[0] > 70) break;
        EXPECT_NEAR(point[1].get<double>(), 0.5 * cosine(point[0]), 2e-3) << point[0];
    }
}

TEST(Plots, AScanlineIsTheRowThatItNames) {
    const Json figure = {
        {"scene", headOn({{"shape", "sphere"}, {"material", {{"model", "lambert"}, {"diffuse", 1}}}}, 200)},
        {"plot", {{"type", "scanline"}, {"row", 40}}}};
    const auto facing = [](double x) { return std::sqrt(std::max(1 - std::pow(x / 100 - 1, 2) - 0.595 * 0.595, 0.0)); };
    expectCurve(measureFigure(figure)["cells"][0], 0, facing, 1.0 / 255);
}

/// In degrees from straight up, clockwise.
double bearingOf(const Json& arrow) {
    const auto along = [&](int axis) { return arrow[1][axis].get<double>() - arrow[0][axis].get<double>(); };
    return glm::degrees(std::atan2(along(0), -along(1)));
}

TEST(Diagrams, VectorsPointWhereTheEquationSays) {
    // A square, tilted by 20 degrees and almost edge on, under a light at 50 degrees from its normal.
    const Json vectors = measureFigure(Json::parse(R"({
        "scene": {"camera": {"position": [0, 0.2, 10], "projection": "orthographic", "height": 3},
                  "lights": [{"type": "point", "position": [-500, 866.03, 0]}],
                  "objects": [{"shape": "plane", "scale": [1, 1, 4], "rotate": [0, 0, -20]}]},
        "vectors": {"at": [0, 0, 0], "eye": [1000, 0, 0]}})"))["cells"][0]["vectors"];
    for (const auto& [name, angle] : {std::pair("n", 20), {"l", -30}, {"r", 70}, {"v", 90}, {"h", 30}})
        EXPECT_NEAR(bearingOf(vectors[name]), angle, 0.2) << name;
}

TEST(Diagrams, TheUsualArrowsAreLongAndStandApart) {
    const Json cell = measureFigure({{"vectors", true}})["cells"][0];
    std::vector<double> bearings;
    for (const Json& arrow : cell["vectors"]) {
        bearings.push_back(bearingOf(arrow));
        const auto point = [&](int end) { return dvec2(arrow[end][0].get<double>(), arrow[end][1].get<double>()); };
        EXPECT_GT(glm::distance(point(0), point(1)), 0.45 * cell["height"].get<double>());
    }
    ASSERT_EQ(bearings.size(), 5);
    std::ranges::sort(bearings);
    for (size_t i = 1; i < bearings.size(); ++i) EXPECT_GT(bearings[i] - bearings[i - 1], 18);
}

}  // namespace
}  // namespace shadelab::test
