#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "renderer/base/markup.hpp"
#include "renderer/base/problem.hpp"
#include "renderer/base/text.hpp"
#include "renderer/format/pretty_json.hpp"
#include "server/grading/grade.hpp"
#include "server/grading/grade_record.hpp"

namespace shadelab {
namespace {

using Report = nlohmann::ordered_json;

const std::vector<std::pair<std::string, std::string>> captions = {
    {"expected", "expected"}, {"actual", "yours"}, {"diff", "difference"}};

std::string tallyOf(const Grade& grade) {
    const auto count = [&](bool onlyPassed) {
        return std::count_if(grade.tests.begin(), grade.tests.end(),
                             [&](const TestGrade& test) { return test.visible() && (test.pass || !onlyPassed); });
    };
    return fmt::format("{} of {} visible tests passed.", count(true), count(false));
}

/// For the instructor. Of a hidden test it gives the name and the kind of mistake, but no pixel.
std::string ownJson(const Grade& grade) {
    Report report = {{"score", grade.score()}, {"max_score", grade.maxScore()}};
    for (const TestGrade& test : grade.tests) {
        Report diagnosis = Report::array();
        for (const NamedMistake& mistake : test.diagnosis) {
            diagnosis.push_back(
                {{"id", mistake.id}, {"message", mistake.hint + (test.visible() ? " " + mistake.evidence : "")}});
            if (mistake.alternative) diagnosis.back()["alternative"] = true;
        }
        report["tests"].push_back({{"name", test.name},
                                   {"score", test.score},
                                   {"max_score", test.maxScore},
                                   {"pass", test.pass},
                                   {"visibility", test.visibility},
                                   {"message", test.visible() || test.pass || !test.failure.empty()
                                                   ? test.message
                                                   : "The picture differs from the reference."},
                                   {"diagnosis", diagnosis}});
    }
    return prettyJson(report);
}

/// Gradescope itself keeps each test from the student for as long as its visibility says.
std::string gradescopeJson(const Grade& grade) {
    Report report = {{"score", grade.score()},
                     {"output", tallyOf(grade)},
                     {"visibility", "visible"},
                     {"stdout_visibility", "hidden"}};
    for (const TestGrade& test : grade.tests) {
        std::string html = "<pre style=\"white-space: pre-wrap\">" + escapeMarkup(test.feedback()) + "</pre>";
        if (!test.pictures.empty()) html += "<p>Expected, yours, and the difference:</p>";
        for (const auto& [key, caption] : captions) {
            if (test.pictures.contains(key))
                html += fmt::format(R"(<img alt="{}" src="{}"> )", caption, pngUri(test.pictures.at(key)));
        }
        report["tests"].push_back({{"name", test.name},
                                   {"score", test.score},
                                   {"max_score", test.maxScore},
                                   {"status", test.pass ? "passed" : "failed"},
                                   {"output", html},
                                   {"output_format", "html"},
                                   {"visibility", test.visibility}});
    }
    return prettyJson(report);
}

Report prairieLearnTest(const TestGrade& test, size_t longestText) {
    Report entry = {{"name", printable(test.name.substr(0, 200))},
                    {"points", test.score},
                    {"max_points", test.maxScore},
                    {"message", test.pass                ? "Correct."
                                : test.diagnosis.empty() ? "Not correct."
                                                         : test.diagnosis[0].hint.substr(0, longestText)},
                    {"output", test.feedback().substr(0, longestText)}};
    for (const auto& [key, caption] : captions) {
        if (test.pictures.contains(key))
            entry["images"].push_back({{"label", caption}, {"url", pngUri(test.pictures.at(key))}});
    }
    return entry;
}

std::string prairieLearnJson(const Grade& whole) {
    constexpr size_t mostBytes = 950'000;  // past 1 MB, PrairieLearn drops all of it
    const auto broken = std::find_if(whole.tests.begin(), whole.tests.end(), [&](const TestGrade& test) {
        return test.failure == "invalid-shader" || (test.failure == "missing-file" && whole.score() == 0);
    });
    const bool gradable = broken == whole.tests.end();
    Report report = {{"gradable", gradable},
                     {"score", whole.score() / whole.maxScore()},
                     {"message", gradable ? tallyOf(whole) : broken->message}};
    if (!gradable) report["format_errors"] = {broken->message};

    Grade grade = whole.forStudent();
    const size_t longestText = mostBytes / 16 / grade.tests.size();
    size_t room = mostBytes / 2;
    for (TestGrade& test : grade.tests) {
        size_t size = 0;
        for (const auto& picture : test.pictures) size += picture.second.size() * 4 / 3 + 200;
        if (size > room) test.pictures.clear();
        room -= test.pictures.empty() ? 0 : size;
        report["tests"].push_back(prairieLearnTest(test, longestText));
    }
    return report.dump(-1, ' ', false, Report::error_handler_t::replace) + "\n";
}

std::string junit(const Grade& grade) {
    std::vector<JunitCase> cases;
    for (const TestGrade& test : grade.forStudent().tests) {
        cases.push_back({test.name, test.pass ? "" : "failure", test.failure.empty() ? "picture" : test.failure,
                         fmt::format("{} of {} points. {}", formatNumber(test.score), formatNumber(test.maxScore),
                                     test.feedback())});
    }
    return junitXml(grade.title, cases);
}

}  // namespace

const GradeFormat& gradeFormat(const std::string& name) {
    static const std::vector<GradeFormat> formats = {{"json", "application/json", 0, ownJson},
                                                     {"gradescope", "application/json", 256, gradescopeJson},
                                                     {"prairielearn", "application/json", 256, prairieLearnJson},
                                                     {"junit", "application/xml", 0, junit},
                                                     {"html", "text/html; charset=utf-8", pagePictureSide, gradePage},
                                                     {"record", "application/json", 0, gradeRecord}};
    std::vector<std::string> names;
    for (const GradeFormat& format : formats) {
        if (name.empty() || format.name == canonicalName(name)) return format;
        names.push_back(format.name);
    }
    throw Problem(422, "invalid-option",
                  "there is no format " + quote(name) + ". The formats are " + join(names, ", ") + ".");
}

}  // namespace shadelab
