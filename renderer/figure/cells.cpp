#include "renderer/figure/cells.hpp"

#include <nlohmann/json.hpp>

#include "renderer/figure/cell_scene.hpp"
#include "renderer/figure/curves.hpp"
#include "renderer/figure/diagram.hpp"
#include "renderer/passes/render.hpp"

namespace shadelab {
namespace {

/// What a cell's scene is drawn under: once for a picture, and for a plot once for each curve.
std::vector<Case> variantsOf(const std::optional<Node>& plot, const Limits& limits, Faults& faults) {
    if (!plot) return {Case()};
    constexpr size_t mostCurves = 12;
    std::vector<Case> curves = readAxis((*plot)["curves"], false, limits, faults);
    if (curves.size() > mostCurves) {
        faults.add((*plot)["curves"].pointer(),
                   "a plot can tell 12 curves apart, and no more. Spread them over several cells.");
        curves.resize(1);
    }
    const Node term = (*plot)["term"];
    for (Case& curve : curves) {
        if (!term.hasValue()) break;
        curve.changes.insert(
            curve.changes.begin(),
            {{"image", "output"}, std::make_shared<Json>(term.json()), term.pointer(), term.pointer()});
    }
    return curves;
}

/// Calls `work` with the scene of the cell under that variant, and a workshop that has the scene's files.
template <class Work>
void withScene(Cell cell, const Case& variant, const Sheet& sheet, const Workshop& workshop, const Work& work) {
    cell.cases.push_back(&variant);
    const CellScene source(cell, workshop.files, workshop.limits);
    Scene scene = source.read(sheet);
    for (const std::string& warning : scene.warnings) workshop.warnings.add("in the scene, " + warning);
    Files files = source.files();
    source.blamingFigure([&] { work(scene, Workshop{workshop.resources, files, workshop.limits, workshop.warnings}); });
}

void planCell(const Cell& cell, size_t index, const Sheet& sheet, SharedCamera& camera, const Workshop& workshop,
              Faults& faults) {
    const auto plot = cell.find("plot");
    if (plot) emptyPlot(*plot, sheet, faults);
    for (const Case& variant : variantsOf(plot, workshop.limits, faults)) {
        try {
            withScene(cell, variant, sheet, workshop, [&](Scene& scene, const Workshop& own) {
                if (plot) checkPlot(*plot, scene, own, faults);
                const std::vector<dvec3> landmarks = plot ? std::vector<dvec3>() : landmarksOf(cell, scene, own);
                if (!plot || plotKind(*plot) == "scanline") camera.add(index, std::move(scene), landmarks, own);
            });
        } catch (const Problem& problem) {
            if (problem.code != "invalid-figure") throw;
            for (const Fault& fault : problem.errors) faults.add(fault.pointer, fault.detail);
        }
    }
}

/// Adds the rows about `row` of `picture` below those that `strips` has. Gives the place of that row among them all.
int addStrip(Image& strips, const Image& picture, int row, int height) {
    height = std::clamp(height, 1, picture.height);
    const int top = std::clamp(row - height / 2, 0, picture.height - height);
    strips.samples.insert(strips.samples.end(), picture.at(0, top), picture.at(0, top) + height * picture.rowSize());
    strips.width = picture.width;
    strips.height += height;
    strips.channels = picture.channels;
    return strips.height - height + row - top;
}

void addCurve(const Node& node, Curve curve, const Scene& scene, const Sheet& sheet, size_t count,
              const Workshop& workshop, DrawnCell& drawn) {
    Plot& plot = drawn.drawing.plot;
    if (plot.type == "scanline") {
        constexpr double stripsPart = 0.36;
        const Image picture = withAlpha(render(scene, workshop));
        curve.points = scanCurve(node, picture, sheet);
        curve.row = 0.5 + addStrip(drawn.picture, picture, rowInPicture(node, sheet),
                                   static_cast<int>(stripsPart * picture.height / static_cast<double>(count)));
        for (dvec2& mark : plot.marks) {
            if (plot.curves.empty())
                mark.y = curve.points[std::min(static_cast<size_t>(mark.x * sheet.scale), curve.points.size() - 1)].y;
        }
    } else {
        curve.points = sampleCurve(node, scene, abscissas(plot), workshop);
        std::vector<double> xs;
        for (const dvec2& mark : plot.marks) xs.push_back(mark.x);
        if (plot.curves.empty() && !xs.empty()) plot.marks = sampleCurve(node, scene, xs, workshop);
    }
    plot.curves.push_back(std::move(curve));
}

}  // namespace

std::map<size_t, Stance> planCells(const Figure& figure, const Sheet& sheet, const Workshop& workshop) {
    Faults faults;
    const bool shared = figure.root["camera"].text() == "shared";
    std::vector<SharedCamera> cameras(shared ? 1 : sheet.cells());
    for (size_t i = 0; i < figure.cellCount() && !faults.full(); ++i) {
        planCell(figure.cell(i), i, sheet, cameras[i % cameras.size()], workshop, faults);
    }
    faults.throwIfAny("figure");
    std::map<size_t, Stance> stances;
    for (const SharedCamera& camera : cameras) stances.merge(camera.stances());
    return stances;
}

DrawnCell drawCell(const Cell& cell, const Sheet& sheet, const std::optional<Stance>& stance,
                   const Workshop& workshop) {
    Faults faults;
    DrawnCell drawn;
    const auto plot = cell.find("plot");
    if (plot) drawn.drawing.plot = emptyPlot(*plot, sheet, faults);
    const std::vector<Case> variants = variantsOf(plot, workshop.limits, faults);
    for (const Case& variant : variants) {
        withScene(cell, variant, sheet, workshop, [&](Scene& scene, const Workshop& own) {
            if (stance && !scene.camera.position && !scene.camera.viewMatrix) stance->applyTo(scene.camera);
            if (plot) return addCurve(*plot, {variant.label, {}}, scene, sheet, variants.size(), own, drawn);
            drawn.picture = render(scene, own);
            drawn.drawing.overlays = overlaysOf(cell, scene, sheet, own, faults);
            const auto& ground = scene.image.background;
            drawn.drawing.onDark = ground ? ground->g < (scene.image.srgb ? 0.2 : 0.5) : sheet.dark;
        });
    }
    faults.throwIfAny("figure");
    return drawn;
}

}  // namespace shadelab
