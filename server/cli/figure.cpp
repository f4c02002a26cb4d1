#include <fmt/format.h>
#include <unistd.h>

#include "renderer/base/text.hpp"
#include "renderer/figure/sheet.hpp"
#include "server/cli/console.hpp"
#include "server/cli/each_job.hpp"
#include "server/cli/local_jobs.hpp"
#include "server/cli/remote_jobs.hpp"
#include "server/system/folders.hpp"
#include "server/system/zip_stream.hpp"

namespace shadelab {
namespace {

/// A name such as "frame-%03d.png", in its parts.
struct Numbering {
    std::string before;
    int digits;
    std::string after;
};

std::optional<Numbering> numberingOf(const std::string& output) {
    if (output.ends_with('/') || isFolder(output)) return Numbering{Path(output) / "frame-", 4, ".png"};
    const size_t percent = output.rfind('%');
    const size_t end = percent != std::string::npos ? output.find_first_not_of("0123456789", percent + 1) : percent;
    if (end == std::string::npos || output[end] != 'd' || end > percent + 3) return std::nullopt;
    const double digits = parseNumber(output.substr(percent + 1, end - percent - 1)).value_or(1);
    return Numbering{output.substr(0, percent), static_cast<int>(digits), output.substr(end + 1)};
}

std::string formatFor(const Invocation& invocation, const std::string& output) {
    const std::string extension = lowercase(Path(output).extension().string());
    if (numberingOf(output)) {
        checkPngName(output);
        return "zip";
    }
    std::string format =
        invocation.has("format") ? invocation.one("format") : extension.substr(extension.empty() ? 0 : 1);
    figureFormat(format);
    return format;
}

ExitStatus figure(const Invocation& invocation) {
    const std::string input = invocation.one("FIGURE");
    const std::string output = invocation.one("output");
    const std::string format = formatFor(invocation, output);
    checkOutputName(input, output, format == "json" || format == "svg");

    const std::optional<Numbering> numbering = numberingOf(output);
    const auto make = [&](size_t) {
        Job job = makeJob(invocation, "figure", {{"figure", input}});
        job.options.emplace("format", format);
        return job;
    };
    const auto take = [&](size_t, const Result& result) {
        if (!numbering) return writeOutput(output, result.bytes);
        int number = 0;
        for (const std::string_view frame : filesOfZipStream(result.bytes)) {
            writeFile(fmt::format("{}{:0{}}{}", numbering->before, number++, numbering->digits, numbering->after),
                      frame);
        }
    };
    return runEach(invocation, {{input}, make, take, {output}, true});
}

}  // namespace

Command figureCommand() {
    using Count = Argument::Count;
    return {"figure", "Makes a labelled figure, a plot or an animation.", Command::Takes::JobSettings,
            withServerArguments(
                {{"FIGURE", Count::Required, "A figure file, or - for standard input."},
                 {"-o,--output", Count::Required,
                  "A .png, .svg, .pdf, .gif, .zip or .json file; a folder or a name like f-%03d.png for numbered "
                  "frames; or -.",
                  "OUT"},
                 {"--format", Count::Optional, "One of those, where the name does not say.", "FORMAT"},
                 {"--set", Count::Any, "Changes a key of the figure, as in theme=dark or scene.shading.model=toon.",
                  "PATH=VALUE"}}),
            figure};
}

}  // namespace shadelab
