#include "renderer/mesh_files/gltf_check.hpp"

#include <cstring>
#include <nlohmann/json.hpp>

#include "renderer/base/text.hpp"
#include "renderer/format/parse_json.hpp"

namespace shadelab {
namespace {

std::string_view jsonChunkOf(std::string_view glb, const File& file) {
    constexpr size_t headersSize = 20;
    uint32_t fileSize = 0;
    uint32_t chunkSize = 0;
    if (glb.size() >= headersSize) {
        std::memcpy(&fileSize, glb.data() + 8, sizeof fileSize);
        std::memcpy(&chunkSize, glb.data() + 12, sizeof chunkSize);
    }
    if (glb.size() < std::max<size_t>(fileSize, headersSize + chunkSize)) {
        throw damagedFile(file.name, "it is shorter than its GLB header says, so it is cut short. Copy it again.");
    }
    const std::string_view chunk = glb.substr(headersSize, chunkSize);
    return chunk.substr(0, chunk.find('\0'));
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

void checkGltf(const MeshSource& source, std::string_view bytes, bool binary) {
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
}

}  // namespace shadelab
