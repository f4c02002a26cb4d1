#pragma once

#include "renderer/image/image.hpp"
#include "renderer/jobs/engine.hpp"

namespace shadelab {

struct Scene;

/// A job in the engine's hands.
struct Task {
    Engine& engine;
    const Job& job;
    const FileSource& source;
    Warnings warnings{};

    /// The files as `input` names them.
    [[nodiscard]] Files filesBeside(const Input& input) const {
        return Files([&](const std::string& name) { return source(nameBeside(input.name, name)); });
    }

    /// The input as a scene, with the job's `set` options applied.
    Scene sceneOf(const Input& input);

    /// `scene` was read from `input`.
    Image draw(const Scene& scene, const Input& input);

    /// What a PNG that is drawn here records of its making.
    [[nodiscard]] std::map<std::string, std::string> pngNotes() const;
};

/// The input "scene" as a PNG.
Result renderJob(Task& task);

/// One pixel of the input "scene", at the options `x` and `y`, as JSON.
Result probeJob(Task& task);

/// The inputs "expected" and "actual", each an image or a scene, compared under the options' rules, as JSON.
/// Extras: "pass", "summary", and with the option `diff` the heat map as "diff".
Result compareJob(Task& task);

/// The input "actual" against the baseline "expected", if there is one. Extras: "status" (passed, changed, new, or
/// skipped for JSON that is no scene), "summary", and for a scene whose pixels have changed at all, "baseline".
/// A figure has the status "figure", and is checked when its PNG comes too, as the input "figure".
/// With the option `pictures`, a failure has the PNGs "expected", "actual" and "diff" too.
Result checkJob(Task& task);

// The steps of a figure, for server/figures/figure_maker.cpp. The first two take the input "figure" and the option
// `set`.

/// The sheet for the option `format`. Extras: the counts "cells" and "columns", and "stance N" for some cells N.
Result planJob(Task& task);

/// The PNG of the option `cell`, with the option `stance` and the input "sheet". The extra "drawing" is the rest of it.
Result cellJob(Task& task);

/// Gives nothing, but refuses an input "sheet" that its labels make too large. It needs no OpenGL.
Result measureJob(Task& task);

/// The figure, from the inputs "sheet", "picture N" and "drawing N", and the option `columns`. It needs no OpenGL.
Result typesetJob(Task& task);

// These three take the input "assignment", and give JSON for server/grading/grader.cpp.

/// Its title and its tests.
Result outlineJob(Task& task);

/// The test of the option `test`, on the student's files, which the options `file` list. With `picture-side`, a
/// failure has the PNGs "expected", "actual" and "diff" as extras. With `reference-only`, there is no student, and
/// with `no-diagnosis`, only a score.
Result gradeJob(Task& task);

/// Which forms of mistakes the test of the option `test` catches.
Result auditJob(Task& task);

}  // namespace shadelab
