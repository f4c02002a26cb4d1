#include "renderer/mesh_files/gltf_check.hpp"

#include <cstring>
#include <nlohmann/json.hpp>

#include "renderer/base/text.hpp"
#include "renderer/format/parse_json.hpp"

namespace shadelab {
namespace {

/// The file's header, and that of its first chunk.
struct GlbHead {
    uint32_t magic, version, fileSize, chunkSize, chunkType;
};

GlbHead headOf(std::string_view glb, const File& file) {
    GlbHead head{};
    if (glb.size() >= sizeof head) std::memcpy(&head, glb.data(), sizeof head);
    if (glb.size() < std::max<size_t>(head.fileSize, sizeof head + head.chunkSize)) {
        throw damagedFile(file.name, "it is shorter than its GLB header says, so it is cut short. Copy it again.");
    }
    return head;
}

std::string_view jsonChunkOf(std::string_view glb, const File& file) {
    const std::string_view chunk = glb.substr(sizeof(GlbHead), headOf(glb, file).chunkSize);
    return chunk.substr(0, chunk.find('\0'));
}

std::string withJsonChunk(std::string_view glb, std::string json, const File& file) {
    GlbHead head = headOf(glb, file);
    const std::string_view rest = glb.substr(sizeof head + head.chunkSize);
    json.resize((json.size() + 3) / 4 * 4, ' ');
    head.fileSize += json.size() - head.chunkSize;
    head.chunkSize = json.size();
    return std::string(reinterpret_cast<const char*>(&head), sizeof head).append(json).append(rest);
}

const Json& listAt(const Json& object, const char* key) {
    static const Json none = Json::array();
    const auto found = object.find(key);
    return found != object.end() && found->is_array() ? *found : none;
}

double numberAt(const Json& object, const char* key) {
    const auto found = object.find(key);
    return found != object.end() && found->is_number() ? found->get<double>() : 0;
}

/// SIZE_MAX if there is no whole number.
size_t indexAt(const Json& object, const char* key) {
    const auto found = object.find(key);
    return found != object.end() && found->is_number_unsigned() ? found->get<size_t>() : SIZE_MAX;
}

/// Up to a zero byte, as Assimp reads it.
std::string_view textIn(const Json& object, const char* key) {
    const auto found = object.find(key);
    return found != object.end() && found->is_string() ? found->get_ref<const std::string&>().c_str() : "";
}

/// Assimp 5.2.5 crashes on an embedded image whose media type has no slash.
void checkMediaType(const Json& image, const File& file) {
    const std::string_view uri = textIn(image, "uri");
    std::string_view type = uri.empty() ? textIn(image, "mimeType") : "";
    if (uri.starts_with("data:")) type = uri.substr(0, uri.find_first_of(";,")).substr(5);
    if (type.empty() || type.find('/') != std::string_view::npos) return;
    throw damagedFile(file.name, "an image has the type " + quote(type) + ". Write image/png or image/jpeg.");
}

constexpr size_t lineLoop = 2;
constexpr size_t lineStrip = 3;
constexpr size_t triangleStrip = 5;
constexpr size_t triangleFan = 6;

/// Assimp 5.2.5 reads the first corners of a loop, strip or fan without counting them.
void checkCorners(const Json& primitive, const Json& accessors, const std::string& place, const File& file) {
    const size_t mode = indexAt(primitive, "mode");
    const size_t fewest = mode == lineLoop || mode == lineStrip          ? 2
                          : mode == triangleStrip || mode == triangleFan ? 3
                                                                         : 0;
    if (fewest == 0) return;
    size_t accessor = indexAt(primitive, "indices");
    if (accessor > UINT32_MAX) accessor = indexAt(primitive.value("attributes", Json()), "POSITION");
    const size_t corners = accessor < accessors.size() ? indexAt(accessors[accessor], "count") : 0;
    if (corners >= fewest && corners != SIZE_MAX) return;
    throw damagedFile(file.name, place + " is a loop, strip or fan of fewer than " + std::to_string(fewest) +
                                     " corners. Remove it, or export the file again.");
}

/// Assimp 5.2.5 crashes as it closes a loop whose corners are no vertices. Lines are not drawn, so loops are made
/// strips. True if there was one.
bool checkPrimitives(Json& document, const File& file) {
    bool changed = false;
    for (size_t mesh = 0; mesh < listAt(document, "meshes").size(); ++mesh) {
        for (size_t i = 0; i < listAt(document["meshes"][mesh], "primitives").size(); ++i) {
            Json& primitive = document["meshes"][mesh]["primitives"][i];
            checkCorners(primitive, listAt(document, "accessors"),
                         "primitive " + std::to_string(i) + " of mesh " + std::to_string(mesh), file);
            if (indexAt(primitive, "mode") != lineLoop) continue;
            primitive["mode"] = lineStrip;
            changed = true;
        }
    }
    return changed;
}

/// The glTF specification demands a forest: no node with two parents, and no cycle.
void checkNodes(const Json& nodes, const File& file) {
    constexpr size_t none = SIZE_MAX;
    constexpr int deepest = 1000;
    std::vector<size_t> parents(nodes.size(), none);
    for (size_t node = 0; node < nodes.size(); ++node) {
        for (const Json& child : listAt(nodes[node], "children")) {
            const size_t index = child.is_number_unsigned() ? child.get<size_t>() : none;
            if (index >= nodes.size() || parents[index] != none) {
                throw damagedFile(file.name, "a child of node " + std::to_string(node) +
                                                 " is missing, or is another node's too. Export the file again.");
            }
            parents[index] = node;
        }
    }
    for (size_t node = 0; node < nodes.size(); ++node) {
        int depth = 0;
        for (size_t at = node; at != none; at = parents[at]) {
            if (++depth > deepest) throw damagedFile(file.name, "its nodes form a loop, or are nested over 1000 deep.");
        }
    }
}

}  // namespace

std::optional<std::string> checkGltf(const MeshSource& source, std::string_view bytes, bool binary) {
    Json document;
    try {
        Faults repeatedKeys;
        document = parseJson(binary ? jsonChunkOf(bytes, source.file) : bytes, source.limits, repeatedKeys);
    } catch (const Problem& problem) {
        throw problem.status == 400 ? damagedFile(source.file.name, problem.detail) : problem;
    }
    if (!document.contains("asset")) {
        throw damagedFile(source.file.name, "it is JSON, but not glTF: it has no \"asset\". Export it as glTF 2.0.");
    }
    for (const Json& accessor : listAt(document, "accessors")) source.checkVertices(numberAt(accessor, "count"));
    for (const Json& buffer : listAt(document, "buffers")) {
        source.limits.check(&Limits::file, numberAt(buffer, "byteLength"), source.file.name + " has a buffer of");
    }
    for (const Json& image : listAt(document, "images")) checkMediaType(image, source.file);
    checkNodes(listAt(document, "nodes"), source.file);
    if (!checkPrimitives(document, source.file)) return std::nullopt;
    return binary ? withJsonChunk(bytes, document.dump(), source.file) : document.dump();
}

}  // namespace shadelab
