#include <algorithm>

#include "renderer/base/text.hpp"
#include "server/cli/console.hpp"
#include "server/cli/each_grade.hpp"
#include "server/cli/local_grader.hpp"
#include "server/cli/remote_jobs.hpp"
#include "server/grading/gradebook.hpp"
#include "server/system/folders.hpp"

namespace shadelab {
namespace {

ExitStatus gradeOne(const Invocation& invocation) {
    const GradeFormat& format = gradeFormat(invocation.one("format"));
    const HandedIn work = handedIn(invocation.one("SUBMISSION"), invocation.settings.limits);
    const bool report = invocation.has("report");
    const auto take = [&](size_t, const Grade& grade) {
        if (report) writeFile(Path(invocation.one("report")) / "index.html", gradePage(grade));
        writeOutput("-", format.write(grade));
    };
    const int side = report && format.pictureSide == 0 ? pagePictureSide : format.pictureSide;
    return gradeEach(invocation, {{""}, [&](size_t) { return HandedIn(work); }, side, take}).first;
}

/// Each folder and each ZIP in `folder`, by name.
std::vector<std::string> submissionsIn(const Path& folder, const Path& reports) {
    if (!isFolder(folder)) throw usageError("--class " + quote(folder.string()) + " is not a folder.");
    std::vector<std::string> names;
    for (const auto& item : std::filesystem::directory_iterator(folder)) {
        const Path& entry = item.path();
        const std::string name = entry.filename();
        if (std::error_code error; name.starts_with('.') || name == "__MACOSX" || equivalent(entry, reports, error))
            continue;
        if (isFolder(entry) || lowercase(name).ends_with(".zip")) {
            names.push_back(name);
        } else {
            reportWarnings(name, {"this is neither a folder nor a ZIP, and is not graded."});
        }
    }
    if (names.empty()) throw usageError("there is no folder or ZIP to grade in " + quote(folder.string()) + ".");
    std::sort(names.begin(), names.end());
    return names;
}

ExitStatus gradeClass(const Invocation& invocation) {
    const Path folder = invocation.one("class");
    const Path reports = invocation.has("report") ? invocation.one("report") : "grades";
    const GradeFormat& format = gradeFormat(invocation.one("format"));
    const std::vector<std::string> names = submissionsIn(folder, reports);
    std::vector<Student> students(names.size());
    for (size_t i = 0; i < names.size(); ++i) {
        const std::string stem = isFolder(folder / names[i]) ? names[i] : Path(names[i]).stem().string();
        students[i].name = std::binary_search(names.begin(), names.end(), stem) ? names[i] : stem;
    }
    const auto work = [&](size_t i) { return handedIn(folder / names[i], invocation.settings.limits); };
    const auto take = [&](size_t i, Grade grade) {
        const Path own = reports / "students" / students[i].name;
        writeFile(own / "index.html", gradePage(grade));
        if (format.name != "html")
            writeFile(own / (format.name == "junit" ? "results.xml" : "results.json"), format.write(grade));
        for (TestGrade& test : grade.tests) test.pictures.clear();
        students[i].grade = std::move(grade);
    };
    const auto [status, tests] =
        gradeEach(invocation, {names, work, format.pictureSide > 0 ? format.pictureSide : pagePictureSide, take});
    const std::string gradebook = gradebookCsv(tests, students);
    writeFile(reports / "gradebook.csv", gradebook);
    writeFile(reports / "summary.txt", classSummary(students));
    writeOutput("-", gradebook);
    tell(classSummary(students) + "The gradebook and the reports are in " + printable(reports.string()) + "\n");
    return status;
}

ExitStatus audit(const Invocation& invocation) {
    if (invocation.has("server")) throw usageError("--audit runs on this machine. Leave out --server.");
    LocalJobs jobs(invocation, 1);
    const Grader grader = localGrader(invocation, jobs);
    reportWarnings("", grader.rehearse());
    const auto [report, pass] = grader.audit();
    writeOutput("-", report);
    return pass ? Done : ComparisonFailed;
}

ExitStatus grade(const Invocation& invocation) {
    const std::vector<bool> modes = {invocation.has("SUBMISSION"), invocation.has("class"), invocation.has("audit")};
    if (std::count(modes.begin(), modes.end(), true) != 1)
        throw usageError("give one of a submission, --class DIR and --audit.");
    return modes[0] ? gradeOne(invocation) : modes[1] ? gradeClass(invocation) : audit(invocation);
}

}  // namespace

Command gradeCommand() {
    using Count = Argument::Count;
    return {
        "grade", "Grades a student's shaders, pictures or scenes, and names their mistakes.",
        Command::Takes::JobSettings,
        withServerArguments(
            {{"ASSIGNMENT", Count::Required, "An assignment file, or a folder with an assignment.json."},
             {"SUBMISSION", Count::Optional, "A folder or a ZIP."},
             {"--format", Count::Optional, "json (the default), gradescope, prairielearn, junit or html.", "FORMAT"},
             {"--report", Count::Optional,
              "The folder for the student's page, or for a class's files (by default, grades).", "DIR"},
             {"--class", Count::Optional, "Grades each folder and ZIP in this folder, and prints a CSV gradebook.",
              "DIR"},
             {"--audit", Count::Flag,
              "Lists the mistakes that the tests would let through. Exits with 1 if there are any."}}),
        grade};
}

}  // namespace shadelab
