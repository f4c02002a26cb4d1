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
    Annotator(const Easel& easel, bool onDark, const Rectangle& cell)
        : canvas_(easel.canvas),
          typeface_(easel.typeface),
          theme_(themeFor(onDark)),
          cell_(cell),
          em_(std::min(easel.fontSize, std::min(cell.size.x, cell.size.y) / 10)) {}

    /// Finds room for the label, and ends a leader's arrow at it.
    void placeLabel(Overlay& overlay) {
        using enum Overlay::Kind;
        std::vector<dvec2>& points = overlay.points;
        for (dvec2& point : points) point += cell_.corner;
        if (overlay.label.empty()) return;
        const Text text = typeface_.set(
            overlay.label, {overlay.kind == Vector ? 1.35 * em_ : em_, overlay.kind == Vector, 0.9 * cell_.size.x});
        const dvec2 start = overlay.kind == Leader ? points[0]
                            : overlay.kind == Arc  ? points[points.size() / 2]
                                                   : points[1];
        const dvec2 way = overlay.kind == Leader ? dvec2(0, -1) : wayFrom(points[0], start);
        const double clear = overlay.kind == Leader ? 0 : 0.1 * em_ + glm::dot(glm::abs(way), text.size) / 2;
        Rectangle box = findRoom(start + clear * way, way, text.size);
        words_.push_back({text, box, colorOf(overlay)});
        if (overlay.kind != Leader || points.size() < 2) return;
        const dvec2 towards = wayFrom(box.at(0.5, 0.5), points[1]);
        const dvec2 reach = (box.size / 2.0 + 0.15 * em_) / glm::max(glm::abs(towards), 1e-9);
        points[0] = box.at(0.5, 0.5) + std::min(reach.x, reach.y) * towards;
    }

    void drawLines(const Overlay& overlay, bool asRim) {
        using enum Overlay::Kind;
        const std::vector<dvec2>& points = overlay.points;
        const double rim = asRim ? 0.07 * em_ : 0;
        const Pen pen{asRim ? theme_.ground : colorOf(overlay), (overlay.kind == Vector ? 0.2 : 0.11) * em_};
        const Pen line{pen.color, pen.width + 2 * rim};
        if (overlay.kind == Arc) {
            canvas_.stroke({points.begin() + 1, points.end()}, line);
        } else if (overlay.kind == Beam) {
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
        for (const Words& words : words_)
            canvas_.halo(words.text, words.box.corner, {0, 0}, {theme_.ground, 0.22 * em_});
        for (const Words& words : words_) canvas_.write(words.text, words.box.corner, {0, 0}, words.color);
    }

private:
    struct Words {
        Text text;
        Rectangle box;
        dvec4 color;
    };

    [[nodiscard]] dvec4 colorOf(const Overlay& overlay) const {
        if (overlay.kind >= Overlay::Kind::Lamp) return theme_.light;
        if (overlay.kind != Overlay::Kind::Vector || overlay.label == "n") return theme_.ink;
        return overlay.label == "l" ? theme_.light
                                    : theme_.series.at(overlay.label == "v"   ? 0
                                                       : overlay.label == "h" ? 2
                                                                              : 3);
    }

    /// The nearest place to `middle`, further along `way` or to a side of it, that is in the cell and clear of other
    /// words.
    [[nodiscard]] Rectangle findRoom(dvec2 middle, dvec2 way, dvec2 size) const {
        const auto boxAt = [&](dvec2 centre) {
            const dvec2 least = cell_.corner + 0.15 * em_;
            return Rectangle{glm::clamp(centre - size / 2.0, least, glm::max(cell_.end() - size - 0.15 * em_, least)),
                             size};
        };
        for (int step = 0; step < 24; ++step) {
            for (const dvec2& aside : {way, dvec2(-way.y, way.x), dvec2(way.y, -way.x)}) {
                const Rectangle box = boxAt(middle + 0.2 * em_ * step * aside);
                if (std::ranges::none_of(words_, [&](const Words& other) { return other.box.overlaps(box); }))
                    return box;
            }
        }
        return boxAt(middle);
    }

    Canvas& canvas_;
    const Typeface& typeface_;
    const Theme& theme_;
    const Rectangle& cell_;
    double em_;
    std::vector<Words> words_;
};

}  // namespace

void drawOverlays(const Easel& easel, const Drawing& drawing, const Rectangle& cell) {
    Annotator annotator(easel, drawing.onDark, cell);
    std::vector<Overlay> overlays = drawing.overlays;
    for (Overlay& overlay : overlays) annotator.placeLabel(overlay);
    for (const bool asRim : {true, false}) {
        for (const Overlay& overlay : overlays) annotator.drawLines(overlay, asRim);
    }
    annotator.drawLabels();
}

}  // namespace shadelab
