#pragma once

#include <memory>

#include "renderer/base/limits.hpp"
#include "renderer/grading/mistakes.hpp"
#include "renderer/user/shader.hpp"

namespace shadelab {

/// `assignmentType` declares what each member means.
struct AssignmentTest {
    std::string pointer;
    std::string name;
    double points{};
    std::string visibility;
    std::optional<int> tolerance;
    std::set<std::string> accepted;

    std::string sceneName;
    std::string sceneText;  ///< Of a scene in place.
    std::string expected;
    std::shared_ptr<const UserShader> solution;

    /// With the names of the student's files. Null if they hand in one of the two below.
    std::shared_ptr<const UserShader> submission;
    std::string image;
    std::string sceneFile;

    [[nodiscard]] bool hasScene() const { return !sceneName.empty() || !sceneText.empty(); }
};

struct Assignment {
    std::string title;
    std::vector<AssignmentTest> tests;
    std::vector<Form> forms;  ///< The built-in ones, and then the instructor's.
    std::set<std::string> outOfScope;
};

const Type& assignmentType();

/// Throws a 422 with every mistake. The tests' scenes are not yet read.
Assignment readAssignment(std::string_view bytes, const Limits& limits);

}  // namespace shadelab
