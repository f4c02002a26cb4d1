#include "tests/support/figures.hpp"

namespace shadelab::test {

std::string makeFigure(const Json& figure, const std::string& format, const Words& flags) {
    Words arguments = {"figure", "-", "-o", "-", "--format", format};
    const Words more = flags.empty() ? Words{"--workers", "1"} : flags;
    arguments.insert(arguments.end(), more.begin(), more.end());
    const Outcome outcome = runProgram(arguments, {figure.dump()});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.err, "");
    return outcome.out;
}

Json measureFigure(const Json& figure) {
    return Json::parse(makeFigure(figure, "json"));
}

Image cutOut(const Image& image, const Json& rectangle) {
    const ivec2 corner(rectangle["x"].get<int>(), rectangle["y"].get<int>());
    return paint(rectangle["width"], rectangle["height"], [&](int x, int y) {
        return ivec4(rgbAt(image, corner.x + x, corner.y + y), alphaAt(image, corner.x + x, corner.y + y));
    });
}

}  // namespace shadelab::test
