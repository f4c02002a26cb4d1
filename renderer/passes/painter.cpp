#include "renderer/passes/painter.hpp"

#include <glad/gl.h>

#include "renderer/shading/model.hpp"

namespace shadelab {
namespace {

void setTexture(const gl::Program& program, const Draw& draw) {
    if (draw.texture == nullptr) return;
    program.set("uTextureScale", draw.appearance->textureScale);
    program.set("uAlphaCutoff", draw.texture->alphaCutoff);
    if (!draw.image) return;
    constexpr std::array wraps = {GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
    glTextureParameteri(*draw.image->texture, GL_TEXTURE_WRAP_S, wraps.at(static_cast<size_t>(draw.texture->wrapU)));
    glTextureParameteri(*draw.image->texture, GL_TEXTURE_WRAP_T, wraps.at(static_cast<size_t>(draw.texture->wrapV)));
    glBindTextureUnit(0, *draw.image->texture);
}

/// The rectangle of normalised device coordinates that holds the unit sphere, with `margin` around it.
dvec4 sphereRectangle(const dmat4& toClip, const dvec2& margin) {
    // A plane p touches the unit sphere where p.xyz . p.xyz = p.w^2. Those of constant x are row 0 - x row 3.
    const auto product = [](const dvec4& a, const dvec4& b) { return a.w * b.w - glm::dot(dvec3(a), dvec3(b)); };
    const dvec4 w = rowOf(toClip, 3);
    dvec4 rectangle(-1, -1, 1, 1);
    if (product(w, w) <= 0) return rectangle;  // it crosses the camera's plane
    for (int axis = 0; axis < 2; ++axis) {
        const double middle = product(rowOf(toClip, axis), w) / product(w, w);
        const dvec4 centred = rowOf(toClip, axis) - middle * w;
        const double half = std::sqrt(std::max(-product(centred, centred) / product(w, w), 0.0)) + margin[axis];
        rectangle[axis] = glm::clamp(middle - half, -1.0, 1.0);
        rectangle[axis + 2] = glm::clamp(middle + half, -1.0, 1.0);
    }
    return rectangle;
}

}  // namespace

void setMaterial(const gl::Program& program, const Draw& draw) {
    constexpr int firstTableUnit = 5;
    const Model& model = *draw.model;
    int tables = 0;
    for (const Parameter& parameter : model.parameters) {
        const std::string name = "uMaterial." + parameter.key.name;
        const Value& value = model.valueOf(parameter, *draw.appearance);
        if (parameter.isTable()) {
            const auto& table = draw.tables[tables];
            const int unit = firstTableUnit + tables++;
            glBindTextureUnit(unit, table ? *table->texture : 0);
            program.set(parameter.key.name + "Table", unit);
            program.set(name, table ? table->size : 0);
        } else if (parameter.kind == Parameter::Kind::Color) {
            program.set(name, std::get<dvec3>(value));
        } else if (parameter.kind == Parameter::Kind::Float) {
            program.set(name, std::get<double>(value));
        } else {
            program.set(name, static_cast<int>(std::get<double>(value)));
        }
    }
    setTexture(program, draw);
}

glm::ivec3 idColor(size_t object) {
    const auto bits = static_cast<uint32_t>((object + 1) * 0x9E3779);
    return {bits >> 16 & 255, bits >> 8 & 255, bits & 255};
}

Painter::Painter(const Stage& stage, const Tile& tile, int samples, bool alphaIsCover)
    : stage_(stage),
      tile_(tile),
      samples_(samples),
      alphaIsCover_(alphaIsCover),
      toClip_(tile.crop() * stage.view.toClip) {
    stage.bind();
}

std::vector<const Draw*> Painter::select(const std::function<bool(const Draw&)>& wanted) const {
    const auto planes = clipPlanes(toClip_);
    std::vector<const Draw*> selected;
    for (const Draw& draw : stage_.draws) {
        if (!draw.hasUsersProgram() && wanted(draw) && mayBeSeen(stage_.objects[draw.object].safeBounds(), planes))
            selected.push_back(&draw);
    }
    return selected;
}

void Painter::paint(const std::vector<const Draw*>& draws, Purpose purpose,
                    const std::function<void(const gl::Program&)>& prepare) const {
    std::shared_ptr<const gl::Program> current;
    for (const Draw* draw : draws) {
        const auto program = surfaceProgram(stage_, *draw, purpose, samples_);
        if (program != current) {
            current = program;
            begin(*program);
            if (prepare) prepare(*program);
        }
        setObject(*program, *draw);
        if (purpose != Purpose::Layer) setMaterial(*program, *draw);
        drawGeometry(*program, *draw);
    }
}

void Painter::begin(const gl::Program& program) const {
    program.use();
    const View& view = stage_.view;
    const dmat4 fromScene = translation(view.origin);
    tile_.describeTo(program, samples_);
    program.set("uLightCount", static_cast<int>(stage_.lights.size()));
    program.set("uAmbient", stage_.scene.ambient);
    program.set("uAlphaIsCover", alphaIsCover_);
    program.set("uPixelSize", view.pixelSize * fromScene);
    program.set("uToEye", glm::transpose(dmat3(view.fromEye)));
    program.set("uHandedness", glm::determinant(toClip_) < 0 ? -1.0 : 1.0);
    program.set("uNodeCount", stage_.casters ? stage_.casters->nodes.size / 2 : 0);

    // From level 255 at the nearest point down to 1 at the farthest, which leaves 0 to the background.
    const double span = view.farthest - view.nearest;
    const double slope = span > 1e-6 * view.farthest ? 254.0 / 255 / span : 0;
    program.set("uDepthPlane", dvec4(0, 0, 0, 1 + slope * view.nearest) - slope * view.depthPlane() * fromScene);
}

void Painter::setObject(const gl::Program& program, const Draw& draw) const {
    const View& view = stage_.view;
    const Placed& placed = stage_.objects[draw.object];
    program.set("uToScene", translation(-view.origin) * placed.toWorld);
    program.set("uEye", view.viewer(draw.shading->viewer, view.origin));
    program.set("uExtent",
                glm::max(glm::abs(placed.bounds.low - view.origin), glm::abs(placed.bounds.high - view.origin)));
    program.set("uObject", static_cast<int>(draw.object));
    program.set("uDraw", static_cast<int>(&draw - stage_.draws.data()));
    program.set("uIdColor", dvec3(idColor(draw.object)) / 255.0);
}

raster::Placing Painter::placingOf(const Draw& draw) const {
    const Placed& placed = stage_.objects[draw.object];
    const dmat3 axes = placed.toWorld;
    return {.targetSize = tile_.drawnSize(),
            .toClip = toClip_ * placed.toWorld,
            .toScene = translation(-stage_.view.origin) * placed.toWorld,
            .normalMatrix = normalMatrix(placed.toWorld),
            .tangentMatrix = axes / maxComponent({glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2])}),
            .mirrored = (glm::determinant(toClip_) < 0) != mirrors(placed.toWorld),
            .showsFront = draw.faces != Faces::Back,
            .showsBack = draw.faces != Faces::Front,
            .reverseBack = placed.material->shading.sides == Sides::Both};
}

void Painter::drawGeometry(const gl::Program& program, const Draw& draw) const {
    const raster::Placing placing = placingOf(draw);
    program.set("uToClip", placing.toClip);
    program.set("uNormalMatrix", dmat3(placing.normalMatrix));
    program.set("uTangentMatrix", dmat3(placing.tangentMatrix));
    if (draw.surface) {
        program.set("uTrueNormals", draw.trueNormals);
        program.set("uReverseBack", placing.reverseBack);
        glBindVertexArray(*draw.surface->vertexArray);
        return drawTriangleRange(draw, placing.mirrored);
    }
    program.set("uHalf", placing.showsBack != placing.mirrored ? -1.0 : 1.0);
    program.set("uSide", placing.showsBack && placing.reverseBack ? -1.0 : 1.0);
    program.set("uRectangle", sphereRectangle(placing.toClip, 2.0 / dvec2(placing.targetSize)));
    glDisable(GL_CULL_FACE);
    glBindVertexArray(*stage_.resources.noVertices);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

}  // namespace shadelab
