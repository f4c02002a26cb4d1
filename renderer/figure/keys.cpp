// Every key of the figure format.

#include "renderer/figure/keys.hpp"

#include <nlohmann/json.hpp>

#include "renderer/compare/rules.hpp"
#include "renderer/scene/keys.hpp"

namespace shadelab {
namespace {

using namespace types;

constexpr std::string_view none;

std::vector<Key> joined(std::vector<Key> first, const std::vector<Key>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Key setKey() {
    return {"set", table(any()), none, "Changes to the scene: a value for each path."};
}

Key labelKey() {
    return {"label", text(), none, "What it is called."};
}

std::vector<Key> axisKeys(const Type& oneCase, std::string_view steps) {
    const Type key = record("a key", {{"at", number(), Key::mustBeGiven, "Its time, in any unit."},
                                      {"value", any(), none, "The value of `vary` at that time."},
                                      setKey()});
    return {
        {"vary", either({text(), list(text(), 1)}), none,
         "A path into the scene, or several that take the same value."},
        {"values", list(any(), 1), none, "The values, one by one."},
        {"from", any(), none, "The first value: a number, a list of numbers or a colour."},
        {"to", any(), none, "The last value."},
        {"keys", list(key, 2), none,
         "Values at given times, `{\"at\", \"value\"}` or `{\"at\", \"set\"}`, with blends between."},
        {"cases", list(oneCase, 1), none, "The steps one by one, each with its own `label` and `set`."},
        {"steps", integer(1), steps, "How many values `from` and `to`, or `keys`, give. Both ends are among them."},
        {"spacing", choice({"linear", "log"}), R"("linear")",
         "`log` gives equal ratios in place of equal differences."},
        {"easing", choice({"linear", "ease-in", "ease-out", "ease-in-out"}), R"("linear")",
         "Slows the start, the end or both, of each stretch between two values."},
        {"label", text(), none, "The label of each step, with `{}` for its value, or under `keys` its time."},
        {"labels", list(text()), none, "A label for each step."},
    };
}

Type changeCase() {
    return record("a case", {labelKey(), setKey()});
}

Type plotType() {
    const Type kinds = choice({"lobe", "falloff", "scanline", "albedo"});
    return either(
        {kinds,
         record("a plot",
                {
                    {"type", kinds, Key::mustBeGiven, "The kind of plot."},
                    {"curves", record("the curves", axisKeys(changeCase(), "3")), none,
                     "An axis, with a curve for each step."},
                    {"object", integer(0), "0", "Whose material it is, counted as `probe` does."},
                    {"term", choice({"color", "diffuse", "specular", "distribution", "geometry", "fresnel"}), none,
                     "The part of the equation, as the scene's `image.output`."},
                    {"channel", choice({"luminance", "red", "green", "blue"}), R"("luminance")",
                     "How a colour becomes a number."},
                    {"angle", number(0, 90), "45", "Lobe: the light's angle from the normal."},
                    {"below", boolean(), "false", "Lobe: also what is seen from below the surface."},
                    {"against", choice({"angle", "mirror", "distance", "spot"}), R"("angle")",
                     "Falloff: what is along x."},
                    {"light", integer(0), "0", "Falloff against `distance` or `spot`: which light."},
                    {"row", integer(0), none,
                     "Scanline: the row of the cell, from 0 at the top. By default, the middle one."},
                    {"range", vector(2), none, "Falloff: the first and the last x."},
                    {"max", positive(), none,
                     "The top of the scale. By default, what the figure's plots of this kind need."},
                    {"marks", list(number(), 0, 8), none, "Values of x at which the first curve's value is written."},
                    {"x_label", text(), none, "Replaces the words under the plot."},
                    {"y_label", text(), none, "Replaces the words beside the plot."},
                })});
}

Type vectorsType() {
    const Type name = choice({"n", "l", "v", "r", "h"});
    return either(
        {boolean(),
         record("the vectors",
                {
                    {"at", list(number(), 2, 3), none,
                     "A place on a surface, or a pixel of the cell. By default, the top of the first object."},
                    {"light", integer(0), "0", "The light that l points to."},
                    {"eye", vector(3), none,
                     "Where the viewer of the diagram is. By default, where the arrows stand most apart."},
                    {"show", list(name, 1, 5), R"(["n", "l", "v", "r", "h"])", "Which arrows to draw."},
                    {"angles", list(tuple({name, name, text()}), 0, 8), none,
                     R"(Labelled arcs, as in `["n", "l", "θ"]`.)"},
                    {"length", between(0, 1), "0.6",
                     "The length of an arrow, as a part of the cell's height, if it fits."},
                })});
}

/// What the figure says for all its cells, and a panel for itself.
std::vector<Key> contentKeys() {
    const Type place = list(number(), 2, 3);
    const Type note =
        record("a note", {{"text", text(), none, "What it says."},
                          {"at", place, none, "The middle of the text: a place in the scene, or a pixel of the cell."},
                          {"to", place, none, "Where an arrow points."},
                          {"from", place, none, "Where the arrow starts. By default, at the text."}});
    return {
        {"scene", either({text(), unchecked(sceneType)}), none,
         "A scene file, or a scene in place. By default one sphere, or under `vectors` a disc."},
        setKey(),
        {"plot", plotType(), none, "A plot in place of the picture."},
        {"vectors", vectorsType(), none, "Draws n, l, v, r and h at a point."},
        {"markers", boolean(), none, "Draws the lights."},
        {"notes", list(note, 0, 64), none, "Words and arrows over the picture."},
    };
}

const Type& panelType() {
    static const Type type = record(
        "a panel",
        joined({labelKey(), {"before", text(), none, "A sign to its left, such as `+` or `=`."}}, contentKeys()));
    return type;
}

Type gridAxisType(const std::string& name) {
    return record(
        name, joined(axisKeys(reference(panelType), "4"), {{"title", text(), none, "A heading over all the labels."}}));
}

Type framesType() {
    return record("the frames",
                  joined(axisKeys(changeCase(), "24"), {{"fps", number(0.1, 50), "12", "Frames a second."},
                                                        {"loop", choice({"repeat", "bounce", "once"}), R"("repeat")",
                                                         "`bounce` plays forth and back."}}));
}

}  // namespace

const Type& figureType() {
    static const Type type = record(
        "a figure",
        joined(
            joined({{"version", integer(1, 1), "1", "The version of the format."},
                    {"$schema", text(), none, "For editors. Not read."},
                    {"description", text(), none, "For people. Not drawn."},
                    {"title", text(), none, "Stands above."},
                    {"caption", text(), none, "Stands below."}},
                   contentKeys()),
            {
                {"columns", gridAxisType("the columns"), none, "What varies from left to right."},
                {"rows", gridAxisType("the rows"), none, "What varies from top to bottom."},
                {"panels", list(reference(panelType), 1), none, "The cells one by one, in place of both."},
                {"across", integer(1), none,
                 "Cells in a line of `panels`, or of `columns` without `rows`. By default, all."},
                {"frames", framesType(), none, "What varies over time."},
                {"cell", list(integer(1), 2, 2), none,
                 "Width and height of a cell. By default the scene's, if it gives them, or 320 x 320, or with a plot "
                 "or vectors "
                 "480 x 360."},
                {"camera", choice({"shared", "own"}), R"("shared")",
                 "Whether framing cameras frame all cells together."},
                {"theme", choice({"light", "dark"}), R"("light")", "The colours of the ground, text and plots."},
                {"background", color({"transparent"}), none, "Replaces the theme's ground."},
                {"scale", number(0.1, 16), none, "Pixels for each unit of size. By default 1, and 2 in SVG and PDF."},
                {"font", text(), R"("DejaVu Sans")",
                 "A family that is installed. Others fill in the scripts that it lacks."},
                {"font_size", number(4, 400), none,
                 "The size of labels. By default, what reads well if the figure fills a slide."},
                {"gap", number(0, 1000), "8", "The space between cells."},
                {"compare", rulesType(), none, "This figure's own limits for `check`."},
            }));
    return type;
}

bool meantAsFigure(const Json& document) {
    if (!document.is_object() || document.contains("objects") || document.contains("tests")) return false;
    const auto hasAny = [](const Json& value, std::initializer_list<const char*> keys) {
        return std::any_of(keys.begin(), keys.end(), [&](const char* key) { return value.contains(key); });
    };
    for (const auto& [key, value] : document.get_ref<const Json::object_t&>()) {
        if ((key == "scene" || key == "plot") && (value.is_object() || value.is_string())) return true;
        if ((key == "columns" || key == "rows" || key == "frames") && hasAny(value, {"vary", "cases", "keys"}))
            return true;
        if (key == "vectors" && (value.is_boolean() || value.is_object())) return true;
        if (key != "panels" || !value.is_array()) continue;
        for (const Json& panel : value) {
            if (hasAny(panel, {"scene", "set", "plot", "vectors"})) return true;
        }
    }
    return false;
}

}  // namespace shadelab
