#include <cstring>
#include <nlohmann/json.hpp>

#include "renderer/base/digest.hpp"
#include "renderer/figure/cells.hpp"
#include "renderer/figure/plan.hpp"
#include "renderer/figure/read_sheet.hpp"
#include "renderer/image/png_writer.hpp"
#include "renderer/jobs/task.hpp"
#include "renderer/typeset/typeset.hpp"

namespace shadelab {
namespace {

Figure figureOf(const Job& job) {
    return readFigure(job.inputs.at("figure").bytes, job.optionValues("set"), job.limits);
}

std::shared_ptr<const FigurePlan> planOf(const Task& task) {
    const std::string& figure = task.job.inputs.at("figure").bytes;
    const std::string& sheet = task.job.inputs.at("sheet").bytes;
    std::string key = sha256(figure) + sha256(sheet);
    for (const std::string& change : task.job.optionValues("set")) key += sha256(change);
    return task.engine.plans().get(key, [&] {
        return FigurePlan{figureOf(task.job), readSheet(sheet), figure.size() + sheet.size()};
    });
}

/// A sweep of a key that the model does not use, or of a material that no object has, is valid and shows nothing.
void warnOfIdleAxes(const Job& job, const Sheet& sheet, Warnings& warnings) {
    const auto same = [&](size_t a, size_t b) {
        const auto bytes = [&](const std::string& role, size_t cell) -> const std::string& {
            return job.inputs.at(role + std::to_string(cell)).bytes;
        };
        return bytes("picture ", a) == bytes("picture ", b) && bytes("drawing ", a) == bytes("drawing ", b);
    };
    const size_t columns = std::stoul(job.optionValues("columns").at(0));
    const std::array<std::tuple<std::string, size_t, size_t>, 3> axes = {{{"columns", 1, columns},
                                                                          {"rows", columns, sheet.cells() / columns},
                                                                          {"frames", sheet.cells(), sheet.frames()}}};
    for (const auto& [name, stride, count] : axes) {
        bool idle = count > 1;
        for (size_t i = 0; idle && i < sheet.cells() * sheet.frames(); ++i)
            idle = same(i, i - i / stride % count * stride);
        if (idle)
            warnings.add("all the " + name +
                         " look the same. Does the model use the key that they vary, and an object the material?");
    }
}

}  // namespace

Result planJob(Task& task) {
    const Job& job = task.job;
    const std::vector<std::string> formats = job.optionValues("format");
    const FigureFormat format = figureFormat(formats.empty() ? "" : formats.back());
    const Figure figure = figureOf(job);
    Files files = task.filesBeside(job.inputs.at("figure"));
    Sheet sheet = sheetOf(figure, format, files, job.limits);
    sheet.maker = task.pngNotes().at("Source");

    Result result{"application/json", serialize(sheet)};
    result.extras = {{"cells", std::to_string(figure.cellCount())}, {"columns", std::to_string(figure.columns.size())}};
    for (const auto& [cell, stance] :
         planCells(figure, sheet, {task.engine.resources(), files, job.limits, task.warnings})) {
        result.extras["stance " + std::to_string(cell)].assign(reinterpret_cast<const char*>(&stance), sizeof stance);
    }
    return result;
}

Result cellJob(Task& task) {
    const Job& job = task.job;
    const auto plan = planOf(task);
    const Figure& figure = plan->figure;
    const size_t index = std::stoul(job.optionValues("cell").at(0));
    std::optional<Stance> stance;
    if (const std::string bytes = job.optionValues("stance").at(0); bytes.size() == sizeof(Stance)) {
        std::memcpy(static_cast<void*>(&stance.emplace()), bytes.data(), bytes.size());
    }
    Files files = task.filesBeside(job.inputs.at("figure"));
    Warnings own;
    const DrawnCell drawn =
        drawCell(figure.cell(index), plan->sheet, stance, {task.engine.resources(), files, job.limits, own});
    for (const std::string& warning : own.all()) {
        const bool blank = warning.starts_with("nothing is ");
        task.warnings.add(blank && figure.cellCount() > 1 ? "in cell " + std::to_string(index + 1) + ", " + warning
                                                          : warning);
    }
    return {"image/png",
            drawn.picture.height > 0 ? encodePng(drawn.picture) : "",
            {},
            {{"drawing", serialize(drawn.drawing)}}};
}

Result measureJob(Task& task) {
    checkSize(readSheet(task.job.inputs.at("sheet").bytes), task.job.limits);
    return {};
}

Result typesetJob(Task& task) {
    const Job& job = task.job;
    const Sheet sheet = readSheet(job.inputs.at("sheet").bytes);
    std::vector<Drawing> drawings;
    std::vector<std::string_view> pictures;
    for (size_t i = 0; i < sheet.cells() * sheet.frames(); ++i) {
        drawings.push_back(readDrawing(job.inputs.at("drawing " + std::to_string(i)).bytes));
        pictures.emplace_back(job.inputs.at("picture " + std::to_string(i)).bytes);
    }
    warnOfIdleAxes(job, sheet, task.warnings);
    return typeset(sheet, std::move(drawings), pictures, job.limits, task.warnings);
}

}  // namespace shadelab
