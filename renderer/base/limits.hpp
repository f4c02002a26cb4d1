#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace shadelab {

/// The most that one job may ask for.
struct Limits {
    int64_t depth = 64;
    int64_t side = 8192;
    int64_t triangles = 5'000'000;
    int64_t objects = 100'000;
    int64_t lights = 1024;
    int64_t texture = 8192;
    int64_t file = int64_t{512} << 20;

    int64_t cells = 4096;
    int64_t figure = 200'000'000;

    using Field = int64_t Limits::*;

    /// Throws a 422 that names the limit and its setting if `amount` is past it.
    /// `subject` leads up to the amount: "the scene has".
    void check(Field limit, double amount, const std::string& subject) const;
};

/// A limit as the settings and the error messages name it.
struct LimitSetting {
    Limits::Field field;
    const char* name;
    const char* code;
    const char* unit;
    int64_t highest;
    const char* help;
};

std::span<const LimitSetting> limitSettings();

}  // namespace shadelab
