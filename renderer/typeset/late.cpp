#include "renderer/typeset/late.hpp"

#include <dlfcn.h>

#include "renderer/base/problem.hpp"

namespace shadelab {

void* typesettingFunction(const char* name) {
    static void* const library = dlopen("libpangocairo-1.0.so.0", RTLD_NOW | RTLD_LOCAL);
    if (void* function = library != nullptr ? dlsym(library, name) : nullptr) return function;
    throw Problem(503, "no-typesetter",
                  "figures need Pango 1.48 and Cairo 1.16, or later. As root: apt-get install libpangocairo-1.0-0 "
                  "fonts-dejavu-core");
}

}  // namespace shadelab
