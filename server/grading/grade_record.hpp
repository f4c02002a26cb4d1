#pragma once

#include "server/grading/grade.hpp"

namespace shadelab {

/// All of a grade as JSON, with its hidden tests and its pictures, from which every other format can be made.
std::string gradeRecord(const Grade& grade);
Grade readGradeRecord(const std::string& json);

}  // namespace shadelab
