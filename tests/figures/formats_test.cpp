// The files that figures become, as other programs read them.

#include "tests/support/figures.hpp"
#include "tests/support/server.hpp"

namespace shadelab::test {
namespace {

using testing::AllOf;
using testing::Not;

const Json lecture =
    Json::parse(R"({"title": "Gloss, Ωμέγα, Блеск", "caption": "<b>R&D</b> &amp; $1 %s", "cell": [220, 160],
    "panels": [{"label": "k_{s} = 1", "notes": [{"text": "bright", "at": [170, 140], "to": [90, 60]}]},
               {"label": "falling", "before": "+", "plot": {"type": "falloff", "marks": [60], "y_label": "</desc><script>"}}]})");

const Json fading =
    Json::parse(R"({"scene": {"objects": [{"shape": "sphere", "material": {"model": "unlit"}}]}, "cell": [40, 30],
    "frames": {"vary": "objects.0.material.diffuse", "from": 0.2, "to": 1, "steps": 3, "fps": 5, "loop": "bounce", "label": ""}})");

std::string filtered(const Words& command, const std::string& input) {
    const Outcome outcome = Process(command, {input}).wait();
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.out;
}

/// The share of pixels that differ plainly. Rasterisers smooth edges in their own ways, but only by so much.
double mismatchOf(const Image& expected, const Image& actual) {
    EXPECT_EQ(ivec2(actual.width, actual.height), ivec2(expected.width, expected.height));
    return 1.0 * countDiffering(expected, actual, 96) / (expected.width * expected.height);
}

TEST(FigureFormats, APdfHoldsItsWordsAsTextAndAPageForEachFrame) {
    const std::string pdf = makeFigure(lecture, "pdf");
    EXPECT_THAT(filtered({"pdftotext", "-", "-"}, pdf),
                AllOf(HasSubstr("Gloss, Ωμέγα, Блеск"), HasSubstr("<b>R&D</b> &amp; $1 %s"), HasSubstr("ks = 1"),
                      HasSubstr("bright"), HasSubstr("angle of incidence"), HasSubstr("90°")));
    EXPECT_THAT(filtered({"pdfinfo", "-"}, makeFigure(fading, "pdf")), testing::ContainsRegex("Pages: +3"));
}

TEST(FigureFormats, AnSvgIsWellFormedAndLooksLikeThePng) {
    const std::string svg = makeFigure(with(lecture, R"({"scale": 1})"), "svg");
    EXPECT_THAT(filtered({"xmllint", "--xpath", "string(//*[local-name()='desc'])", "-"}, svg),
                AllOf(HasSubstr("<b>R&D</b> &amp;"), HasSubstr("</desc><script>")));
    EXPECT_THAT(svg, Not(HasSubstr("<script")));
    const Image png = readPng(makeFigure(lecture));
    const Words convert = {"rsvg-convert", "-w", std::to_string(png.width), "-h", std::to_string(png.height)};
    EXPECT_LT(mismatchOf(png, readPng(filtered(convert, svg))), 0.001);
}

TEST(FigureFormats, PillowPlaysTheAnimations) {
    for (const char* format : {"png", "gif"}) {
        const Json frames = Json::parse(filtered({"/usr/bin/python3", "-c", R"(
import io, json, sys
from PIL import Image, ImageSequence
image = Image.open(io.BytesIO(sys.stdin.buffer.read()))
middle = (image.width // 2, image.height // 2)
print(json.dumps([[f.convert("RGB").getpixel(middle)[0], f.info["duration"], image.info.get("loop", 0)] for f in ImageSequence.Iterator(image)])))"},
                                                 makeFigure(fading, format)));
        EXPECT_EQ(frames, Json::parse("[[51, 200, 0], [153, 200, 0], [255, 200, 0], [153, 200, 0]]")) << format;
    }
}

TEST(FigureFormats, FramesCanBeNumberedFiles) {
    const Folder folder;
    ASSERT_EQ(runProgram({"figure", "-", "-o", folder / "f-%02d.png"}, {fading.dump()}).status, 0);
    for (int frame = 0; frame < 3; ++frame)
        EXPECT_EQ(middleOf(readPng(slurp(folder / ("f-0" + std::to_string(frame) + ".png")))), ivec3(51 + 102 * frame));
}

TEST(FigureFormats, TheGroundCanBeDarkOrTransparentAndTheScaleKeepsTheLayout) {
    const Json plain = {{"title", "A"}, {"cell", {60, 60}}};
    const Image dark = readPng(makeFigure(with(plain, R"({"theme": "dark"})")));
    EXPECT_LT(rgbAt(dark, 0, 0).g, 30);
    const Json print = with(plain, R"({"background": "transparent", "scale": 3})");
    const Image large = readPng(makeFigure(print));
    EXPECT_NEAR(large.height, 3 * dark.height, 6);
    const Image cell = cutOut(large, measureFigure(print)["cells"][0]);
    EXPECT_EQ(cell.width, 180);
    EXPECT_EQ(alphaAt(large, 0, 0) + alphaAt(cell, 0, 0), 0);
    EXPECT_EQ(alphaAt(cell, 90, 90), 255);
}

TEST(FigureFormats, TheBytesAreTheSameFromTheCommandLineAndHttpWithAnyWorkers) {
    const Server server({"--workers", "2"});
    for (const std::string format : {"png", "svg", "pdf", "gif"}) {
        const Answer answer = server.ask(postRequest("/v1/figure?format=" + format, lecture.dump()));
        EXPECT_THAT(answer.headers.at("content-type"), HasSubstr(format));
        EXPECT_TRUE(answer.body == makeFigure(lecture, format, {"--workers", "1"})) << format;
    }
    const Answer refusal = server.ask(postRequest("/v1/figure", R"({"rows": {"vary": "ambiant", "values": [1]}})"));
    EXPECT_EQ(refusal.verdict(), "422 invalid-figure");
    EXPECT_EQ(refusal.json()["errors"][0]["pointer"], "/rows/vary");
}

TEST(FigureLabels, ASetStaysAlikeAndNoneReachesACellOrTheEdge) {
    const Json figure =
        Json::parse(R"({"cell": [70, 70], "title": "A title that is far too long for three cells as small as these are",
        "set": {"image.background": "red", "objects.0.material": {"model": "unlit", "diffuse": "red"}},
        "columns": {"vary": "objects.0.material.shininess", "values": [1, 1000]},
        "rows": {"vary": "objects.0.material.specular", "values": [0.25, 0.625, 1]}})");
    const auto made = [&](const char* format) {
        return runProgram({"figure", "-", "-o", "-", "--format", format, "--workers", "1"}, {figure.dump()}).out;
    };
    const std::string text = filtered({"pdftotext", "-raw", "-", "-"}, made("pdf"));
    EXPECT_THAT(text, AllOf(HasSubstr("shininess\n= 1\n"), HasSubstr("shininess\n= 1000\n"),
                            HasSubstr("specular = 1\n"), HasSubstr("specular = 0.625\n")));
    const Image picture = readPng(made("png"));
    EXPECT_EQ(countPixels(picture, [&](int x, int y) { return rgbAt(picture, x, y) == ivec3(255, 0, 0); }),
              6 * 70 * 70);
    const auto inksTheEdge = [&](int x, int y) {
        return std::min({x, y, picture.width - 1 - x, picture.height - 1 - y}) < 4 &&
               rgbAt(picture, x, y) != ivec3(255);
    };
    EXPECT_EQ(countPixels(picture, inksTheEdge), 0);
}

}  // namespace
}  // namespace shadelab::test
