#include "renderer/figure/curves.hpp"

#include <fmt/format.h>

#include <numbers>

#include "renderer/figure/figure.hpp"
#include "renderer/geometry/angles.hpp"
#include "renderer/passes/sampler.hpp"

namespace shadelab {
namespace {

using std::numbers::pi;

double channelOf(const Node& plot, const dvec3& color) {
    constexpr std::array<dvec3, 4> weights = {{{0.2126, 0.7152, 0.0722}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    const double value = glm::dot(weights.at(plot["channel"].choice<size_t>()), color);
    return std::isfinite(value) ? std::clamp(value, 0.0, Type::largest) : 0;
}

/// What is along x: the kind of plot, or for a falloff what it is against.
std::string subjectOf(const Node& plot) {
    return plotKind(plot) == "falloff" ? plot["against"].text() : plotKind(plot);
}

bool isOfLight(const Node& plot) {
    return subjectOf(plot) == "distance" || subjectOf(plot) == "spot";
}

/// In the plane of incidence. The light comes from -x, and its mirror image is towards +x.
vec4 fromNormal(double degrees) {
    return {cosSin(degrees).y, 0, cosSin(degrees).x, 0};
}

/// From below, the surface is a back face: its normal is reversed, as it is in a picture.
Question questionOfLobe(double lightAngle, double x) {
    const vec4 flip(1, 1, std::abs(x) > 90 ? -1 : 1, 0);
    return {.l = flip * fromNormal(-lightAngle), .v = flip * fromNormal(x)};
}

Question questionOfLight(const PointLight& light, bool spot, double x) {
    const dvec3 axis = light.axis != vec3(0) ? dvec3(light.axis) : dvec3(0, 0, 1);
    const dvec3 sideways = unit(glm::cross(axis, std::abs(axis.x) < 0.9 ? dvec3(1, 0, 0) : dvec3(0, 1, 0)));
    // The spot's factor is the same at any distance, and far from the light the direction is the more exact.
    const double far = 1 + 100 * glm::length(dvec3(light.position));
    const dvec3 offset = spot ? far * (cosSin(x).x * axis + cosSin(x).y * sideways) : x * axis;
    return {.position = dvec4(dvec3(light.position) + offset, spot ? 1 : 0)};
}

/// The integral of f NV over the directions v, where D + S is pi f NL. It is taken over the halfway vectors, with most
/// of them near the normal, so that a narrow highlight is not missed.
double albedoAt(const Node& plot, const Stage& stage, const Draw& draw, double angle) {
    constexpr int rings = 160;
    constexpr int sectors = 128;
    const dvec3 l = fromNormal(-angle);
    std::vector<Question> questions;
    std::vector<double> weights;
    for (int ring = 0; ring < rings; ++ring) {
        const double u = (ring + 0.5) / rings;
        const double tilt = pi / 2 * u * u;
        for (int sector = 0; sector < sectors; ++sector) {
            const dvec3 h(std::sin(tilt) * cosSin(360 * (sector + 0.5) / sectors), std::cos(tilt));
            const dvec3 v = 2 * glm::dot(l, h) * h - l;
            questions.push_back({.l = dvec4(l, 0), .v = dvec4(v, 0)});
            const double solidAngle = 4 * glm::dot(v, h) * std::sin(tilt) * (pi * u / rings) * (2 * pi / sectors);
            weights.push_back(v.z > 0 ? solidAngle * v.z / (pi * l.z) : 0);
        }
    }
    const std::vector<Reply> replies = sampleShading(stage, draw, 0, std::move(questions));
    dvec3 sum(0);
    for (size_t i = 0; i < replies.size(); ++i)
        sum += weights[i] > 0 ? weights[i] * dvec3(replies[i].reflected) : dvec3(0);
    return channelOf(plot, sum);
}

struct Usual {
    dvec2 range;
    const char* xLabel;
    const char* yLabel;
};

}  // namespace

std::string plotKind(const Node& plot) {
    return plot.is(Type::Kind::Choice) ? plot.text() : plot["type"].text();
}

Plot emptyPlot(const Node& node, const Sheet& sheet, Faults& faults) {
    static const std::map<std::string, Usual> usuals = {
        {"lobe", {{-90, 90}, "", ""}},
        {"angle", {{0, 90}, "angle of incidence", "intensity"}},
        {"mirror", {{-90, 90}, "angle from r to v", "intensity"}},
        {"distance", {{1, 10}, "distance to the light", "attenuation"}},
        {"spot", {{-60, 60}, "angle from the axis", "intensity"}},
        {"scanline", {{0, 1}, "", "intensity"}},
        {"albedo", {{0, 85}, "angle of incidence", "energy reflected"}}};
    const std::string subject = subjectOf(node);
    const Usual& usual = usuals.at(subject);
    const auto words = [&](const char* key, const char* text) {
        return node[key].hasValue() ? readLabel(node[key], faults) : text;
    };
    Plot plot{.type = plotKind(node),
              .degrees = subject != "distance" && subject != "scanline",
              .range = subject == "scanline" ? dvec2(0, sheet.cell.x) : usual.range,
              .max = node["max"].number(),
              .lightAngle = node["angle"].number(),
              .xLabel = words("x_label", usual.xLabel),
              .yLabel = words("y_label", usual.yLabel)};
    if (subject == "lobe" && node["below"].boolean()) plot.range *= 2;
    if (const Node range = node["range"]; range.hasValue()) {
        plot.range = range.vector2();
        const bool fits = plot.degrees ? plot.range.x >= -180 && plot.range.y <= 180 : plot.range.x >= 0;
        if (plot.type != "falloff" || plot.range.y - plot.range.x < 1e-6 * std::max(std::abs(plot.range.y), 1e-6) ||
            !fits) {
            faults.add(range.pointer(),
                       "only a falloff has a range, from a smaller to a larger x: angles from -180 to 180, or "
                       "distances from 0.");
        }
    }
    for (size_t i = 0; i < node["marks"].size(); ++i) {
        const double x = node["marks"][i].number();
        plot.marks.emplace_back(x, 0);
        if (x < plot.range.x || x > plot.range.y) {
            faults.add(node["marks"][i].pointer(),
                       fmt::format("the plot goes from {} to {}. Put the mark inside it.", plot.range.x, plot.range.y));
        }
    }
    if (node["row"].number() >= sheet.cell.y) {
        faults.add(node["row"].pointer(), fmt::format("the cell's rows are 0 to {}.", sheet.cell.y - 1));
    }
    return plot;
}

void checkPlot(const Node& plot, const Scene& scene, const Workshop& workshop, Faults& faults) {
    if (plotKind(plot) == "scanline") return;
    const std::vector<Placed> objects = placeObjects(scene, workshop);
    const auto place = [&](const char* key) { return (plot[key].given() ? plot[key] : plot).pointer(); };
    const auto object = static_cast<size_t>(plot["object"].integer());
    if (object >= objects.size()) {
        faults.add(place("object"), fmt::format("the plot is of object {}, and the scene has {}, counted from 0.",
                                                object, objects.size()));
    } else if (objects[object].hasUsersProgram()) {
        faults.add(place("object"),
                   R"(only a "scanline" can plot a user's own shaders. Use that, a model or a BRDF file.)");
    }
    if (!isOfLight(plot)) return;
    const auto light = static_cast<size_t>(plot["light"].integer());
    if (light >= scene.lights.size()) {
        faults.add(place("light"), fmt::format("the plot is of light {}, and the scene has {}, counted from 0.", light,
                                               scene.lights.size()));
    } else if (scene.lights[light].type == LightType::Directional) {
        faults.add(
            place("light"),
            fmt::format("light {} is directional, and the same everywhere. Give the scene a point light or a spot.",
                        light));
    }
}

std::vector<double> abscissas(const Plot& plot) {
    const int intervals = plot.type == "albedo" ? 34 : plot.type == "lobe" ? 720 : 360;
    std::vector<double> xs;
    for (int i = 0; i <= intervals; ++i) xs.push_back(plot.range.x + (plot.range.y - plot.range.x) * i / intervals);
    return xs;
}

std::vector<dvec2> sampleCurve(const Node& plot, Scene scene, const std::vector<double>& xs, const Workshop& workshop) {
    if (scene.image.showsData()) scene.image.output = Output::Color;
    Light light = isOfLight(plot) ? scene.lights.at(plot["light"].integer()) : Light{.direction = {0, 0, -1}};
    light.shadows = false;
    light.samples = ivec2(1);
    scene.lights = {light};
    const Stage stage(scene, workshop);
    const auto object = static_cast<size_t>(plot["object"].integer());
    const Draw& draw = *std::ranges::find(stage.draws, object, &Draw::object);

    const std::string subject = subjectOf(plot);
    std::vector<dvec2> points;
    std::vector<Question> questions;
    for (const double x : xs) {
        points.emplace_back(x, subject == "albedo" ? albedoAt(plot, stage, draw, x) : 0);
        if (subject == "lobe") questions.push_back(questionOfLobe(plot["angle"].number(), x));
        if (subject == "angle") questions.push_back({.l = fromNormal(-x)});
        if (subject == "mirror") questions.push_back({.v = fromNormal(x)});
        if (isOfLight(plot)) questions.push_back(questionOfLight(stage.lights[0], subject == "spot", x));
    }
    if (questions.empty()) return points;
    const std::vector<Reply> replies = sampleShading(stage, draw, 0, std::move(questions));
    for (size_t i = 0; i < points.size(); ++i) {
        points[i].y = channelOf(plot, isOfLight(plot) ? vec3(replies[i].strength) : replies[i].reflected);
    }
    return points;
}

int rowInPicture(const Node& plot, const Sheet& sheet) {
    const double row = plot["row"].hasValue() ? plot["row"].number() : std::floor(sheet.cell.y / 2);
    return std::min(static_cast<int>((row + 0.5) * sheet.scale), sheet.cellPixels().y - 1);
}

std::vector<dvec2> scanCurve(const Node& plot, const Image& picture, const Sheet& sheet) {
    std::vector<dvec2> points;
    for (int x = 0; x < picture.width; ++x) {
        const uint8_t* pixel = picture.at(x, rowInPicture(plot, sheet));
        const double cover = picture.channels == 4 ? pixel[3] / 255.0 : 1;
        points.emplace_back((x + 0.5) * sheet.cell.x / picture.width,
                            cover * channelOf(plot, dvec3(pixel[0], pixel[1], pixel[2]) / 255.0));
    }
    return points;
}

}  // namespace shadelab
