// The figures in the manual and in the gallery.

#include "tests/support/figures.hpp"
#include "tests/support/manual.hpp"

namespace shadelab::test {
namespace {

TEST(FigureExamples, AreMadeWithoutAWarningAndFitTheSchema) {
    const std::string page = slurp(sourcePath("docs/figures.md"));
    Json good = Json::array();
    for (const std::string& block : between(page, "```json\n", "```")) {
        good.push_back(Json::parse(block));
        EXPECT_GT(countCovered(readPng(makeFigure(good.back()))), 2000) << block;
    }
    EXPECT_GE(good.size(), 6);
    for (const auto& entry : std::filesystem::directory_iterator(sourcePath("configs/figures"))) {
        if (entry.path().extension() == ".json") good.push_back(Json::parse(slurp(entry.path())));
    }
    expectSchemaTellsApart({"schema", "figure"}, good,
                           Json::parse(R"([{"colums": {}}, {"plot": "pie"}, {"panels": [{"label": 1}]}])"));
}

}  // namespace
}  // namespace shadelab::test
