#pragma once

#include <map>
#include <stdexcept>
#include <string>
#include <string_view>

#include "renderer/base/math.hpp"
#include "renderer/gl/handle.hpp"

namespace shadelab::gl {

/// Whole GLSL sources. `geometry` may be empty.
struct Sources {
    std::string vertex;
    std::string geometry;
    std::string fragment;
};

/// Its text is the log of the compiler or the linker.
class CompileError : public std::runtime_error {
    using std::runtime_error::runtime_error;
};

class Program {
public:
    /// Throws a `CompileError`.
    explicit Program(const Sources& sources);

    void use() const;
    [[nodiscard]] uint32_t name() const { return *handle_; }
    [[nodiscard]] bool uses(std::string_view uniform) const { return locationOf(uniform) >= 0; }

    // A uniform that the program does not use is passed over.
    void set(std::string_view name, int value) const;
    void set(std::string_view name, bool value) const { set(name, value ? 1 : 0); }
    void set(std::string_view name, double value) const;
    void set(std::string_view name, const dvec2& value) const;
    void set(std::string_view name, const dvec3& value) const;
    void set(std::string_view name, const dvec4& value) const;
    void set(std::string_view name, const dmat3& value) const;
    void set(std::string_view name, const dmat4& value) const;

    /// Programs are kept by count.
    static size_t cost() { return 1; }

private:
    [[nodiscard]] int locationOf(std::string_view name) const;

    Handle<Kind::Program> handle_;
    mutable std::map<std::string, int, std::less<>> locations_;
};

}  // namespace shadelab::gl
