#include <algorithm>
#include <atomic>

#include "renderer/base/text.hpp"
#include "server/check/finding.hpp"
#include "server/check/snapshots.hpp"
#include "server/cli/console.hpp"
#include "server/cli/local_jobs.hpp"
#include "server/cli/rule_arguments.hpp"
#include "server/system/folders.hpp"

namespace shadelab {
namespace {

using Status = Finding::Status;

std::vector<Snapshot> findSnapshots(const Invocation& invocation) {
    const bool images = invocation.has("expected") || invocation.has("actual");
    if (images == invocation.has("DIR") || invocation.has("expected") != invocation.has("actual")) {
        throw usageError("name a folder of scenes, or two of images with --expected and --actual.");
    }
    for (const char* argument : {"DIR", "expected", "actual"}) {
        const bool toBeMade = std::string_view(argument) == "expected" && invocation.has("update");
        if (invocation.has(argument) && !isFolder(invocation.one(argument)) && !toBeMade) {
            throw usageError(quote(invocation.one(argument)) + " is not a folder.");
        }
    }
    return images ? snapshotsOfImages(invocation.one("expected"), invocation.one("actual"))
                  : snapshotsOfScenes(invocation.one("DIR"));
}

bool present(const Path& path) {
    std::error_code error;
    return exists(symlink_status(path, error));
}

/// Checks snapshots, from any number of threads.
class Checker {
public:
    Checker(const Invocation& invocation, size_t count)
        : jobs(invocation, count, invocation.has("DIR") ? WorkerKind::Renderer : WorkerKind::Decoder),
          update_(invocation.has("update")),
          pattern_(makeJob(invocation, "check", {})) {
        addRules(invocation, pattern_);
        if (update_) pattern_.options.emplace("update", "true");
        if (invocation.has("report")) pattern_.options.emplace("pictures", "true");
    }

    ExitStatus check(const Snapshot& snapshot, Finding& finding) {
        finding.name = snapshot.name;
        if (!present(snapshot.actual)) {
            finding.status = Status::Missing;
            finding.summary = "this baseline has no " + quote(snapshot.actual.string()) +
                              ". Bring that back, or delete the baseline.";
            return Done;
        }
        try {
            compare(snapshot, finding);
            return Done;
        } catch (const Problem& problem) {
            if (stopsEveryJob(problem)) throw;
            finding = {snapshot.name, Status::Error, problem.detail};
            return problem.status < 500 ? BadInput : MachineAtFault;
        }
    }

    LocalJobs jobs;

private:
    void compare(const Snapshot& snapshot, Finding& finding) {
        Job job = pattern_;
        for (const auto& [role, path] : {std::pair("actual", snapshot.actual), {"expected", snapshot.baseline}}) {
            if (present(path)) job.inputs[role] = {path, readJobFile(path, path, job.limits)};
        }
        Result result = jobs.run(job);
        if (result.extras["status"] == "figure") {
            Job figure{"figure", {{"figure", job.inputs["actual"]}}, job.options, job.limits};
            Result made = jobs.run(figure);
            reportWarnings(snapshot.name, made.warnings);
            job.inputs["figure"].bytes = std::move(made.bytes);
            result = jobs.run(job);
        }
        reportWarnings(snapshot.name, result.warnings);
        static const std::map<std::string, Status> statuses = {{"passed", Status::Passed},
                                                               {"changed", Status::Changed},
                                                               {"new", Status::New},
                                                               {"skipped", Status::Skipped}};
        finding.status = statuses.at(result.extras["status"]);
        finding.summary = result.extras["summary"];
        if (update_ && result.extras.contains("baseline")) {
            writeFile(snapshot.baseline, result.extras["baseline"]);
            finding.summary =
                finding.status == Status::New ? "wrote a new baseline." : "replaced the baseline: " + finding.summary;
            finding.status = Status::Updated;
        }
        keepPictures(result, finding);
    }

    /// The page holds them all, and a browser must still open it.
    void keepPictures(Result& result, Finding& finding) {
        constexpr size_t mostBytes = size_t{100} << 20;
        if (!result.extras.contains("actual")) return;
        if (pictureBytes_ > mostBytes) {
            finding.summary += " The page is too large for its pictures; use --filter to see them.";
            return;
        }
        for (const char* key : {"expected", "actual", "diff"}) {
            if (result.extras.contains(key))
                pictureBytes_ += (finding.pictures[key] = std::move(result.extras[key])).size();
        }
    }

    bool update_;
    Job pattern_;
    std::atomic<size_t> pictureBytes_ = 0;
};

void writeReports(const Invocation& invocation, const Findings& findings) {
    const bool stdoutIsTaken = invocation.one("junit") == "-" || invocation.one("markdown") == "-";
    stdoutIsTaken ? tell(plainReport(findings)) : writeOutput("-", plainReport(findings));
    if (invocation.has("junit")) writeOutput(invocation.one("junit"), junitReport(findings));
    if (invocation.has("markdown")) writeOutput(invocation.one("markdown"), markdownReport(findings));
    if (!invocation.has("report")) return;
    const Path folder = invocation.one("report");
    writeFile(folder / "index.html", htmlReport(findings));
    writeFile(folder / "summary.md", markdownReport(findings));
    tell("The report is " + printable((folder / "index.html").string()) + "\n");
}

ExitStatus check(const Invocation& invocation) {
    std::vector<Snapshot> snapshots = findSnapshots(invocation);
    const size_t unfiltered = snapshots.size();
    std::erase_if(snapshots, [&](const Snapshot& snapshot) {
        return (invocation.has("filter") && !matchesAny(snapshot.name, invocation.values.at("filter"))) ||
               matchesAny(snapshot.name, invocation.values.at("exclude"));
    });

    Checker checker(invocation, snapshots.size());
    Findings findings(snapshots.size());
    std::vector<std::string> names(snapshots.size());
    std::transform(snapshots.begin(), snapshots.end(), names.begin(), [](const Snapshot& one) { return one.name; });
    const ExitStatus worst =
        checker.jobs.forEach(names, [&](size_t i) { return checker.check(snapshots[i], findings[i]); });
    // One of our pictures that a scene uses as a texture or a mask is no baseline.
    const std::set<Path> read = checker.jobs.filesRead();
    for (size_t i = 0; i < findings.size(); ++i) {
        if (findings[i].status == Status::Missing && read.contains(snapshots[i].baseline.lexically_normal()))
            findings[i].name.clear();
    }
    std::erase_if(findings, [](const Finding& finding) { return finding.name.empty(); });
    if (std::all_of(findings.begin(), findings.end(),
                    [](const Finding& finding) { return finding.status == Status::Skipped; })) {
        throw usageError(snapshots.size() < unfiltered ? "the filters leave nothing to check."
                         : invocation.has("DIR")
                             ? "there is nothing to check: " + quote(invocation.one("DIR")) + " holds no scene."
                             : "there is nothing to check: neither folder holds an image.");
    }

    std::stable_sort(findings.begin(), findings.end(),
                     [](const Finding& a, const Finding& b) { return a.status < b.status; });
    writeReports(invocation, findings);
    return std::max(worst, findings.front().failed() && !invocation.has("update") ? ComparisonFailed : Done);
}

}  // namespace

Command checkCommand() {
    using Count = Argument::Count;
    return {
        "check", "Compares scenes and figures with their baselines, or one folder of images with another.",
        Command::Takes::JobSettings,
        withRuleArguments({
            {"DIR", Count::Optional, "A folder of scenes and figures. NAME.json is compared with NAME.png beside it."},
            {"--expected", Count::Optional, "A folder of baseline images, in place of DIR.", "DIR"},
            {"--actual", Count::Optional, "The folder of images to compare with those.", "DIR"},
            {"--update", Count::Flag, "Writes the baselines that are absent or whose pixels have changed."},
            {"--filter", Count::Any, "Checks only the names that contain this, or match it as a wildcard.", "PATTERN"},
            {"--exclude", Count::Any, "Leaves such names out.", "PATTERN"},
            {"--report", Count::Optional, "Writes index.html, which holds its pictures, and summary.md.", "OUTDIR"},
            {"--junit", Count::Optional, "Writes JUnit XML.", "FILE"},
            {"--markdown", Count::Optional, "Writes a summary for a pull request.", "FILE"},
            setArgument(),
        }),
        check};
}

}  // namespace shadelab
