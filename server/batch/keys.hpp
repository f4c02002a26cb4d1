#pragma once

#include "renderer/format/type.hpp"

namespace shadelab {

const Type& batchType();
const Type& batchItemType();

inline constexpr size_t longestItemName = 1024;

/// As `schemaOf`, which this adds the format "batch" to.
std::string formatSchema(const std::string& format);

}  // namespace shadelab
