#include "server/cli/each_grade.hpp"

#include <nlohmann/json.hpp>

#include "server/cli/console.hpp"
#include "server/cli/local_grader.hpp"
#include "server/cli/remote_jobs.hpp"
#include "server/grading/grade_record.hpp"

namespace shadelab {
namespace {

std::pair<ExitStatus, Grade> gradeOnServer(const Invocation& invocation, const EachGrade& each) {
    RemoteJobs jobs(invocation);
    const std::string name = assignmentFile(invocation);
    const FileTable files = jobs.uploader().sendAll({name, readInput(name, invocation.settings.limits)}, {});
    const auto describe = [&](size_t i) {
        const HandedIn work = each.work(i);
        FileTable submission;
        for (const std::string& file : work.names) submission[file] = jobs.uploader().send(work.read(file));
        return Record{{"grade", {{"assignment", name}, {"submission", submission}, {"picture_side", each.pictureSide}}},
                      {"format", "record"},
                      {"files", files}};
    };
    Grade tests;
    const ExitStatus status = jobs.forEach(each.names, {describe, [&](size_t i, const Result& result) {
                                                            each.take(i, tests = readGradeRecord(result.bytes));
                                                        }});
    return {status, tests};
}

}  // namespace

std::pair<ExitStatus, Grade> gradeEach(const Invocation& invocation, const EachGrade& each) {
    if (invocation.has("server")) return gradeOnServer(invocation, each);
    LocalJobs jobs(invocation, each.names.size());
    const Grader grader = localGrader(invocation, jobs);
    if (!each.names[0].empty()) reportWarnings("", grader.rehearse());
    const ExitStatus status = jobs.forEach(each.names, [&](size_t i) {
        each.take(i, grader.grade(each.work(i), each.pictureSide));
        return Done;
    });
    return {status, grader.blank()};
}

}  // namespace shadelab
