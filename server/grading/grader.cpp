#include "server/grading/grader.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>

#include "renderer/base/text.hpp"
#include "renderer/format/pretty_json.hpp"

namespace shadelab {
namespace {

using Json = nlohmann::json;

/// A picture that is not right earns at most this part of the points.
constexpr double mostPartialCredit = 0.9;

/// What a student is told if their work ended the job that ran it, or nothing if the problem is of another kind.
std::string fatalMessage(const Problem& problem) {
    if (problem.code == "time-limit")
        return "Your work did not finish within the time limit. Look for a loop that is far too long.";
    if (problem.code == "memory-limit")
        return "Your work needs more memory than the limit. Look for a huge array or mesh.";
    if (problem.code == "worker-died")
        return "Your work crashed the shader compiler or the renderer. Look for a huge array, or very deep nesting.";
    return "";
}

void takeResult(TestGrade& test, const Json& report, Result& result) {
    test.pass = report.at("pass");
    test.failure = report.value("failure", "");
    const double quality = std::clamp(report.at("quality").get<double>(), 0.0, 1.0);
    test.score = test.pass ? test.maxScore : std::floor(100 * mostPartialCredit * quality * test.maxScore) / 100;
    test.message = test.pass ? "Correct." : report.at("message").get<std::string>();
    for (const std::string& warning : result.warnings) {
        if (!test.pass && warning.starts_with("nothing feeds")) test.message += "\nNote: " + warning;
    }
    test.pictures = std::move(result.extras);
}

/// Where several mistakes would draw one test's picture, the likeliest is the one that explains other tests too.
/// One that fits a test while more than twice as many others show a mistake that we do not know is likely that one in
/// disguise.
void nameMistakes(std::vector<TestGrade>& tests, const std::vector<Json>& explanations,
                  std::map<std::string, int> unexplained) {
    std::map<std::string, double> support;  // by the work and the id
    for (size_t i = 0; i < tests.size(); ++i) {
        std::set<std::string> ids;
        for (const Json& explanation : explanations[i]) {
            for (const Json& mistake : explanation.at("mistakes"))
                ids.insert(tests[i].work + mistake.at("id").get<std::string>());
        }
        for (const std::string& id : ids) ++support[id];
    }
    for (size_t i = 0; i < tests.size(); ++i) {
        const auto supportOf = [&](const Json& explanation) {
            double sum = 0;
            for (const Json& mistake : explanation.at("mistakes"))
                sum += support[tests[i].work + mistake.at("id").get<std::string>()];
            return sum;
        };
        double most = 0;
        for (const Json& explanation : explanations[i]) most = std::max(most, supportOf(explanation));
        if (unexplained[tests[i].work] > 2 * most) continue;
        std::vector<NamedMistake>& named = tests[i].diagnosis;
        for (const Json& explanation : explanations[i]) {
            const bool alternative = !named.empty();
            for (const Json& mistake : explanation.at("mistakes")) {
                const bool known = std::any_of(named.begin(), named.end(),
                                               [&](const NamedMistake& one) { return one.id == mistake.at("id"); });
                if (known || supportOf(explanation) < most || named.size() == 4) continue;
                named.push_back({mistake.at("id"), mistake.at("hint"), explanation.at("evidence"), alternative});
            }
        }
    }
}

}  // namespace

HandedIn handedInFiles(const std::vector<std::pair<std::string, std::string_view>>& files) {
    std::map<std::string, std::string_view> named;
    for (const auto& [name, bytes] : files) {
        const bool unnamedZip = bytes.starts_with("PK\x03\x04") && !lowercase(name).ends_with(".zip");
        // Clients drop folders from names, and two files of one name are then for the grader to object to.
        named.emplace(
            (named.contains(name) ? std::to_string(named.size()) + "/" : "") + name + (unnamedZip ? ".zip" : ""),
            bytes);
    }
    HandedIn work{.read = [named](const std::string& name) { return std::string(named.at(name)); }};
    for (const auto& file : named) work.names.push_back(file.first);
    return work;
}

Grader::Grader(Input assignment, FileSource files, const Limits& limits, Run run)
    : pattern_{.kind = "outline", .inputs = {{"assignment", std::move(assignment)}}, .limits = limits},
      files_(std::move(files)),
      run_(std::move(run)) {
    const Json outline = Json::parse(run_(pattern_, files_).bytes);
    blank_.title = outline.at("title");
    for (const Json& test : outline.at("tests")) {
        blank_.tests.push_back({test.at("name"), test.at("points"), test.at("visibility"), test.at("work")});
    }
}

Job Grader::jobFor(const std::string& kind, size_t test) const {
    Job job = pattern_;
    job.kind = kind;
    job.options.emplace("test", std::to_string(test));
    return job;
}

Result Grader::drawReference(size_t test) const {
    Job job = jobFor("grade", test);
    job.options.emplace("reference-only", "true");
    return run_(job, files_);
}

Result Grader::runTest(Job job, const FileSource& files) const {
    try {
        return run_(job, files);
    } catch (const Problem& problem) {
        if (problem.code != "time-limit") throw;
    }
    // If the student's work is drawn in time after all, it was the diagnosis that took too long. Without that we cannot
    // tell whether the difference is one that costs nothing.
    job.options.emplace("no-diagnosis", "true");
    Result result = run_(job, files);
    const Json report = Json::parse(result.bytes);
    if (report.at("pass") == true || report.contains("failure")) return result;
    throw Problem(422, "grader-time-limit", "diagnosing a picture took longer than a job may run. Raise --timeout.");
}

std::vector<std::string> Grader::rehearse() const {
    std::vector<std::string> warnings;
    for (size_t i = 0; i < blank_.tests.size(); ++i) {
        for (const std::string& warning : drawReference(i).warnings)
            warnings.push_back(quote(blank_.tests[i].name) + ": " + warning);
    }
    return warnings;
}

Grade Grader::grade(const HandedIn& work, int pictureSide) const {
    const FileSource files = [&](const std::string& name) {
        if (!name.starts_with(submittedPrefix)) return files_(name);
        const std::string own = name.substr(submittedPrefix.size());
        if (std::find(work.names.begin(), work.names.end(), own) == work.names.end())
            throw missingFile(own, "it was not handed in.");
        return work.read(own);
    };
    Grade grade = blank_;
    std::vector<Json> explanations(grade.tests.size());
    std::map<std::string, int> unexplained;  // tests of each work
    std::map<std::string, int> fatalities;   // of each work, while it has had nothing else
    for (size_t i = 0; i < grade.tests.size(); ++i) {
        TestGrade& test = grade.tests[i];
        Job job = jobFor("grade", i);
        for (const std::string& name : work.names) job.options.emplace("file", name);
        if (pictureSide > 0) job.options.emplace("picture-side", std::to_string(pictureSide));
        if (fatalities[test.work] == 2) {
            test.failure = "time-limit";
            test.message = "This test was not run, since your work did not finish in the first two.";
            continue;
        }
        try {
            Result result = runTest(job, files);
            const Json report = Json::parse(result.bytes);
            takeResult(test, report, result);
            explanations[i] = report.value("explanations", Json::array());
            unexplained[test.work] += report.value("unexplained", false) ? 1 : 0;
            fatalities[test.work] = -static_cast<int>(grade.tests.size());
        } catch (const Problem& problem) {
            if ((test.message = fatalMessage(problem)).empty()) throw;
            std::ignore = drawReference(i);  // if that fails too, the student is not to blame
            test.failure = problem.code;
            ++fatalities[test.work];
        }
    }
    nameMistakes(grade.tests, explanations, unexplained);
    return grade;
}

std::pair<std::string, bool> Grader::audit() const {
    // Each of the student's programs must be caught by the tests that try it.
    std::map<std::string, std::vector<Json>> reports;
    nlohmann::ordered_json notes = Json::array();
    for (size_t i = 0; i < blank_.tests.size(); ++i) {
        const Json& report =
            reports[blank_.tests[i].work].emplace_back(Json::parse(run_(jobFor("audit", i), files_).bytes));
        if (report.at("modelled") == true) continue;
        notes.push_back(
            "The reference of " + quote(blank_.tests[i].name) +
            " is not what its scene's model draws, so mistakes of lighting can be neither audited nor named there.");
    }
    std::set<std::string> through;
    std::set<std::string> cannotOccur;
    std::set<std::string> occurring;
    for (const auto& work : reports) {
        const std::vector<Json>& tests = work.second;
        std::set<std::string> facts;
        for (const Json& test : tests) facts.merge(test.at("facts").get<std::set<std::string>>());
        for (size_t i = 0; i < tests[0].at("forms").size(); ++i) {
            const Json& form = tests[0]["forms"][i];
            const auto any = [&](const char* key, bool value) {
                return std::any_of(tests.begin(), tests.end(),
                                   [&](const Json& test) { return test.at("forms").at(i).at(key) == value; });
            };
            const auto caught = [&](const Json& test) {
                return test["forms"][i]["caught"] == true && test["forms"][i]["free"] == false;
            };
            if (!any("free", false)) continue;
            const auto needs = form.at("needs").get<std::set<std::string>>();
            const bool occurs = std::includes(facts.begin(), facts.end(), needs.begin(), needs.end());
            (occurs ? occurring : cannotOccur).insert(form.at("id").get<std::string>());
            if (occurs && std::none_of(tests.begin(), tests.end(), caught))
                through.insert(form.at("id").get<std::string>());
        }
    }
    std::erase_if(cannotOccur, [&](const std::string& id) { return occurring.contains(id); });
    return {prettyJson({{"pass", through.empty()},
                        {"caught", occurring.size() - through.size()},
                        {"let_through", through},
                        {"not_exercised", cannotOccur},
                        {"notes", notes}}),
            through.empty()};
}

}  // namespace shadelab
