#pragma once

#include <optional>

#include "tests/fuzz/target.hpp"

namespace shadelab::fuzz {

/// `input` with a value of its JSON changed, or a `path=value` added, mostly as the target's format allows.
/// Changing bytes seldom leaves JSON whole, let alone valid. Nothing if the input has no JSON.
std::optional<std::string> mutateJson(const Target& target, std::string_view input, unsigned seed);

}  // namespace shadelab::fuzz
