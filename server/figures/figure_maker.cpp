#include "server/figures/figure_maker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <utility>

#include "renderer/base/problem.hpp"
#include "server/system/zip_stream.hpp"

namespace shadelab {
namespace {

/// Of several failures, that of the first cell is thrown, whichever came first.
std::vector<Result> drawCells(const FigureMaker& maker, const Job& pattern, const Result& plan) {
    const size_t count = std::stoul(plan.extras.at("cells"));
    // This process has no cap on its memory, so it does not take a worker's word for how much to use.
    if (count < 1 || count > static_cast<size_t>(pattern.limits.cells)) {
        throw Problem(500, "internal-error", "a worker planned a figure of " + std::to_string(count) + " cells.");
    }
    std::vector<Result> cells(count);
    std::vector<std::exception_ptr> failures(cells.size());
    std::atomic<size_t> next = 0;
    std::atomic<size_t> done = 0;
    const auto takeTurns = [&] {
        for (size_t i = next++; i < cells.size(); i = next++) {
            try {
                Job job = pattern;
                const auto stance = plan.extras.find("stance " + std::to_string(i));
                job.options.insert(
                    {{"cell", std::to_string(i)}, {"stance", stance != plan.extras.end() ? stance->second : ""}});
                cells[i] = maker.draw(job);
                if (maker.progress) maker.progress(++done, cells.size());
            } catch (...) {
                failures[i] = std::current_exception();
                next = cells.size();
            }
        }
    };
    std::vector<std::future<void>> others(std::min<size_t>(maker.threads, cells.size()) - 1);
    for (auto& thread : others) thread = std::async(std::launch::async, takeTurns);
    takeTurns();
    for (auto& thread : others) thread.get();
    for (const std::exception_ptr& failure : failures) {
        if (failure) std::rethrow_exception(failure);
    }
    return cells;
}

/// Some cells of a sweep are meant to be dark, so that is worth a warning only if all are.
std::vector<std::string> warningsOf(const std::vector<Result>& cells) {
    const auto unlit = [](const std::string& warning) { return warning.find("nothing is lit") != std::string::npos; };
    const bool allUnlit =
        std::ranges::all_of(cells, [&](const Result& cell) { return std::ranges::any_of(cell.warnings, unlit); });
    std::vector<std::string> warnings;
    for (const Result& cell : cells) {
        for (const std::string& warning : cell.warnings) {
            if (!unlit(warning) || (allUnlit && &cell == cells.data())) warnings.push_back(warning);
        }
    }
    return warnings;
}

Result zipped(Result frames) {
    Result result{"application/zip"};
    ZipStream zip([&](std::string_view bytes) { result.bytes += bytes; });
    for (size_t i = 0; i < frames.extras.size(); ++i) {
        zip.add(fmt::format("frame-{:04}.png", i), std::exchange(frames.extras.at(std::to_string(i)), {}));
    }
    zip.finish();
    return result;
}

}  // namespace

Result FigureMaker::make(const Job& job) const {
    Job step = job;
    step.kind = "plan";
    const Result planned = plan(step);
    typeset({"measure", {{"sheet", {"", planned.bytes}}}, {}, job.limits});
    step.kind = "cell";
    step.inputs["sheet"].bytes = planned.bytes;
    std::vector<Result> cells = drawCells(*this, step, planned);

    step = {"typeset", {{"sheet", {"", planned.bytes}}}, {{"columns", planned.extras.at("columns")}}, job.limits};
    for (size_t i = 0; i < cells.size(); ++i) {
        step.inputs["picture " + std::to_string(i)].bytes = std::move(cells[i].bytes);
        step.inputs["drawing " + std::to_string(i)].bytes = std::move(cells[i].extras.at("drawing"));
    }
    Result result = typeset(step);
    Warnings warnings;
    for (const auto& list : {planned.warnings, warningsOf(cells), result.warnings}) {
        for (const std::string& warning : list) warnings.add(warning);
    }
    if (result.contentType.empty()) result = zipped(std::move(result));
    result.warnings = warnings.all();
    return result;
}

}  // namespace shadelab
