#include "server/system/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_color_sinks.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

namespace shadelab::log {
namespace {

bool asJson = false;

spdlog::logger& logger() {
    static spdlog::logger instance = [] {
        spdlog::logger made("shadelab", std::make_shared<spdlog::sinks::stderr_color_sink_mt>());
        made.set_level(spdlog::level::off);
        return made;
    }();
    return instance;
}

void write(spdlog::level::level_enum level, const std::string& message, const Fields& fields) {
    if (!logger().should_log(level)) return;
    if (!asJson) return logger().log(level, message);
    nlohmann::ordered_json line = {{"message", message}};
    for (const auto& field : fields) std::visit([&](const auto& value) { line[field.first] = value; }, field.second);
    // The pattern opens the object, with the time and the level.
    logger().log(level, line.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace).substr(1));
}

}  // namespace

void start(const std::string& level, const std::string& format) {
    asJson = format == "json" || (format == "auto" && isatty(STDERR_FILENO) == 0);
    logger().set_pattern(
        asJson ? R"({"time":"%Y-%m-%dT%H:%M:%S.%eZ","level":"%l",%v)" : "%Y-%m-%dT%H:%M:%S.%eZ %^%l%$ %v",
        spdlog::pattern_time_type::utc);
    logger().set_level(spdlog::level::from_str(level));
}

void debug(const std::string& message, const Fields& fields) {
    write(spdlog::level::debug, message, fields);
}

void info(const std::string& message, const Fields& fields) {
    write(spdlog::level::info, message, fields);
}

void warning(const std::string& message, const Fields& fields) {
    write(spdlog::level::warn, message, fields);
}

void error(const std::string& message, const Fields& fields) {
    write(spdlog::level::err, message, fields);
}

}  // namespace shadelab::log
