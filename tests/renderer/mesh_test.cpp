#include <numbers>

#include "renderer/base/digest.hpp"
#include "renderer/base/text.hpp"
#include "tests/support/files.hpp"
#include "tests/support/jobs.hpp"

namespace shadelab::test {
namespace {

// One square, from -0.5 to 0.5, in every format.
const std::string obj = "v -0.5 -0.5 0\nv 0.5 -0.5 0\nv 0.5 0.5 0\nv -0.5 0.5 0\nf 1 2 3 4\n";
const std::vector<float> corners = {-0.5, -0.5, 0, 0.5, -0.5, 0, 0.5, 0.5, 0, -0.5, 0.5, 0};
const std::vector<uint32_t> triangles = {0, 1, 2, 0, 2, 3};

std::string plyHeader(const std::string& format, const std::string& more = "") {
    return "ply\nformat " + format + " 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n" +
           more + "element face 1\nproperty list uchar int vertex_indices\nend_header\n";
}

const std::string textPly = plyHeader("ascii") + "-.5 -.5 0\n.5 -.5 0\n.5 .5 0\n-.5 .5 0\n4 0 1 2 3\n";

std::string binaryPly(bool bigEndian) {
    const auto words = [&](std::string_view bytes) {
        std::string ordered(bytes);
        for (auto at = ordered.begin(); bigEndian && at != ordered.end(); at += 4) std::reverse(at, at + 4);
        return ordered;
    };
    return plyHeader(bigEndian ? "binary_big_endian" : "binary_little_endian") + words(bytesOf(corners)) + "\4" +
           words(bytesOf(std::vector{0, 1, 2, 3}));
}

std::string stl(bool binary) {
    std::string file =
        binary ? "solid, as some binary files begin" + std::string(47, ' ') + std::string{2, 0, 0, 0} : "solid s\n";
    for (size_t i = 0; i < triangles.size(); ++i) {
        const float* corner = &corners[3 * triangles[i]];
        if (i % 3 == 0) file += binary ? std::string(12, '\0') : "facet normal 0 0 0\nouter loop\n";
        file += binary ? std::string(reinterpret_cast<const char*>(corner), 12)
                       : "vertex " + formatNumber(corner[0]) + " " + formatNumber(corner[1]) + " 0\n";
        if (i % 3 == 2) file += binary ? std::string(2, '\0') : "endloop\nendfacet\n";
    }
    return binary ? file : file + "endsolid s\n";
}

const std::string gltfBuffer = std::string(bytesOf(corners)).append(bytesOf(triangles));
const Json gltf =
    Json::parse(R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1}]}],
    "buffers": [{"uri": "square.bin", "byteLength": 72}],
    "bufferViews": [{"buffer": 0, "byteLength": 48}, {"buffer": 0, "byteOffset": 48, "byteLength": 24}],
    "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3", "min": [-0.5, -0.5, 0], "max": [0.5, 0.5, 0]},
                  {"bufferView": 1, "componentType": 5125, "count": 6, "type": "SCALAR"}]})");

std::string glb() {
    return glbFile(with(gltf, R"({"buffers": [{"byteLength": 72}]})").dump(), gltfBuffer);
}

Json fileScene(const std::string& name = "m") {
    return with(headOn({{"mesh", name}}), R"({"shading": {"model": "lambert"}})");
}

Image renderMesh(const std::string& bytes, FileMap files = {}) {
    files.insert({{"m", bytes}, {"square.bin", gltfBuffer}});
    return render(fileScene(), files);
}

TEST(MeshFile, EveryFormatGivesTheSameSquare) {
    const Image expected =
        paint(32, 32, [](int x, int y) { return ivec4(x >= 8 && x < 24 && y >= 8 && y < 24 ? 204 : 0); });
    std::string wide = "\xFF\xFE";
    for (const char c : obj) wide += c == '\n' ? std::string("\r\0\n\0", 4) : std::string{c, 0};
    const std::string vertices = obj.substr(0, obj.find('f'));
    for (const std::string& file :
         {obj, wide, "\xEF\xBB\xBF" + obj, vertices + "f -4 -3 -2 -1", vertices + "f 1 2 \\\n 3 4 # quad\n",
          vertices + "vn 0 0 1\nvt 0 0\nf 1/1/1 2/1/1 3/1/1\nf 1//1 3//1 4//1\n", textPly, binaryPly(false),
          binaryPly(true), stl(false), stl(true), gltf.dump(), glb()}) {
        EXPECT_EQ(countDiffering(renderMesh(file), expected), 0) << printable(file);
    }
    EXPECT_EQ(countDiffering(render(fileScene("data:," + obj)), expected), 0);
    EXPECT_EQ(countCovered(render(fileScene("data:;base64,diAwIDAgMAp2IDIgMCAwCnYgMCAyIDAKZiAxIDIgMw=="))), 256);
}

TEST(MeshFile, OneThatIsCutShortIsRefusedByName) {
    for (const std::string& file : {binaryPly(false), stl(true), stl(false).substr(0, stl(false).size() - 10), glb(),
                                    gltf.dump(), textPly.substr(0, textPly.size() - 1)}) {
        for (size_t size = 0; size < file.size(); size += 1 + size / 8) {
            const Problem problem =
                refusalOf(fileScene("cut.mesh"), {{"cut.mesh", file.substr(0, size)}, {"square.bin", gltfBuffer}});
            ASSERT_EQ(problem.status, 422) << size << " bytes of " << printable(file);
            EXPECT_THAT(problem.detail, HasSubstr("cut.mesh"));
        }
    }
}

TEST(MeshFile, ChangedBytesAreDrawnOrRefused) {
    for (const std::string& file : {obj, textPly, binaryPly(true), stl(true), stl(false), glb()}) {
        for (size_t at = 0; at < file.size(); at += 3) {
            std::string changed = file;
            changed[at] = "9-\xFF \0"[at % 5];
            try {
                EXPECT_EQ(renderMesh(changed).width, 32);
            } catch (const Problem& problem) {
                ASSERT_EQ(problem.status, 422) << printable(changed);
            }
        }
    }
}

TEST(MeshFile, AMistakeInAnObjHasItsLine) {
    for (const char* line : {"v 1 x 3", "v 1 2", "f 1 2 9", "f 0 1 2", "v nan 0 0"}) {
        EXPECT_THAT(refusalOf(fileScene("a.obj"), {{"a.obj", obj + line}}).detail, HasSubstr("\"a.obj\", line 6"))
            << line;
    }
}

TEST(MeshFile, AHeaderCannotClaimMoreThanTheFileHolds) {
    std::string ply = binaryPly(false);
    ply.replace(ply.find("vertex 4"), 8, "vertex 2000000000");
    Json claim = gltf;
    claim["accessors"][0]["count"] = 2'000'000'000;
    for (const std::string& file : {ply, claim.dump(), stl(true).replace(80, 4, "\xFF\xFF\xFF\x7F")}) {
        EXPECT_EQ(problemOf([&] { renderMesh(file); }).status, 422);
    }
}

TEST(MeshFile, ItsMaterialsApplyUnlessTheObjectNamesOne) {
    FileMap files = {{"art/a.obj", "mtllib a b.mtl\nusemtl red\n" + obj},
                     {"art/a b.mtl", "newmtl red\r\nKd 1 0.2 0\r\n"}};
    EXPECT_EQ(middleOf(render(fileScene("art/a.obj"), files)), ivec3(255, 51, 0));
    files["art/a b.mtl"] = "newmtl red\nKd 0 51 255\n";
    EXPECT_EQ(middleOf(render(fileScene("art/a.obj"), files)), ivec3(0, 51, 255))
        << "a cached mesh must notice a new MTL";
    EXPECT_EQ(
        middleOf(render(headOn({{"mesh", "art/a.obj"}, {"material", {{"diffuse", 0.4}, {"specular", 0}}}}), files)),
        ivec3(102));

    files.erase("art/a b.mtl");
    for (int again = 0; again < 2; ++again) {
        const Result result = renderText(fileScene("art/a.obj").dump(), files);
        EXPECT_EQ(middleOf(readPng(result.bytes)), ivec3(204));
        EXPECT_THAT(result.warnings, testing::Contains(HasSubstr("b.mtl")));
    }

    Json coloured = with(gltf, R"({"materials": [{"pbrMetallicRoughness": {"baseColorFactor": [0, 0.6, 1, 1]}}]})");
    coloured["meshes"][0]["primitives"][0]["material"] = 0;
    EXPECT_EQ(middleOf(renderMesh(coloured.dump())), ivec3(0, 153, 255));
}

TEST(MeshFile, TexturesComeFromMtlAndGltf) {
    const std::string png = writePng(paint(16, 16, [](int, int y) { return ivec4(y < 8 ? 255 : 0, 0, 51, 255); }));
    const std::string mapped = "mtllib a.mtl\nusemtl a\n" + obj.substr(0, obj.find('f')) +
                               "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n";
    Json textured = with(gltf, R"({"materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}],
                                   "textures": [{"source": 0}], "images": [{"uri": "my%20map.png"}]})");
    textured["buffers"].push_back({{"uri", "uv.bin"}, {"byteLength", 32}});
    textured["bufferViews"].push_back({{"buffer", 1}, {"byteLength", 32}});
    textured["accessors"].push_back({{"bufferView", 2}, {"componentType", 5126}, {"count", 4}, {"type", "VEC2"}});
    textured["meshes"][0]["primitives"][0].merge_patch({{"material", 0}, {"attributes", {{"TEXCOORD_0", 2}}}});
    const FileMap files = {{"a.mtl", "newmtl a\nmap_Kd my map.png\n"},
                           {"my map.png", png},
                           {"uv.bin", std::string(bytesOf(std::vector<float>{0, 1, 1, 1, 1, 0, 0, 0}))}};
    for (const std::string& file : {mapped, textured.dump()}) {
        const Image picture = renderMesh(file, files);
        EXPECT_EQ(rgbAt(picture, 16, 11), ivec3(255, 0, 51));
        EXPECT_EQ(rgbAt(picture, 16, 20), ivec3(0, 0, 51));
    }
}

TEST(MeshFile, VertexColoursMultiplyTheDiffuseColour) {
    const std::string ply = plyHeader("ascii", "property uchar red\nproperty uchar green\nproperty uchar blue\n") +
                            "-1 -1 0 255 0 51\n1 -1 0 255 0 51\n1 1 0 255 0 51\n-1 1 0 255 0 51\n4 0 1 2 3\n";
    for (const std::string& file : {ply, std::string("v -3 -3 0 1 0 .2\nv 3 -3 0 1 0 .2\nv 0 3 0 1 0 .2\nf 1 2 3\n")}) {
        EXPECT_EQ(middleOf(renderMesh(file)), ivec3(204, 0, 41));
    }
}

TEST(Polygons, AConcaveOneKeepsItsNotch) {
    // A U of seven squares out of nine, begun at each of its corners in turn.
    const Json positions = Json::parse("[[0,0,0], [3,0,0], [3,3,0], [2,3,0], [2,1,0], [1,1,0], [1,3,0], [0,3,0]]");
    std::vector<int> face = {0, 1, 2, 3, 4, 5, 6, 7};
    for (size_t i = 0; i < face.size(); ++i) {
        std::rotate(face.begin(), face.begin() + 1, face.end());
        const Json object = {{"mesh", {{"positions", positions}, {"faces", Json::array({face})}}}, {"scale", 0.25}};
        EXPECT_EQ(countCovered(render(headOn(object))), 7 * 16) << i;
    }
}

dvec3 normalAt(const Json& object, int x, int y) {
    return toVector(probe(headOn(object, 101), x, y).at("n"));
}

TEST(Normals, AreAveragedAcrossEdgesFlatterThanTheCrease) {
    // A roof with its ridge at x = 0, whose halves share no vertex.
    const auto roof = [](double degrees, const std::string& more) {
        const double z = -std::tan(glm::radians(degrees / 2));
        const Json positions = {{-1, -1, z}, {0, -1, 0}, {0, 1, 0}, {-1, 1, z},
                                {0, -1, 0},  {1, -1, z}, {1, 1, z}, {0, 1, 0}};
        return normalAt(with({{"mesh", {{"positions", positions}, {"faces", {{0, 1, 2, 3}, {4, 5, 6, 7}}}}}}, more), 51,
                        50)
            .x;
    };
    EXPECT_NEAR(roof(50, "{}"), 0, 0.02);
    EXPECT_NEAR(roof(70, "{}"), std::sin(glm::radians(35.0)), 1e-5);
    EXPECT_NEAR(roof(70, R"({"crease": 80})"), 0, 0.02);
    EXPECT_NEAR(roof(70, R"({"normals": "smooth"})"), 0, 0.02);
    EXPECT_NEAR(roof(50, R"({"normals": "face"})"), std::sin(glm::radians(25.0)), 1e-5);
}

TEST(Normals, ThatDisagreeWithTheWindingSayWhichSideIsTheFront) {
    const Json clockwise =
        Json::parse(R"({"mesh": {"positions": [[-3, -3, 0], [0, 3, 0], [3, -3, 0]], "faces": [[0, 1, 2]],
        "normals": [[0, 0, 1], [0, 0, 1], [0, 0, 1]]}, "material": {"sides": "cull"}})");
    EXPECT_EQ(normalAt(clockwise, 50, 50), dvec3(0, 0, 1));
}

TEST(Shapes, ASpheresSegmentsAreWhereTheManualSays) {
    constexpr int around = 7;
    constexpr int along = 5;
    Json mesh;
    for (int j = 0; j <= along; ++j) {
        for (int i = 0; i < around; ++i) {
            const double t = std::numbers::pi * j / along;
            const double p = 2 * std::numbers::pi * i / around;
            mesh["positions"].push_back({std::sin(t) * std::sin(p), std::cos(t), std::sin(t) * std::cos(p)});
            const int a = j * around + i;
            const int b = j * around + (i + 1) % around;
            if (j < along)
                mesh["faces"].push_back(j == 0           ? Json{a, a + around, b + around}
                                        : j == along - 1 ? Json{a, a + around, b}
                                                         : Json{a, a + around, b + around, b});
        }
    }
    const std::string view = R"({"shading": {"interpolation": "flat"}, "camera": {"position": [1, 2, 5]},
                                 "lights": [{"type": "point", "position": [2, 2, 2]}]})";
    const Image built = render(with(headOn({{"shape", "sphere"}, {"segments", {around, along}}}, 64), view));
    EXPECT_EQ(countDiffering(built, render(with(headOn({{"mesh", mesh}}, 64), view)), 1), 0);
}

TEST(Objects, GroupsTransformTheirChildrenAndFitComesFirst) {
    const Json group = Json::parse(R"({"scale": 0.5, "rotate": [0, 0, 90], "material": {"model": "unlit"},
        "children": [{"mesh": "m", "fit": true, "scale": [0.5, 0.25, 1], "translate": [1, 0, 0]}]})");
    const Image expected =
        paint(32, 32, [](int x, int y) { return ivec4(x >= 14 && x < 18 && y >= 4 && y < 12 ? 204 : 0); });
    EXPECT_EQ(countDiffering(render(headOn(group), {{"m", obj}}), expected), 0);
}

TEST(ThirdPartyMeshes, AreFramedAndLitWithNoSettings) {
    SKIP_WITHOUT_SHARED_DATA();
    int count = 0;
    for (const char* folder : {"data/meshes", "data/gltf"}) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(sharedPath(folder))) {
            const std::string extension = lowercase(entry.path().extension().string());
            if (extension != ".obj" && extension != ".ply" && extension != ".stl" && !extension.starts_with(".gl"))
                continue;
            SCOPED_TRACE(entry.path());
            const Result result = renderText(Json{{"objects", {{{"mesh", entry.path().string()}}}}}.dump());
            const Image picture = readPng(result.bytes);
            EXPECT_THAT(result.warnings, testing::Not(testing::Contains(HasSubstr("nothing is"))));
            EXPECT_GT(countPixels(picture, [&](int x, int y) { return maxComponent(rgbAt(picture, x, y)) > 60; }),
                      10'000);
            EXPECT_EQ(countPixels(picture,
                                  [&](int x, int y) {
                                      return (x < 30 || x >= 770 || y < 30 || y >= 570) &&
                                             rgbAt(picture, x, y) != ivec3(0);
                                  }),
                      0);
            ++count;
        }
    }
    EXPECT_GE(count, 34);
}

}  // namespace
}  // namespace shadelab::test
