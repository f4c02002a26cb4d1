#pragma once

#include "server/cli/command.hpp"
#include "server/grading/grader.hpp"

namespace shadelab {

/// The submissions that a command grades.
struct EachGrade {
    std::vector<std::string> names;  ///< What failures are told under. One empty name is a lone submission.
    std::function<HandedIn(size_t)> work;
    int pictureSide;
    std::function<void(size_t, Grade)> take;  ///< Several threads may call it at once.
};

/// Grades them by the command's assignment, here or on the `--server`. Gives the worst status, and the tests.
std::pair<ExitStatus, Grade> gradeEach(const Invocation& invocation, const EachGrade& each);

}  // namespace shadelab
