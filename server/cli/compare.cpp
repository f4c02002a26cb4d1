#include "renderer/base/text.hpp"
#include "server/cli/console.hpp"
#include "server/cli/local_jobs.hpp"
#include "server/cli/rule_arguments.hpp"
#include "server/system/folders.hpp"

namespace shadelab {
namespace {

ExitStatus compare(const Invocation& invocation) {
    const std::string diff = invocation.one("diff");
    checkPngName(diff);
    const std::map<std::string, std::string> names = {{"expected", invocation.one("EXPECTED")},
                                                      {"actual", invocation.one("ACTUAL")}};
    if (names.at("expected") == "-" && names.at("actual") == "-")
        throw usageError("only one side can be standard input.");
    for (const auto& [role, name] : names) {
        if (isFolder(name))
            throw usageError(quote(name) + " is a folder. For two folders, use check --expected A --actual B.");
        if (std::error_code error; std::filesystem::equivalent(name, diff, error)) {
            throw usageError("the heat map would overwrite " + quote(name) + ". Choose another --diff.");
        }
    }

    Job job = makeJob(invocation, "compare", names);
    addRules(invocation, job);
    if (!diff.empty()) job.options.emplace("diff", "true");
    const bool draws = isScene(job.inputs["expected"]) || isScene(job.inputs["actual"]);
    if (!draws && invocation.has("set"))
        throw usageError("--set changes scenes, and both sides are images. Leave it out.");
    const Result result = LocalJobs(invocation, 1, draws ? WorkerKind::Renderer : WorkerKind::ForkedDecoder).run(job);
    reportWarnings("", result.warnings);

    const bool pass = result.extras.at("pass") == "true";
    const std::string report =
        invocation.has("json") ? result.bytes : (pass ? "pass: " : "FAIL: ") + result.extras.at("summary") + "\n";
    if (result.extras.contains("diff")) writeOutput(diff, result.extras.at("diff"));
    if (!diff.empty() && !result.extras.contains("diff"))
        reportWarnings("", {"images of different sizes have no heat map."});
    diff == "-" ? tell(report) : writeOutput("-", report);
    return pass ? Done : ComparisonFailed;
}

}  // namespace

Command compareCommand() {
    using Count = Argument::Count;
    return {"compare", "Compares two images or scenes. Exits with 1 if they differ by more than the limits.",
            Command::Takes::JobSettings,
            withRuleArguments({{"EXPECTED", Count::Required, "A PNG, JPEG, PPM, BMP or TGA image, or a scene."},
                               {"ACTUAL", Count::Required, "The same."},
                               {"--diff", Count::Optional, "Writes a heat map of the differences.", "OUT.png"},
                               {"--json", Count::Flag, "Prints the result as JSON."},
                               setArgument()}),
            compare};
}

}  // namespace shadelab
