#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "tests/support/process.hpp"

namespace shadelab::test {

/// The page with what stands between each `<!-- generated: NAME -->` and `<!-- end -->` made anew from the
/// declarations.
std::string regenerate(const std::string& page);

/// What stands between each `opening` and the next `closing`.
Words between(const std::string& text, const std::string& opening, const std::string& closing);

/// Has Python's jsonschema judge both lists of documents by the schema that the program prints on `command`.
void expectSchemaTellsApart(const Words& command, const nlohmann::json& good, const nlohmann::json& bad);

}  // namespace shadelab::test
