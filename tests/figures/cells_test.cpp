// What the cells of a figure hold, and `check` on figures.

#include "tests/support/figures.hpp"

namespace shadelab::test {
namespace {

using testing::AllOf;
using testing::Not;

const Json teal = Json::parse(R"({"image": {"width": 48, "height": 40, "supersample": 3},
    "objects": [{"shape": "sphere", "material": "m"}], "materials": {"m": {"diffuse": "teal"}}})");

TEST(Cells, EachOfASweepIsItsSceneRenderedAlone) {
    Json figure = with({{"scene", teal}}, R"({"title": "Gloss",
        "columns": {"vary": "materials.m.shininess", "from": 2, "to": 200, "steps": 3, "spacing": "log"},
        "rows": {"vary": "materials.m.specular", "values": [0.25, 1]}})");
    figure["scene"]["image"].erase("supersample");
    const Json cells = measureFigure(figure)["cells"];
    const Image picture = readPng(makeFigure(figure));
    ASSERT_EQ(cells.size(), 6);
    for (const Json& cell : cells) {
        Json scene = teal;
        scene["materials"]["m"]["shininess"] = std::array{2, 20, 200}.at(cell["column"]);
        scene["materials"]["m"]["specular"] = cell["row"] == 0 ? 0.25 : 1;
        EXPECT_EQ(countDiffering(cutOut(picture, cell), render(scene)), 0) << cell;
    }
}

TEST(Cells, KeysAndEasingGiveTheValuesBetween) {
    const Json figure =
        Json::parse(R"({"scene": {"objects": []}, "cell": [8, 8], "across": 5, "columns": {"vary": "image.background",
        "label": "", "steps": 5, "easing": "ease-in", "keys": [{"at": 0, "value": 0}, {"at": 2, "value": 0.8}, {"at": 4, "value": [0, 0, 0.8]}]}})");
    const auto made = [&](const char* format) {
        return runProgram({"figure", "-", "-o", "-", "--format", format, "--workers", "1"}, {figure.dump()}).out;
    };
    const Image picture = readPng(made("png"));
    const Json cells = Json::parse(made("json"))["cells"];
    std::vector<ivec3> colors;
    for (const Json& cell : cells) colors.push_back(middleOf(cutOut(picture, cell)));
    EXPECT_THAT(colors, testing::ElementsAre(ivec3(0), ivec3(51), ivec3(204), ivec3(153, 153, 204), ivec3(0, 0, 204)));
}

TEST(Cells, ShareACameraUnlessToldNotTo) {
    const Json figure = Json::parse(R"({"cell": [100, 100], "set": {"camera.projection": "orthographic", "ambient": 1},
        "panels": [{}, {"set": {"objects.0.scale": 2, "objects.0.material.diffuse": "red"}}]})");
    const Json cells = measureFigure(figure)["cells"];
    const auto ratioOfAreas = [&](const Image& picture) {
        return 1.0 * countCovered(cutOut(picture, cells[1])) / countCovered(cutOut(picture, cells[0]));
    };
    EXPECT_NEAR(ratioOfAreas(readPng(makeFigure(figure))), 4, 0.15);  // the rims count whole
    EXPECT_NEAR(ratioOfAreas(readPng(makeFigure(with(figure, R"({"camera": "own"})")))), 1, 0.01);
}

TEST(Cells, ASceneFileFindsItsOwnFilesAndAnIdleAxisIsPointedOut) {
    const Folder folder;
    folder.write("scenes/a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    folder.write("scenes/a.json", R"({"objects": [{"mesh": "a.obj"}]})");
    const std::string figure = folder.write("f.json", R"({"scene": "scenes/a.json", "cell": [20, 20],
        "columns": {"vary": "objects.0.material.roughness", "values": [0.1, 0.9]}})");
    const Outcome outcome = runProgram({"figure", figure, "-o", folder / "f.png", "--workers", "1"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, HasSubstr("all the columns look the same"));
}

TEST(CheckOfFigures, SeesAChangeOfALabelOrOfALaterFrame) {
    const Folder folder;
    const Json still = {{"scene", teal}, {"title", "One"}};
    const Json moving = with({{"scene", teal}}, R"({"frames": {"vary": "ambient", "values": [0, 0.2], "label": ""}})");
    const auto write = [&](const Json& first, const Json& second) {
        folder.write("still.json", first.dump());
        folder.write("moving.json", second.dump());
    };
    write(still, moving);
    EXPECT_EQ(runProgram({"check", folder.path(), "--update"}).status, 0);
    EXPECT_TRUE(slurp(folder / "moving.png") == makeFigure(moving));
    EXPECT_EQ(runProgram({"check", folder.path()}).status, 0);

    write(with(still, R"({"title": "Ono"})"), with(moving, R"({"frames": {"values": [0, 0.4]}})"));
    const Outcome outcome = runProgram({"check", folder.path()});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, AllOf(HasSubstr("2 changed"), HasSubstr("in frame 1")));

    write(with(still, R"({"title": "Ono", "compare": {"max_ratio": 0.1}})"), moving);
    EXPECT_EQ(runProgram({"check", folder.path()}).status, 0);
}

/// These pictures were drawn by shadelab, so they guard against change and prove nothing else.
TEST(CheckOfFigures, TheGalleryIsUnchanged) {
    const Outcome outcome =
        runProgram({"check", sourcePath("configs/figures"), "--report", sourcePath("build/gallery-report")});
    if (outcome.out.find("another Mesa") != std::string::npos) GTEST_SKIP() << "the baselines are from another Mesa";
    EXPECT_EQ(outcome.status, 0) << outcome.out;
    EXPECT_THAT(outcome.out, HasSubstr("27 passed"));
    EXPECT_THAT(outcome.err, Not(HasSubstr("warning")));
}

}  // namespace
}  // namespace shadelab::test
