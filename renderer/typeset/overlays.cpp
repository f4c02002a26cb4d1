#include "renderer/typeset/overlays.hpp"

#include <algorithm>

#include "renderer/geometry/angles.hpp"

namespace shadelab {
namespace {

dvec2 wayFrom(dvec2 from, dvec2 to) {
    return from == to ? dvec2(0, -1) : glm::normalize(to - from);
}

class Annotator {
public:
    Annotator(const Easel& easel, bool onDark, const Image& picture, const Rectangle& cell)
        : canvas_(easel.canvas),
          typeface_(easel.typeface),
          theme_(themeFor(onDark)),
          picture_(picture),
          cell_(cell),
          em_(std::min(easel.fontSize, std::min(cell.size.x, cell.size.y) / 10)) {}

    /// Moves it into the cell, and keeps labels off its lines. A leader's line is not known yet, so it gets room at its
    /// tip.
    void admit(Overlay& overlay) {
        using enum Overlay::Kind;
        std::vector<dvec2>& points = overlay.points;
        for (dvec2& point : points) point += cell_.corner;
        if (overlay.kind == Leader && points.size() > 1) taken_.push_back({points[1] - 1.5 * em_, dvec2(3 * em_)});
        if (overlay.kind == Leader) return;
        if (overlay.kind == Lamp) taken_.push_back({points[0] - 0.8 * em_, dvec2(1.6 * em_)});
        const int dots = overlay.kind == Arc ? 1 : 48;
        for (size_t i = overlay.kind == Arc ? 2 : 1; i < points.size(); ++i) {
            for (int dot = 1; dot <= dots; ++dot)
                taken_.push_back({glm::mix(points[i - 1], points[i], 1.0 * dot / dots) - 0.15 * em_, dvec2(0.3 * em_)});
        }
    }

    /// Finds room for the label, and ends a leader's arrow at it.
    void placeLabel(Overlay& overlay) {
        using enum Overlay::Kind;
        std::vector<dvec2>& points = overlay.points;
        if (overlay.label.empty()) return;
        const Text text =
            typeface_.set(overlay.label, overlay.kind == Vector ? TextStyle{1.35 * em_, true, 0, true}
                                                                : TextStyle{em_, false, 0.9 * cell_.size.x});
        const dvec2 start = overlay.kind == Leader ? points[0]
                            : overlay.kind == Arc  ? points[points.size() / 2]
                                                   : points[1];
        const dvec2 way = overlay.kind == Leader ? dvec2(0, -1) : wayFrom(points[0], start);
        const double clear = overlay.kind == Leader ? 0 : 0.2 * em_ + glm::dot(glm::abs(way), text.size) / 2;
        Rectangle box = findRoom(start + clear * way, way, text.size);
        const Theme& local = overlay.kind == Vector ? theme_ : themeOver(box);
        words_.push_back({text, box, overlay.kind == Vector ? colorOf(overlay) : local.ink, local.ground});
        taken_.push_back({box.corner - dvec2(0.15 * em_, 0), box.size + dvec2(0.3 * em_, 0)});
        if (overlay.kind != Leader || points.size() < 2) return;
        const dvec2 towards = wayFrom(box.at(0.5, 0.5), points[1]);
        const dvec2 reach = (box.size / 2.0 + em_ * dvec2(0.4, 0.2)) / glm::max(glm::abs(towards), 1e-9);
        points[0] = box.at(0.5, 0.5) + std::min(reach.x, reach.y) * towards;
    }

    void drawLines(const Overlay& overlay, bool asRim) {
        using enum Overlay::Kind;
        const std::vector<dvec2>& points = overlay.points;
        const double rim = asRim ? 0.07 * em_ : 0;
        const Pen pen{asRim ? theme_.ground : colorOf(overlay), (overlay.kind == Vector ? 0.2 : 0.13) * em_};
        const Pen line{pen.color, pen.width + 2 * rim};
        if (overlay.kind == Arc) {
            canvas_.stroke({points.begin() + 1, points.end()}, line);
        } else if (overlay.kind == Beam) {
            if (points.size() > 2) canvas_.fill(points, pen.color);
            canvas_.stroke(points, line);
        } else if (overlay.kind == Lamp) {
            canvas_.fill(circle(points[0], 0.33 * em_ + rim), pen.color);
            for (int ray = 0; ray < 8; ++ray)
                canvas_.stroke({points[0] + 0.52 * em_ * cosSin(45 * ray), points[0] + 0.74 * em_ * cosSin(45 * ray)},
                               line);
        } else if (points.size() == 2) {
            drawArrow(canvas_, points[0], points[1], pen, rim);
        }
    }

    void drawLabels() {
        for (const Words& words : words_) canvas_.halo(words.text, words.box.corner, {0, 0}, {words.halo, 0.22 * em_});
        for (const Words& words : words_) canvas_.write(words.text, words.box.corner, {0, 0}, words.color);
    }

private:
    struct Words {
        Text text;
        Rectangle box;
        dvec4 color;
        dvec4 halo;
    };

    [[nodiscard]] dvec4 colorOf(const Overlay& overlay) const {
        if (overlay.kind >= Overlay::Kind::Lamp) return theme_.light;
        if (overlay.kind != Overlay::Kind::Vector || overlay.label == "n") return theme_.ink;
        return overlay.label == "l" ? theme_.light
                                    : theme_.series.at(overlay.label == "v"   ? 0
                                                       : overlay.label == "h" ? 2
                                                                              : 3);
    }

    /// The theme whose ink can be read on that part of the picture, such as a bright floor under a black sky.
    [[nodiscard]] const Theme& themeOver(const Rectangle& box) const {
        constexpr int samples = 16;
        const dvec2 last(picture_.width - 1, picture_.height - 1);
        double brightness = 0;
        for (int i = 0; i < samples; ++i) {
            const ivec2 at =
                last * glm::clamp((box.at((i + 0.5) / samples, 0.5) - cell_.corner) / cell_.size, 0.0, 1.0);
            const uint8_t* pixel = picture_.at(at.x, at.y);
            brightness += std::lerp(theme_.ground.g, pixel[1] / 255.0, pixel[3] / 255.0) / samples;
        }
        return themeFor(brightness < 0.5);
    }

    /// The nearest place to `middle`, further along `way` or to a side of it, that is in the cell and clear of lines
    /// and other words.
    [[nodiscard]] Rectangle findRoom(dvec2 middle, dvec2 way, dvec2 size) const {
        const auto boxAt = [&](dvec2 centre) {
            const dvec2 least = cell_.corner + 0.15 * em_;
            return Rectangle{glm::clamp(centre - size / 2.0, least, glm::max(cell_.end() - size - 0.15 * em_, least)),
                             size};
        };
        for (int step = 0; step < 24; ++step) {
            for (const dvec2& aside : {way, dvec2(-way.y, way.x), dvec2(way.y, -way.x)}) {
                const Rectangle box = boxAt(middle + 0.2 * em_ * step * aside);
                if (std::ranges::none_of(taken_, [&](const Rectangle& other) { return other.overlaps(box); }))
                    return box;
            }
        }
        return boxAt(middle);
    }

    Canvas& canvas_;
    const Typeface& typeface_;
    const Theme& theme_;
    const Image& picture_;
    const Rectangle& cell_;
    double em_;
    std::vector<Words> words_;
    std::vector<Rectangle> taken_;
};

}  // namespace

void drawOverlays(const Easel& easel, const Drawing& drawing, const Image& picture, const Rectangle& cell) {
    Annotator annotator(easel, drawing.onDark, picture, cell);
    std::vector<Overlay> overlays = drawing.overlays;
    for (Overlay& overlay : overlays) annotator.admit(overlay);
    for (Overlay& overlay : overlays) annotator.placeLabel(overlay);
    for (const bool asRim : {true, false}) {
        for (const Overlay& overlay : overlays) annotator.drawLines(overlay, asRim);
    }
    annotator.drawLabels();
}

}  // namespace shadelab
