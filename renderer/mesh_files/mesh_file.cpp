#include "renderer/mesh_files/mesh_file.hpp"

#include <algorithm>
#include <set>

#include "renderer/base/text.hpp"
#include "renderer/format/type.hpp"
#include "renderer/mesh_files/mesh_source.hpp"

namespace shadelab {
namespace {

/// The content decides, since a data: URI or an upload has no extension.
void readByContent(const MeshSource& source) {
    const std::string& bytes = source.file.bytes;
    if (bytes.starts_with("glTF")) return readGltf(source, bytes, true);
    if (isBinaryStl(bytes)) return readBinaryStl(source);
    const std::string opening = lowercase(trim(decodeText(std::string_view(bytes).substr(0, 256))));
    if (opening.empty() && bytes.size() < 256) throw damagedFile(source.file.name, "it is empty. Export it again.");
    refuseLfsPointer(source.file);
    if (opening.starts_with("ply")) return readPly(source);

    std::string text = decodeText(bytes);
    const bool binary = trim(text).substr(0, text.find_last_not_of('\0') + 1).find('\0') != std::string::npos;
    if (binary && (opening.starts_with("solid") || lowercase(source.name).ends_with(".stl"))) {
        return readBinaryStl(source);
    }
    if (binary) throw damagedFile(source.file.name, "this is no OBJ, PLY, STL, glTF or GLB file. Export it as one.");
    if (opening.starts_with('{')) return readGltf(source, text, false);
    if (opening.starts_with("solid")) return readTextStl(source, text);
    readObj(source, std::move(text));
}

void checkGeometry(const Mesh& mesh, const File& file) {
    if (mesh.faceCount() == 0) {
        throw damagedFile(file.name,
                          "it holds no polygons, or is in another format. Points and lines are not drawn; export a "
                          "surface as OBJ, PLY, STL, "
                          "glTF or GLB.");
    }
    const auto sane = [&](const vec3& position) {
        return glm::all(glm::lessThanEqual(glm::abs(mesh.origin + dvec3(position)), dvec3(Type::largest)));
    };
    if (!std::all_of(mesh.positions.begin(), mesh.positions.end(), sane)) {
        throw damagedFile(file.name, "a position is not a number, or is beyond 1e12. Export the file again.");
    }
}

}  // namespace

size_t MeshFile::cost() const {
    std::set<const File*> images;
    for (const Section& section : sections) {
        if (section.appearance && section.appearance->texture)
            images.insert(section.appearance->texture->content.get());
    }
    size_t bytes = mesh.cost() + sections.size() * sizeof(Section);
    for (const File* image : images) bytes += image->bytes.size();
    return bytes;
}

bool MeshFile::isCurrent(Files& files) const {
    return files.stillHave(companions);
}

MeshFile readMeshFile(const std::string& name, bool withTextures, Files& files, const Limits& limits) {
    const auto file = files.get(name);
    MeshFile result;
    const MeshSource source{name, *file, withTextures, files, limits, result};
    source.beginSection(nullptr, 0);
    readByContent(source);
    source.checkTriangles(static_cast<double>(result.mesh.triangleCount()));
    mergeEqualVertices(result.mesh);
    checkGeometry(result.mesh, *file);
    result.mesh.key = contentKey(result.mesh);
    return result;
}

}  // namespace shadelab
