#include "renderer/passes/programs.hpp"

#include <array>

#include "renderer/shading/glsl_source.hpp"
#include "renderer/shading/model_source.hpp"

namespace shadelab {
namespace {

/// The top of a shader: its version, and the macros that choose among its parts.
struct Preamble {
    explicit Preamble(int samples) { define("SAMPLES " + std::to_string(samples)); }

    void define(std::string_view macro, bool wanted = true) {
        if (wanted) text.append("#define ").append(macro).append("\n");
    }

    /// The whole source of one stage, with `model` before it if there is one.
    [[nodiscard]] std::string stage(const std::string& path, const Model* model = nullptr) const {
        std::set<std::string> seen;
        const std::string modelText = model != nullptr ? modelSource(*model, seen) : "";
        return text + modelText + expandIncludes(path, seen);
    }

    std::string text = "#version 450 core\n";
};

void defineShading(Preamble& preamble, const Stage& stage, const Draw& draw, Purpose purpose) {
    constexpr std::array outputs = {"OUTPUT_COLOR",
                                    "OUTPUT_AMBIENT",
                                    "OUTPUT_DIFFUSE",
                                    "OUTPUT_SPECULAR",
                                    "OUTPUT_EMISSION",
                                    "OUTPUT_FACTOR distribution",
                                    "OUTPUT_FACTOR geometry",
                                    "OUTPUT_FACTOR fresnel",
                                    "OUTPUT_NORMAL",
                                    "OUTPUT_DEPTH",
                                    "OUTPUT_ID",
                                    "OUTPUT_TINT"};
    const Interpolation interpolation = purpose == Purpose::Sample ? Interpolation::Phong : draw.shading->interpolation;
    preamble.define(outputs.at(static_cast<size_t>(stage.scene.image.output)));
    preamble.define(interpolation == Interpolation::Gouraud ? "POINTS 3" : "POINTS 1");
    constexpr size_t mostUnrolled = 4;
    const size_t lights = stage.lights.size();
    preamble.define("LIGHT_COUNT " + std::to_string(lights), lights >= 1 && lights <= mostUnrolled);
    preamble.define("NO_SPOTS", !stage.hasSpots);
    preamble.define("LISTED\n#define ROW_LENGTH " + std::to_string(FragmentList::rowLength),
                    purpose == Purpose::Listed);
    preamble.define("FACETED", interpolation == Interpolation::Flat || interpolation == Interpolation::FlatVertex);
    preamble.define("VERTEX_COLORS", draw.surface && !draw.surface->surface.mesh.colors.empty());
    preamble.define("DEPTH_PER_SAMPLE", draw.depthPerSample && purpose != Purpose::Listed);
    preamble.define("SHADOWS", stage.casters.has_value());
    preamble.define("TRANSLUCENT", purpose == Purpose::Translucent);
    preamble.define("PROBE", purpose == Purpose::Probe);
    if (draw.texture == nullptr) return;
    preamble.define(draw.texture->checker ? "TEXTURE_CHECKER" : "TEXTURE_IMAGE");
    preamble.define("ALPHA_MASK", draw.texture->alpha == Texture::Alpha::Mask);
    preamble.define("ALPHA_BLEND", draw.texture->alpha == Texture::Alpha::Blend);
}

}  // namespace

std::shared_ptr<const gl::Program> surfaceProgram(const Stage& stage, const Draw& draw, Purpose purpose, int samples) {
    const bool shades = purpose != Purpose::Layer;
    const Model* model = shades ? draw.model : nullptr;
    const Brdf* brdf = shades && draw.user != nullptr && draw.user->brdf ? &*draw.user->brdf : nullptr;
    const bool sampled = purpose == Purpose::Sample;
    const std::string geometry = sampled                      ? "sampler"
                                 : purpose == Purpose::Listed ? "listed"
                                 : draw.surface               ? "mesh"
                                                              : "sphere";
    Preamble preamble(samples);
    preamble.define("SPHERE", !draw.surface && purpose != Purpose::Listed);
    if (shades) defineShading(preamble, stage, draw, purpose);

    const std::string key = (brdf != nullptr ? brdf->digest
                             : shades        ? model->name
                                             : "layer") +
                            geometry + preamble.text;
    return stage.resources.programs.get(key, [&] {
        const bool gouraud = shades && !sampled && draw.shading->interpolation == Interpolation::Gouraud;
        gl::Sources sources{
            preamble.stage(sampled ? "whole.vert" : geometry + ".vert", purpose == Purpose::Listed ? model : nullptr),
            gouraud ? preamble.stage("gouraud.geom") : ""};
        if (brdf != nullptr) preamble.text = preamble.stage("user/runaway.glsl") + brdf->glsl;
        sources.fragment = preamble.stage(shades ? geometry + ".frag" : "layer.frag", model);
        try {
            return gl::Program(sources);
        } catch (const gl::CompileError& error) {
            if (brdf == nullptr) throw;
            throw shaderProblem(error.what(), {&brdf->source});
        }
    });
}

std::shared_ptr<const gl::Program> coverProgram(Resources& resources) {
    const Preamble preamble(1);
    return resources.programs.get("cover", [&] {
        return gl::Program({preamble.stage("whole.vert"), "", preamble.stage("cover.frag")});
    });
}

std::shared_ptr<const gl::Program> strokeProgram(Resources& resources, int samples) {
    const Preamble preamble(samples);
    return resources.programs.get("stroke" + preamble.text, [&] {
        return gl::Program({preamble.stage("stroke.vert"), "", preamble.stage("stroke.frag")});
    });
}

}  // namespace shadelab
