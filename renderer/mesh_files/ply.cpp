// The meaning of a PLY file's `vertex` and `face` elements.

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <numeric>

#include "renderer/base/text.hpp"
#include "renderer/mesh_files/ply_format.hpp"

namespace shadelab {
namespace {

enum Slot { X, Y, Z, Nx, Ny, Nz, Red, Green, Blue, U, V, Unused, SlotCount };

Slot slotOf(const ply::Property& property) {
    static const std::map<std::string_view, Slot> slots = {{"x", X},
                                                           {"y", Y},
                                                           {"z", Z},
                                                           {"nx", Nx},
                                                           {"ny", Ny},
                                                           {"nz", Nz},
                                                           {"red", Red},
                                                           {"green", Green},
                                                           {"blue", Blue},
                                                           {"r", Red},
                                                           {"g", Green},
                                                           {"b", Blue},
                                                           {"u", U},
                                                           {"diffuse_red", Red},
                                                           {"diffuse_green", Green},
                                                           {"diffuse_blue", Blue},
                                                           {"v", V},
                                                           {"s", U},
                                                           {"t", V},
                                                           {"texture_u", U},
                                                           {"texture_v", V}};
    const auto found = slots.find(property.name);
    return found == slots.end() || property.countType ? Unused : found->second;
}

/// One item of an element at a time, with the properties that mean something sorted into slots.
class Item {
public:
    explicit Item(const ply::Element& element) : element_(element) {
        for (const ply::Property& property : element.properties) {
            slots_.push_back(slotOf(property));
            has_[slots_.back()] = true;
        }
    }

    void read(ply::Reader& reader) {
        for (size_t i = 0; i < slots_.size(); ++i) {
            const ply::Property& property = element_.properties[i];
            if (property.countType) {
                const bool corners = property.name.starts_with("vertex_ind");
                std::vector<double>& list = corners ? indices : property.name == "texcoord" ? cornerUvs : unused_;
                list.resize(reader.takeCount(*property.countType));
                for (double& value : list) value = reader.take(property.type);
                continue;
            }
            const bool wholeColor = slots_[i] >= Red && slots_[i] <= Blue && !property.type.isFloat;
            values_[slots_[i]] = reader.take(property.type) / (!wholeColor ? 1 : property.type.size == 2 ? 65535 : 255);
        }
    }

    [[nodiscard]] bool has(Slot slot) const { return has_[slot]; }
    [[nodiscard]] dvec3 from(Slot first) const { return {values_[first], values_[first + 1], values_[first + 2]}; }

    std::vector<double> indices;
    std::vector<double> cornerUvs;

private:
    const ply::Element& element_;
    std::vector<Slot> slots_;
    std::array<bool, SlotCount> has_{};
    std::array<double, SlotCount> values_{};
    std::vector<double> unused_;
};

void readVertices(ply::Reader& reader, const ply::Element& element, const MeshSource& source) {
    source.checkVertices(static_cast<double>(element.count));
    Mesh& mesh = source.result.mesh;
    Item item(element);
    if (!item.has(X) || !item.has(Y) || !item.has(Z) || !mesh.positions.empty()) {
        throw damagedFile(source.file.name, "a PLY file needs one \"vertex\" element, with x, y and z.");
    }
    std::vector<dvec3> positions;
    for (size_t i = 0; i < element.count; ++i) {
        item.read(reader);
        positions.push_back(item.from(X));
        if (item.has(Nx)) mesh.normals.emplace_back(unit(item.from(Nx)));
        if (item.has(Red)) mesh.colors.emplace_back(item.from(Red));
        if (item.has(U)) mesh.uvs.emplace_back(item.from(U));
    }
    mesh.setPositions(positions);
}

/// What faces say of their corners, and which makes vertices differ from face to face.
struct CornerValues {
    std::vector<vec3> colors;
    std::vector<vec2> uvs;
};

void readFaces(ply::Reader& reader, const ply::Element& element, size_t vertices, const MeshSource& source,
               CornerValues& values) {
    source.checkTriangles(static_cast<double>(element.count));
    Mesh& mesh = source.result.mesh;
    Item item(element);
    for (size_t face = 0; face < element.count; ++face) {
        item.read(reader);
        if (item.indices.size() < 3) continue;  // points and lines are not drawn
        source.checkTriangles(static_cast<double>(mesh.triangleCount() + item.indices.size() - 2));
        for (size_t i = 0; i < item.indices.size(); ++i) {
            const double index = item.indices[i];
            if (!(index >= 0 && index < static_cast<double>(vertices))) {
                throw reader.error(fmt::format("face {} names vertex {}, but there are {}, numbered from 0.", face,
                                               formatNumber(index), vertices));
            }
            mesh.corners.push_back(static_cast<uint32_t>(index));
            if (item.has(Red)) values.colors.emplace_back(item.from(Red));
            if (2 * i + 1 < item.cornerUvs.size())
                values.uvs.emplace_back(item.cornerUvs[2 * i], item.cornerUvs[2 * i + 1]);
        }
        mesh.endFace();
    }
}

void applyCornerValues(Mesh& mesh, CornerValues values) {
    const bool colors = values.colors.size() == mesh.corners.size() && mesh.colors.empty();
    const bool uvs = values.uvs.size() == mesh.corners.size();
    if (!colors && !uvs) return;
    mesh.copyVertices(mesh.corners);
    std::iota(mesh.corners.begin(), mesh.corners.end(), 0);
    if (colors) mesh.colors = std::move(values.colors);
    if (uvs) mesh.uvs = std::move(values.uvs);
}

}  // namespace

void readPly(const MeshSource& source) {
    ply::Reader reader(source.file);
    size_t vertices = 0;
    for (const ply::Element& element : reader.elements) vertices += element.name == "vertex" ? element.count : 0;

    CornerValues cornerValues;
    for (const ply::Element& element : reader.elements) {
        if (element.name == "vertex") {
            readVertices(reader, element, source);
        } else if (element.properties.empty()) {
            continue;  // it takes no bytes, so only its count would bound the time
        } else if (element.name == "face") {
            readFaces(reader, element, vertices, source, cornerValues);
        } else {
            Item item(element);
            for (size_t i = 0; i < element.count; ++i) item.read(reader);
        }
    }
    applyCornerValues(source.result.mesh, std::move(cornerValues));

    if (reader.textureName.empty()) return;
    const Appearance appearance{{{"diffuse", dvec3(1)}}, source.texture(source.name, reader.textureName)};
    if (appearance.texture) source.beginSection(std::make_shared<Appearance>(appearance), 0);
}

}  // namespace shadelab
