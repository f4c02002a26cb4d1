// Inputs that once broke a parser. Those that took hours or gigabytes now fail by the test's timeout or by their size.

#include <fmt/format.h>

#include "renderer/base/digest.hpp"
#include "renderer/figure/figure.hpp"
#include "renderer/figure/sheet.hpp"
#include "renderer/grading/assignment.hpp"
#include "renderer/mesh_files/mesh_file.hpp"
#include "renderer/scene/read_scene.hpp"
#include "renderer/user/translate.hpp"
#include "server/batch/batch_text.hpp"
#include "server/figures/figure_maker.hpp"
#include "server/system/zip_stream.hpp"
#include "tests/fuzz/target.hpp"
#include "tests/support/files.hpp"
#include "tests/support/jobs.hpp"

namespace shadelab::fuzz {
namespace {

using test::problemOf;
using testing::HasSubstr;

std::string times(size_t count, const std::string& text) {
    std::string all;
    while (count-- > 0) all += text;
    return all;
}

/// `pattern` for each number below `count`.
std::string numbered(size_t count, const std::string& pattern) {
    std::string all;
    for (size_t i = 0; i < count; ++i) all += fmt::format(fmt::runtime(pattern), i);
    return all;
}

Problem sceneRefusal(const std::string& text, const Strings& changes = {}, const Limits& limits = {}) {
    return problemOf([&] { readScene(text, changes, limits); });
}

TEST(HostileScenes, WhatFollowsTheHundredthMistakeIsNotRead) {
    // The counts multiply to 1000, and yet would make 1e11 copies.
    const Problem problem = sceneRefusal("{" + numbered(100, R"("a{}": 0, )") +
                                         R"("objects": [{"shape": "box", "repeat": {"count": [1e-4, 1e-4, 1e11]}}]})");
    EXPECT_THAT(problem.detail, HasSubstr("at least 100 mistakes"));
}

TEST(HostileScenes, APathThatFailsBeyondAnOddIndexIsOneMistake) {
    const Problem problem = sceneRefusal(R"({"objects": [{"shape": "box"}]})", {"objects.00.name.x=1"});
    ASSERT_EQ(problem.errors.size(), 1);
    EXPECT_THAT(problem.detail, HasSubstr(R"(has no part "x")"));
}

TEST(HostileScenes, RepeatsCopyNoMoreTextThanAFileMayHave) {
    const std::string text(1000, 'a');
    const auto scene = [](const std::string& object, int count) {
        const std::string one =
            fmt::format(R"({{"children": [{{{}}}], "repeat": {{"count": [{}, 1, 1], "x": {{"shininess": [1, 2]}}}}}})",
                        object, count);
        return R"({"objects": [)" + one + ", " + one + "]}";
    };
    const Limits limits{.file = 20'000};
    for (const std::string& object : {R"("mesh": ")" + text + '"', R"("shape": "box", "name": ")" + text + '"',
                                      R"("shape": "box", "material": {"texture": ")" + text + "\"}"}) {
        EXPECT_EQ(readScene(scene(object, 11), {}, limits).objects.size(), 2);
        EXPECT_EQ(sceneRefusal(scene(object, 12), {}, limits).code, "file-limit");
    }
}

TEST(HostileFigures, AValueOfBrokenCharactersIsCutLikeAnyOther) {
    const std::string value = times(100, "\x80");
    const Figure figure = readFigure(R"({"columns": {"vary": "a", "values": [1]}})", {"columns.values.0=" + value}, {});
    EXPECT_EQ(figure.columns.at(0).label, "…");
}

TEST(HostileWorkers, ASheetOrADrawingThatMakesNoSenseIsRefused) {
    const Strings sound = piecesOf(sheetTarget().seeds.at(0));
    const auto changed = [&](size_t piece, const char* patch) {
        return test::with(Json::parse(sound.at(piece)), patch).dump();
    };
    for (const char* patch :
         {R"({"across": 0})", R"({"across": 1e300})", R"({"signs": []})", R"({"rowLabels": []})",
          R"({"frameLabels": []})", R"({"scale": 0})", R"({"cell": [1e12, 1]})", R"({"fps": null})"}) {
        EXPECT_EQ(problemOf([&] { readSheet(changed(0, patch)); }).status, 500) << patch;
    }
    for (const char* patch : {R"({"overlays": [{"kind": 0, "points": [[0, 0]], "label": "n"}]})",
                              R"({"plot": {"type": "falloff", "range": [1, 1]}})", R"({"plot": {"max": 1e308}})"}) {
        EXPECT_EQ(problemOf([&] { readDrawing(changed(1, patch)); }).status, 500) << patch;
    }
}

TEST(HostileWorkers, APlanCannotHaveMoreCellsThanTheLimit) {
    for (const char* cells : {"0", "4097", "-1"}) {
        const auto worker = [&](const Job&) { return Result{.extras = {{"cells", cells}}}; };
        const FigureMaker maker{.plan = worker, .typeset = worker};
        EXPECT_EQ(problemOf([&] { std::ignore = maker.make({}); }).status, 500) << cells;
    }
}

TEST(HostileWorkers, FramesThatAreCutShortOrChangedAreRefused) {
    std::string bytes;
    ZipStream zip([&](std::string_view more) { bytes += more; });
    for (const char* frame : {"first", "second"}) zip.add("a", frame);
    const size_t framesEnd = bytes.size();
    zip.finish();
    EXPECT_THAT(filesOfZipStream(bytes), testing::ElementsAre("first", "second"));
    for (size_t size = 0; size <= framesEnd; ++size) {
        EXPECT_EQ(problemOf([&] { filesOfZipStream(bytes.substr(0, size)); }).status, 500) << size;
    }
    bytes[framesEnd - 1] = '?';
    EXPECT_EQ(problemOf([&] { filesOfZipStream(bytes); }).status, 500);
}

TEST(HostileBatches, FilesOfLinesMayBeJoinedWithTheirByteOrderMarks) {
    const std::string joined = numbered(2, "\xEF\xBB\xBF{{\"name\": \"n{}\"}}\n");
    BatchText batch(joined, 2, {});
    batch.next();
    const NewItem second = batch.next();
    EXPECT_EQ(second.request, R"({"name": "n1"})");
    EXPECT_EQ(second.label, R"(["n1","n1"])");
}

TEST(HostileAssignments, TestsShareTheAssignmentsShaderAndIdsAreShort) {
    const auto withId = [](const std::string& id) {
        return R"({"submission": {"fragment": "a"}, "tests": [{"name": "a", "scene": "a"}, {"name": "b", "scene": "b"}],
                   "mistakes": [{"hint": "", "forms": [{}], "id": ")" +
               id + "\"}]}";
    };
    const Assignment assignment = readAssignment(withId(times(200, "a")), {});
    EXPECT_EQ(assignment.tests.at(0).submission, assignment.tests.at(1).submission);
    EXPECT_EQ(problemOf([&] { readAssignment(withId(times(201, "a")), {}); }).errors.at(0).pointer, "/mistakes/0/id");
}

std::string translated(const std::string& glsl) {
    return translate(ShaderSource({}, glsl), ShaderStage::Vertex, conventions().at(0));
}

TEST(HostileShaders, NoLongWordIsCopiedForEachShortOne) {
    const std::string word(10'000, 'w');
    const Strings shaders = {"#version " + word + "\n" + times(1000, "__VERSION__ "),
                             "struct " + word + " { int i; }; void main() { " + word + times(1000, " a,") + " b; }",
                             "void main() { vec2" + word + times(1000, " a[1],") + " b; }"};
    for (const std::string& glsl : shaders) EXPECT_LT(translated(glsl).size(), 20 * glsl.size());
}

TEST(HostileShaders, ALoopIsGuardedHoweverLongItsCondition) {
    EXPECT_THAT(translated("void main() { for (int i = f(0); " + times(2000, "b || ") + "true; ++i) {} }"),
                HasSubstr("true) && shadelab_turn(); ++i"));
}

Mesh meshFrom(const std::string& bytes, const Limits& limits = {}) {
    Files files([&](const std::string& name) { return anyFileIs(bytes)(name); });
    return readMeshFile("mesh", true, files, limits).mesh;
}

const std::string plyTriangle =
    "element vertex 3\nproperty uchar x\nproperty uchar y\nproperty uchar z\n"
    "element face 1\nproperty list uchar uchar vertex_indices\nend_header\n";

TEST(HostileMeshes, OnlyTheFormatLineSaysWhetherAPlyIsBinary) {
    const std::string text = "ply\nformat ascii 1.0\ncomment was format binary\n" + plyTriangle + "0 0 0\n1 x";
    EXPECT_THAT(problemOf([&] { meshFrom(text + " 0 0 1 0 3 0 1 2"); }).detail, HasSubstr("line 12:"));
    const Mesh binary = meshFrom("ply\nformat  binary_little_endian 1.0\n" + plyTriangle +
                                 std::string("\0\0\0\r\n\0\0\1\0\3\0\1\2", 13));
    EXPECT_EQ(binary.positions.at(1), vec3(13, 10, 0));
}

TEST(HostileMeshes, PlyElementsWithoutPropertiesTakeNoTime) {
    const std::string header = "ply\nformat ascii 1.0\n" + times(50'000, "element a 8000000\n") + plyTriangle;
    EXPECT_EQ(meshFrom(header + "0 0 0 1 0 0 0 1 0 3 0 1 2" + std::string(8'000'000, ' ')).faceCount(), 1);
}

TEST(HostileMeshes, OneLargeFacetCountsAsItsTriangles) {
    const std::string stl = "solid\nfacet\n" + numbered(13, "vertex {} 0 0\n") + "endfacet\nendsolid\n";
    EXPECT_EQ(meshFrom(stl, {.triangles = 11}).triangleCount(), 11);
    EXPECT_EQ(problemOf([&] { meshFrom(stl, {.triangles = 10}); }).code, "triangle-limit");
}

// It is under `./run sanitize` that a leak fails this.
TEST(HostileMeshes, AGltfBufferThatIsTooShortIsRefusedWithoutALeak) {
    const Strings seeds = meshTarget().seeds;
    const std::string whole = *std::ranges::find_if(seeds, [](const std::string& seed) { return seed[0] == '{'; });
    const Problem problem = problemOf([&] { meshTarget().feed(whole.substr(0, whole.size() - 1)); });
    EXPECT_THAT(problem.detail, HasSubstr("not valid glTF"));
}

TEST(HostileMeshes, AGltfImagesTypeNeedsASlash) {
    for (const char* image : {R"({"bufferView": 0, "mimeType": "png"})", R"({"uri": "data:png;base64,a/AA"})",
                              R"({"bufferView": 0, "mimeType": "png\u0000/"})"}) {
        const std::string gltf = fmt::format(R"({{"asset": {{"version": "2.0"}}, "images": [{}]}})", image);
        EXPECT_THAT(problemOf([&] { meshFrom(gltf); }).detail, HasSubstr(R"(the type "png")")) << image;
    }
}

/// A GLB of one triangle and a second primitive of `count` corners. If that is `indexed`, they are all vertex 9.
std::string triangleAnd(int mode, int count, bool indexed) {
    const std::string json = fmt::format(
        R"({{"asset": {{"version": "2.0"}}, "scene": 0, "scenes": [{{"nodes": [0]}}], "nodes": [{{"mesh": 0}}],
        "meshes": [{{"primitives": [{{"attributes": {{"POSITION": 0}}}}, {{"mode": {0}, {2}}}]}}],
        "accessors": [{{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}},
                      {{"bufferView": 0, "componentType": 5126, "count": {1}, "type": "VEC3"}},
                      {{"bufferView": 0, "byteOffset": 36, "componentType": 5121, "count": {1}, "type": "SCALAR"}}],
        "bufferViews": [{{"buffer": 0, "byteLength": 40}}], "buffers": [{{"byteLength": 40}}]}})",
        mode, count, indexed ? R"("attributes": {"POSITION": 0}, "indices": 2)" : R"("attributes": {"POSITION": 1})");
    const std::vector<float> positions = {0, 0, 0, 1, 0, 0, 0, 2, 0};
    return test::glbFile(json, std::string(bytesOf(positions)) + std::string(4, 9));
}

TEST(HostileMeshes, AGltfLoopStripOrFanNeedsItsFirstCorners) {
    for (const auto& [mode, fewest] : std::map<int, int>{{2, 2}, {3, 2}, {5, 3}, {6, 3}}) {
        for (int count = 0; count < fewest; ++count) {
            for (const bool indexed : {false, true}) {
                const std::string file = triangleAnd(mode, count, indexed);
                EXPECT_THAT(problemOf([&] { meshFrom(file); }).detail, HasSubstr("primitive 1 of mesh 0 is a loop"));
            }
        }
        EXPECT_EQ(meshFrom(triangleAnd(mode, fewest, false)).triangleCount(), fewest == 3 ? 2 : 1);
    }
}

TEST(HostileMeshes, AGltfLoopOfCornersThatAreNoVerticesIsRefused) {
    EXPECT_THAT(problemOf([] { meshFrom(triangleAnd(2, 3, true)); }).detail, HasSubstr("not valid glTF"));
    EXPECT_EQ(meshFrom(triangleAnd(2, 3, false)).positions.at(2), vec3(0, 2, 0));
}

TEST(HostileMeshes, AFileCannotAskForOthersWithoutEnd) {
    EXPECT_THAT(problemOf([] { meshFrom(numbered(4097, "mtllib missing{}\n")); }).detail, HasSubstr("more than 4096"));
}

}  // namespace
}  // namespace shadelab::fuzz
