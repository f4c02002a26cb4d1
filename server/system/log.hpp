#pragma once

#include <string>
#include <variant>
#include <vector>

/// The service's log, on standard error. It is silent until `start`. Text from outside must be `printable`.
namespace shadelab::log {

/// Facts for programs to read. A JSON line has them as keys, and a line of text only has the message.
using Fields = std::vector<std::pair<const char*, std::variant<std::string, int64_t, double>>>;

/// The values of the settings `log-level` and `log-format`. Call before any thread starts.
void start(const std::string& level, const std::string& format);

void debug(const std::string& message, const Fields& fields = {});
void info(const std::string& message, const Fields& fields = {});
void warning(const std::string& message, const Fields& fields = {});
void error(const std::string& message, const Fields& fields = {});

}  // namespace shadelab::log
