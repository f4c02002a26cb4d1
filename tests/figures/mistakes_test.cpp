// A figure's mistakes are found when it is planned, before anything is drawn, and point into the figure's file.

#include "tests/support/jobs.hpp"
#include "tests/support/server.hpp"

namespace shadelab::test {
namespace {

Problem refusalOfFigure(const std::string& figure, const std::string& format = "png") {
    const FileMap files = {{"bad.json", R"({"objects": [{"shape": "ball"}]})"}};
    return problemOf([&] { run({"plan", {{"figure", {"figure", figure}}}, {{"format", format}}}, files); });
}

struct Misstep {
    const char* figure;
    const char* pointer;
    const char* words;
};

TEST(FigureMistakes, PointAtTheirCause) {
    const std::vector<Misstep> missteps = {
        {R"({"columns": {"vary": "camera.fob", "values": [1]}})", "/columns/vary", R"("fov")"},
        {R"({"scene": {"materials": {"matte": {}}}, "rows": {"vary": "materials.mate.diffuse", "values": [1]}})",
         "/rows/vary", R"("matte")"},
        {R"({"frames": {"vary": ["ambient", "objects.3.scale"], "values": [1]}})", "/frames/vary/1", "names nothing"},
        {R"({"columns": {"vary": "camera.fov", "values": [30, 200]}})", "/columns/values/1", "/camera/fov"},
        {R"({"columns": {"vary": "camera.fov", "from": 30, "to": 180}})", "/columns/to", "180"},
        {R"({"panels": [{}, {"set": {"objects.0.material": {"difuse": 1}}}]})",
         "/panels/1/set/objects.0.material/difuse", R"("diffuse")"},
        {R"({"plot": {"type": "lobe", "curves": {"vary": "shading.model", "values": ["fong"]}}})",
         "/plot/curves/values/0", R"("phong")"},
        {R"({"scene": {"objects": [{"shape": "ball"}]}, "rows": {"vary": "ambient", "values": [0, 1]}})",
         "/scene/objects/0/shape", "ball"},
        {R"({"scene": "bad.json"})", "/scene", "/objects/0/shape"},
        {R"({"scene": "absent.json"})", "/scene", "absent.json"},
        {R"({"objects": []})", "/objects", R"(under "scene")"},
        {R"({"colums": {}})", "/colums", R"("columns")"},
        {R"({"columns": {"vary": "ambient"}})", "/columns", "exactly one"},
        {R"({"columns": {"values": [1]}})", "/columns/vary", R"(needs "vary")"},
        {R"({"columns": {"vary": "ambient", "from": 0, "to": 1, "spacing": "log"}})", "/columns/spacing", "cross 0"},
        {R"({"columns": {"vary": "shading.model", "from": "phong", "to": "toon"}})", "/columns/to", R"("values")"},
        {R"({"columns": {"vary": "ambient", "values": [0, 1], "labels": ["a"]}})", "/columns/labels", "2 labels"},
        {R"({"panels": [{}], "rows": {"cases": [{}]}})", "/panels", "takes the place"},
        {R"({"plot": {"type": "falloff", "marks": [100]}})", "/plot/marks/0", "0 to 90"},
        {R"({"plot": {"type": "falloff", "against": "distance"}})", "/plot", "directional"},
        {R"({"plot": {"type": "lobe", "object": 1}})", "/plot/object", "has 1"},
    };
    for (const Misstep& misstep : missteps) {
        const Problem problem = refusalOfFigure(misstep.figure);
        EXPECT_EQ(problem.status, 422) << misstep.figure;
        ASSERT_EQ(problem.errors.size(), 1) << misstep.figure << problem.detail;
        EXPECT_EQ(problem.errors[0].pointer, misstep.pointer) << problem.detail;
        EXPECT_THAT(problem.errors[0].detail, HasSubstr(misstep.words));
    }
    EXPECT_EQ(refusalOfFigure(R"({"frames": {"cases": [{}, {}]}})", "svg").errors.at(0).pointer, "/frames");
}

TEST(FigureMistakes, ThoseOfAllCellsComeBackTogether) {
    EXPECT_EQ(refusalOfFigure(R"({"columns": {"vary": "camera.fov", "values": [-1, 30, 200]},
                                  "rows": {"vary": "ambient", "values": [0, "rde"]}})")
                  .errors.size(),
              3);
}

/// Were any of these spelled out or drawn before it is refused, the test would not end.
TEST(FigureMistakes, PastALimitNothingIsBegun) {
    const std::vector<Misstep> missteps = {
        {R"({"columns": {"vary": "ambient", "from": 0, "to": 1, "steps": 1e9}})", "/columns/steps", "--max-cells"},
        {R"({"columns": {"vary": "ambient", "from": 0, "to": 1, "steps": 4000}, "rows": {"vary": "camera.fov", "from": 9, "to": 90, "steps": 4000}})",
         "/rows", "--max-cells"},
        {R"({"cell": [1e9, 1e9]})", "/cell", "--max-side"},
        {R"({"cell": [1000, 1000], "scale": 16})", "/scale", "--max-side"},
        {R"({"cell": [4000, 4000], "frames": {"vary": "ambient", "from": 0, "to": 1, "steps": 4000}})", "/frames",
         "--max-figure"},

        {R"({"set": {"objects.0.repeat.count": [1e4, 1e4, 1e4]}})", "/set/objects.0.repeat.count", "--max-objects"},
    };
    for (const Misstep& misstep : missteps) {
        const Problem problem = refusalOfFigure(misstep.figure);
        EXPECT_EQ(problem.errors.at(0).pointer, misstep.pointer) << problem.detail;
        EXPECT_THAT(problem.detail, HasSubstr(misstep.words));
    }
}

TEST(FigureMistakes, LabelsCountAgainstALimitBeforeACellIsDrawn) {
    const Json figure = {{"title", "Too much"}, {"cell", {8000, 8000}}, {"scene", Json::parse(endlessScene)}};
    const Outcome outcome = runProgram({"figure", "-", "-o", "a.png", "--max-side", "8000"}, {figure.dump()});
    EXPECT_THAT(outcome.err, HasSubstr("with its labels"));
}

}  // namespace
}  // namespace shadelab::test
