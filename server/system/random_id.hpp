#pragma once

#include <string>

namespace shadelab {

/// 128 bits from the kernel's generator, as 32 lower-case hex digits.
std::string randomId();

}  // namespace shadelab
