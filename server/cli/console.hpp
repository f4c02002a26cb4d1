#pragma once

#include <string>
#include <vector>

#include "renderer/base/problem.hpp"
#include "server/cli/command.hpp"

// What commands say on standard error. Any thread may speak.

namespace shadelab {

Problem usageError(const std::string& detail);

/// Throws a `usageError` if the name of a PNG to write ends as another format's does.
void checkPngName(const std::string& output);

/// Throws a `usageError` if `output` is empty, is the file `input`, or is a terminal and would not get text.
void checkOutputName(const std::string& input, const std::string& output, bool isText);

/// Writes whole lines, over any progress line.
void tell(const std::string& lines);

/// Tells of the exception that is being handled, as a failure of `subject` if that is not empty.
ExitStatus reportFailure(const std::string& subject);

void reportWarnings(const std::string& subject, const std::vector<std::string>& warnings);

/// Keeps "3 of 20" on the last line of a terminal, and says nothing elsewhere. It goes when all are done.
void showProgress(size_t done, size_t total, const char* what = "");

}  // namespace shadelab
