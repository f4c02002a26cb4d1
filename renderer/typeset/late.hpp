// Cairo and Pango bring in some forty libraries. Linking them would make every command and every worker start more
// slowly, so only the process that sets type loads them.

#pragma once

namespace shadelab {

/// Throws a 503 that says what to install if the libraries are absent.
void* typesettingFunction(const char* name);

}  // namespace shadelab

/// A function of Cairo, Pango, GObject or Fontconfig, with the type that its header gives it.
#define LATE(function)                                                                                     \
    ([] {                                                                                                  \
        static const auto found = reinterpret_cast<decltype(&::function)>(typesettingFunction(#function)); \
        return found;                                                                                      \
    }())
