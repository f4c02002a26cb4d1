#pragma once

#include "renderer/format/type.hpp"

namespace shadelab {

const Type& figureType();

/// Whether a document is meant as a figure, rightly written or not.
bool meantAsFigure(const Json& document);

}  // namespace shadelab
