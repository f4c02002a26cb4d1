#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "renderer/base/limits.hpp"

namespace shadelab {

/// keys.cpp declares what each member means and its default.
struct Settings {
    std::string host;
    int port{};
    std::string token;
    std::string cors;
    bool runsBatches{};
    int queue{};
    int maxConnections{};
    double clientTimeout{};
    int64_t maxBody{};
    int64_t maxBuffered{};
    int64_t maxItems{};
    int64_t maxCached{};

    std::string store;
    std::string assets;
    double keep{};
    double lease{};
    int maxAttempts{};
    int64_t maxStored{};
    std::string logLevel;
    std::string logFormat;

    std::string data;
    int workers{};
    std::string device;
    double timeout{};
    int64_t maxMemory{};
    Limits limits;
};

/// Flags, by name without the dashes, beat `SHADELAB_*` variables, which beat the file. The file is the flag `config`,
/// else `SHADELAB_CONFIG`, else `usualFile` if that exists.
Settings readSettings(const std::map<std::string, std::string>& flags, const std::string& usualFile = "");

}  // namespace shadelab
