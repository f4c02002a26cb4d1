#pragma once

#include "renderer/base/files.hpp"
#include "renderer/jobs/job.hpp"
#include "server/grading/grade.hpp"

namespace shadelab {

/// What a student handed in.
struct HandedIn {
    std::vector<std::string> names;
    FileSource read;
};

/// Files that came in a request, by name. Their bytes must outlive what this gives.
HandedIn handedInFiles(const std::vector<std::pair<std::string, std::string_view>>& files);

/// Grades by one job for each test, so that a shader that kills its worker costs that test alone.
/// Every `Problem` that it throws is the assignment's or the machine's.
class Grader {
public:
    /// Runs a job on the pool.
    using Run = std::function<Result(const Job&, const FileSource&)>;

    /// `files` are the assignment's.
    Grader(Input assignment, FileSource files, const Limits& limits, Run run);

    /// Draws every reference, and gives the warnings about them.
    [[nodiscard]] std::vector<std::string> rehearse() const;

    /// Failed tests get pictures, unless `pictureSide` is 0. Any thread may call this.
    [[nodiscard]] Grade grade(const HandedIn& work, int pictureSide) const;

    /// JSON that lists the mistakes that the tests would let through, and whether there are none.
    [[nodiscard]] std::pair<std::string, bool> audit() const;

    /// The tests, without results.
    [[nodiscard]] const Grade& blank() const { return blank_; }

private:
    [[nodiscard]] Job jobFor(const std::string& kind, size_t test) const;
    [[nodiscard]] Result drawReference(size_t test) const;
    [[nodiscard]] Result runTest(Job job, const FileSource& files) const;

    Job pattern_;
    FileSource files_;
    Run run_;
    Grade blank_;
};

}  // namespace shadelab
