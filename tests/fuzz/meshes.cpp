// An input is a mesh file, and then what any file that it names holds.

#include <algorithm>

#include "renderer/base/digest.hpp"
#include "renderer/geometry/normals.hpp"
#include "renderer/geometry/triangulate.hpp"
#include "renderer/mesh_files/mesh_file.hpp"
#include "tests/fuzz/target.hpp"
#include "tests/support/files.hpp"

namespace shadelab::fuzz {
namespace {

template <class Vector>
void requireAttribute(const std::vector<Vector>& values, const Mesh& mesh) {
    require(values.empty() || values.size() == mesh.positions.size(), "an attribute is as long as the positions");
}

void feedMesh(std::string_view input) {
    constexpr Limits limits{.triangles = 2000, .file = 1 << 20};
    const Strings pieces = piecesOf(input);
    Files files([&](const std::string& name) { return anyFileIs(name == "mesh" ? pieces[0] : pieces.back())(name); });
    Mesh mesh = readMeshFile("mesh", true, files, limits).mesh;
    require(static_cast<int64_t>(mesh.triangleCount()) <= limits.triangles, "a mesh is within the limit");
    require(*std::max_element(mesh.corners.begin(), mesh.corners.end()) < mesh.positions.size(),
            "each corner is a vertex");
    requireAttribute(mesh.normals, mesh);
    requireAttribute(mesh.colors, mesh);
    requireAttribute(mesh.uvs, mesh);
    orientByNormals(mesh);
    assignNormals(mesh, {.crease = 30});
    require(triangulate(mesh).size() == 3 * mesh.triangleCount(), "a polygon of n corners makes n - 2 triangles");
}

std::string wordBytes(const std::vector<uint32_t>& words) {
    return std::string(bytesOf(words));
}

/// `buffer` is what the buffer has beside its length.
std::string gltfJson(const std::string& buffer) {
    return R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
        "nodes": [{"children": [1], "scale": [1, -1, 1]}, {"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "NORMAL": 0, "COLOR_0": 0, "TEXCOORD_0": 2},
                                    "indices": 1, "material": 0, "mode": 4}]}],
        "materials": [{"alphaMode": "MASK", "pbrMetallicRoughness": {"baseColorTexture": {"index": 0, "texCoord": 0}}}],
        "textures": [{"source": 0}], "images": [{"bufferView": 1, "mimeType": "image/png"}],
        "accessors": [{"bufferView": 0, "byteOffset": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
                      {"bufferView": 1, "componentType": 5125, "count": 3, "type": "SCALAR"},
                      {"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC2"}],
        "bufferViews": [{"buffer": 0, "byteLength": 36, "byteStride": 12},
                        {"buffer": 0, "byteOffset": 36, "byteLength": 12}],
        "buffers": [{"byteLength": 48)" +
           buffer + "}]}";
}

}  // namespace

Target meshTarget() {
    const std::string corners(bytesOf(std::vector<float>{0, 0, 0, 1, 0, 0, 0, 1, 0}));
    const std::string indices = wordBytes({0, 1, 2});
    const std::string vertices = " 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n";
    const std::string faces = "element face 1\nproperty list uchar int vertex_indices\n";
    const std::string stl =
        "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\n"
        "endsolid a\n";
    return {"file",
            feedMesh,
            {"mtllib a.mtl\nv 0 0 0 1 0 0\nv 2 0 0\nv 1 1 \\\n0\nv 2 2 0\nv 0 2 0\nvt 0 1\nvn 0 0 1\nusemtl a\n"
             "f 1/1/1 2//1 3/1 4 -1 # concave\n" +
                 nextPiece + "newmtl a\nKd 1 0 0\nNs 9\nd 0.5\nillum 1\nmap_Kd -s 2 2 -clamp on a.png\n",
             "ply\nformat ascii" + vertices + "property uchar red\nproperty float nx\nproperty float s\n" + faces +
                 "property list uchar float texcoord\ncomment TextureFile a.png\nend_header\n"
                 "0 0 0 9 1 0\n1 0 0 9 1 0\n0 1 0 9 1 0\n3 0 1 2 6 0 0 1 0 0 1\n",
             "ply\nformat binary_little_endian" + vertices + faces + "end_header\n" + corners + "\3" + indices, stl,
             "COLOR=" + std::string(74, ' ') + wordBytes({1, 0, 0, 0}) + corners + "\1\2",
             gltfJson(R"(, "uri": "a.bin")") + nextPiece + corners + indices,
             test::glbFile(gltfJson(""), corners + indices)},
            filesIn("configs/scenes", {".obj"}),
            "vt vn usemtl mtllib newmtl Ka Ke Tr Pr spectral -o element property list double short ushort char "
            "binary_big_endian vertex face green ny vertex_index endfacet data:, \xFF\xFE"};
}

}  // namespace shadelab::fuzz
