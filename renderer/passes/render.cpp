#include "renderer/passes/render.hpp"

#include <algorithm>

#include "renderer/format/color.hpp"
#include "renderer/passes/blank_picture.hpp"
#include "renderer/passes/line_pass.hpp"
#include "renderer/passes/list_pass.hpp"
#include "renderer/passes/resolve.hpp"
#include "renderer/passes/translucent_pass.hpp"
#include "renderer/passes/user_pass.hpp"

namespace shadelab {
namespace {

struct Picture {
    Image image;
    double greatestAlpha = 0;
};

/// The background as the linear value of its nearest level, so that it is the same in every kind of target.
vec4 clearColor(const ImageSettings& settings) {
    vec4 color(0);
    for (int c = 0; c < 3 && settings.background; ++c) {
        const double linear = (*settings.background)[c];
        const double level = std::round(255 * (settings.srgb ? encodeSrgb(linear) : linear)) / 255;
        color[c] = static_cast<float>(settings.srgb ? decodeSrgb(level) : level);
    }
    return color;
}

Picture drawPicture(const Stage& stage, const ImageSettings& settings, const LinePass& lines) {
    const auto blended = [&](const Draw& draw) { return draw.translucent() && !settings.showsData(); };
    const bool alphaIsCover = !settings.background;
    const int samples = settings.antialias ? 4 : 1;
    const bool opaque = std::none_of(stage.draws.begin(), stage.draws.end(), blended);
    // Bytes serve where nothing is computed from the samples but their mean.
    const bool plain = !alphaIsCover && !settings.srgb && settings.supersample == 1 && opaque;
    const std::vector<Tile> tiles =
        tilesOf(settings.size, settings.supersample, std::max(lines.apron(), clippingApron));
    const gl::TargetFormat format{tiles[0].drawnSize(), samples, plain ? gl::Precision::Byte : gl::Precision::Short};

    Picture picture{Image(settings.size.x, settings.size.y, alphaIsCover ? 4 : 3)};
    for (const Tile& tile : tiles) {
        if (opaque && settings.antialias && lines.empty()) {
            const std::optional<double> alpha =
                paintByList(stage, tile, format.precision, clearColor(settings), picture.image);
            picture.greatestAlpha = std::max(picture.greatestAlpha, alpha.value_or(0));
            if (alpha) continue;
        }
        const gl::Target& target = stage.resources.target(format);
        beginTile(tile, target, clearColor(settings));
        paintUserShaders(stage, tile);
        const Painter painter(stage, tile, samples, alphaIsCover);
        painter.paint(painter.select([&](const Draw& draw) { return !blended(draw); }), Purpose::Opaque);
        paintTranslucent(painter, painter.select(blended), target, alphaIsCover);
        lines.paint(tile, target, stage.resources);
        picture.greatestAlpha =
            std::max(picture.greatestAlpha, resolveTile(tile, target, settings.srgb, picture.image));
        stage.userShaders.checkLoopsEnded();
        if (stage.casters) stage.casters->checkFinished();
    }
    return picture;
}

/// Whether a picture whose alpha reports on light has a lit sample. See `SEEN_UNLIT` in shaders/surface.glsl.
bool reportsLight(const Picture& picture) {
    return picture.greatestAlpha > 0.2;
}

/// A transparent picture needs its alpha for itself, so the question takes another drawing. A thumbnail settles it
/// for nearly every scene.
bool showsLight(const Stage& stage, const Picture& picture) {
    if (stage.scene.image.background) return reportsLight(picture);
    ImageSettings settings = stage.scene.image;
    settings.background = dvec3(0);
    ImageSettings thumbnail = settings;
    thumbnail.size = glm::min(settings.size, 32);
    const LinePass noLines({});
    return reportsLight(drawPicture(stage, thumbnail, noLines)) || reportsLight(drawPicture(stage, settings, noLines));
}

}  // namespace

Image render(const Scene& scene, const Workshop& workshop) {
    const Stage stage(scene, workshop);
    const ImageSettings& settings = scene.image;
    const LinePass lines(settings.showsData()
                             ? std::vector<Line>()
                             : findLines(stage.draws, stage.objects, stage.view, settings.size, stage.resources));
    Picture picture = drawPicture(stage, settings, lines);

    if (picture.greatestAlpha == 0) {
        workshop.warnings.add(whyNothingIsVisible(stage));
    } else if (!settings.showsData() && !showsLight(stage, picture)) {
        workshop.warnings.add(whyNothingIsLit(stage));
    }
    return std::move(picture.image);
}

}  // namespace shadelab
