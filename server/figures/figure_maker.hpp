#pragma once

#include <functional>

#include "renderer/jobs/job.hpp"

namespace shadelab {

/// Makes a figure out of many jobs: one that checks and plans it, one for each cell, and one that sets the type.
struct FigureMaker {
    std::function<Result(const Job&)> plan;
    std::function<Result(const Job&)> draw;  ///< It is called from `threads` threads at once.
    std::function<Result(const Job&)> typeset;
    int threads = 1;
    std::function<void(size_t done, size_t total)> progress{};

    /// `job` has the input "figure", and the options `set` and `format`. Numbered frames are a ZIP, and also the
    /// extras, by their file names.
    [[nodiscard]] Result make(const Job& job) const;
};

}  // namespace shadelab
