#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace shadelab {

/// Text with subscripts and powers. Control characters, which a user's text cannot bring in, mark where they lie.
using Label = std::string;

inline constexpr size_t longestLabel = 1000;

/// Reads `_{...}` and `^{...}`, and puts `value`, if there is one, in place of `{}`. All else stays as it is.
Label readLabel(std::string_view text, const std::optional<std::string>& value = {});

/// For Pango.
std::string markupOf(const Label& label);

/// In the notation that `readLabel` reads.
std::string plainTextOf(const Label& label);

}  // namespace shadelab
