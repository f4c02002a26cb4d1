#pragma once

// Makes figures with the real program, since type is set in a process of its own.

#include "tests/support/jobs.hpp"
#include "tests/support/process.hpp"

namespace shadelab::test {

/// The figure's bytes in that format. Fails the test on an error or a warning.
std::string makeFigure(const Json& figure, const std::string& format = "png", const Words& flags = {});

/// The places of its cells, and the values of its plots.
Json measureFigure(const Json& figure);

/// The part of `image` that `x`, `y`, `width` and `height` give.
Image cutOut(const Image& image, const Json& rectangle);

}  // namespace shadelab::test
