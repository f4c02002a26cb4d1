// The JSON formats. An input is a document, and then any number of `path=value`.

#include "renderer/figure/keys.hpp"
#include "renderer/grading/assignment.hpp"
#include "renderer/grading/submission.hpp"
#include "renderer/scene/keys.hpp"
#include "renderer/scene/read_scene.hpp"
#include "server/system/zip_stream.hpp"
#include "tests/fuzz/target.hpp"
#include "tests/support/engine.hpp"

namespace shadelab::fuzz {
namespace {

constexpr Limits documentLimits{.objects = 200, .lights = 64, .file = 1 << 20, .cells = 16};
constexpr const char* jsonWords = "true null [] {} \\u0000 \\ud800 // /* */ ~0 ~1 .0. = \xEF\xBB\xBF \xFF\xFE";

const std::string richScene = R"({"image": {"width": 64}, "camera": {"position": [0, 1, 4]},
    "lights": [{"type": "spot", "position": [1, 2, 3], "target": [0, 0, 0]},
               {"type": "area", "position": [0, 3, 0], "u": [1, 0, 0], "v": [0, 0, 1]}],
    "materials": {"m": {"preset": "gold", "shininess": 8}},
    "objects": [{"material": "m", "children": [{"shape": "box"}, {"mesh": "mesh.obj"}]}]})";

void feedScene(std::string_view input) {
    const Strings pieces = piecesOf(input);
    const Scene scene = readScene(pieces[0], {pieces.begin() + 1, pieces.end()}, documentLimits);
    for (const int side : {scene.image.size.x, scene.image.size.y}) {
        require(side >= 1 && side <= documentLimits.side, "a picture's sides are within the limit");
    }
}

std::string besideFigure(const std::string& name) {
    return anyFileIs(name.ends_with(".json") ? richScene : "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")(name);
}

void feedFigure(std::string_view input) {
    const Strings pieces = piecesOf(input);
    Job job{"plan", {{"figure", {"figure.json", pieces[0]}}}, {}, documentLimits};
    for (size_t i = 1; i < pieces.size(); ++i) job.options.emplace("set", pieces[i]);
    test::engine().run(job, besideFigure);
}

/// An input is an assignment, or the ZIP that a student hands in.
void feedAssignment(std::string_view input) {
    if (input.starts_with("PK")) {
        const Submission submission({"work.zip"}, anyFileIs(std::string(input)), documentLimits);
        require(std::ssize(submission("shaders/a.frag")) <= documentLimits.file, "a file is within the limit");
        return;
    }
    require(!readAssignment(piecesOf(input)[0], documentLimits).tests.empty(), "an assignment has tests");
}

std::string zippedSubmission() {
    std::string bytes;
    ZipStream zip([&](std::string_view more) { bytes += more; });
    for (const char* name : {"Work\\A.frag", "__MACOSX/a.frag", "b.vert"}) zip.add(name, "void main() {}");
    zip.finish();
    return bytes;
}

}  // namespace

Target sceneTarget() {
    return {"scene",
            feedScene,
            {richScene + nextPiece + "objects.0.children.0.material.shininess=4" + nextPiece + "/image/height=8",
             R"({"objects": [{"shape": "sphere"}]})"},
            filesIn("configs/scenes", {".json"}),
            jsonWords,
            &sceneType()};
}

Target figureTarget() {
    return {"figure",
            feedFigure,
            {R"({"scene": "scene.json", "title": "k_{s}", "cell": [40, 30], "markers": true,
                 "columns": {"vary": "materials.m.shininess", "from": 1, "to": 64, "steps": 2, "spacing": "log"}})" +
                 nextPiece + "image.background=red",
             R"({"panels": [{"label": "a", "vectors": true, "notes": [{"text": "b", "at": [0, 1, 0]}]},
                            {"before": "+", "scene": {"objects": [{"mesh": "mesh.obj"}]}}]})",
             R"({"plot": {"type": "lobe", "curves": {"vary": "shading.model", "values": ["phong", "ggx"]}}})",
             R"({"rows": {"cases": [{"set": {"objects.0.scale": 2}}]}, "frames": {"vary": "camera.azimuth",
                 "steps": 3, "keys": [{"at": 0, "value": 0}, {"at": 1, "value": 90}]}})"},
            filesIn("configs/figures", {".json"}),
            jsonWords,
            &figureType()};
}

Target assignmentTarget() {
    return {"assignment",
            feedAssignment,
            {R"({"submission": {"fragment": "a.frag"}, "accept": ["dim"],
                 "mistakes": [{"id": "dim", "hint": "Too dark.", "forms": [{"color": "color *= 0.5;"}]}],
                 "tests": [{"name": "a", "scene": {"objects": [{"shape": "box"}]}}]})",
             zippedSubmission()},
            filesIn("configs/assignments", {"assignment.json"}),
            jsonWords,
            &assignmentType()};
}

}  // namespace shadelab::fuzz
