#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "renderer/base/limits.hpp"
#include "renderer/format/type.hpp"

namespace shadelab {

/// File names, and for each an upload's name, a data: URI, a name in `--assets`, or the file's own lines.
using FileTable = std::map<std::string, std::string>;

/// Reads and validates the JSON object `text`, with `standIn` for each of the `contents`, which lie within it in
/// order and are for others to read. Its mistakes have the code "invalid-<subject>".
Json readEnvelope(std::string_view text, const std::vector<std::string_view>& contents, std::string_view standIn,
                  const Type& type, const std::string& subject, const Limits& limits);

}  // namespace shadelab
