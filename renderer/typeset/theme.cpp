#include "renderer/typeset/theme.hpp"

#include "renderer/geometry/angles.hpp"

namespace shadelab {
namespace {

dvec4 rgb(unsigned hex) {
    return dvec4(hex >> 16, hex >> 8 & 255, hex & 255, 255) / 255.0;
}

}  // namespace

const Theme& themeFor(bool dark) {
    // The series are from Okabe and Ito's palette, which people with any common colour blindness can tell apart.
    static const Theme onLight{
        rgb(0xffffff), rgb(0x16181d),
        rgb(0x4a505a), rgb(0xd9dce1),
        rgb(0xa86a00), {rgb(0x0072b2), rgb(0xd55e00), rgb(0x009e73), rgb(0xcc79a7), rgb(0x16181d), rgb(0xe69f00)}};
    static const Theme onDark{
        rgb(0x14161b), rgb(0xf4f5f7),
        rgb(0xb9bfc9), rgb(0x3a3f49),
        rgb(0xf0e442), {rgb(0x56b4e9), rgb(0xe69f00), rgb(0x1fc496), rgb(0xe39bc3), rgb(0xf4f5f7), rgb(0xf0e442)}};
    return dark ? onDark : onLight;
}

Pen Theme::curvePen(size_t index, double width) const {
    static const std::array<std::vector<double>, 4> dashes = {{{}, {3, 2.2}, {0.01, 1.9}, {4, 2, 0.01, 2}}};
    return {series.at(index % series.size()), width, dashes.at(index % dashes.size())};
}

std::vector<dvec2> circle(dvec2 centre, double radius, double fromDegrees, double toDegrees) {
    constexpr int segments = 96;
    std::vector<dvec2> points;
    for (int i = 0; i <= segments; ++i)
        points.push_back(centre + radius * cosSin(std::lerp(fromDegrees, toDegrees, 1.0 * i / segments)));
    return points;
}

void drawArrow(Canvas& canvas, dvec2 from, dvec2 to, const Pen& pen, double rim) {
    const double length = glm::distance(from, to);
    if (length < pen.width) return canvas.fill(circle(to, 1.5 * pen.width + rim), pen.color);
    const dvec2 along = (to - from) / length;
    const double head = std::min(4.2 * pen.width, 0.6 * length);
    const dvec2 neck = to - head * along;
    const dvec2 wing = 0.42 * head * dvec2(-along.y, along.x);
    canvas.stroke({from, neck}, {pen.color, pen.width + 2 * rim, pen.dashes});
    canvas.fill({to, neck + wing, neck - wing}, pen.color);
    if (rim > 0) canvas.stroke({to, neck + wing, neck - wing, to}, {pen.color, 2 * rim});
}

}  // namespace shadelab
