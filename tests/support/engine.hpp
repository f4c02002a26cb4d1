#pragma once

#include "renderer/jobs/engine.hpp"

namespace shadelab::test {

/// The only engine of the process: a second one's OpenGL context would displace its own.
inline Engine& engine() {
    // Never destroyed: the driver's own handlers at exit may have run by then.
    static Engine& engine = *new Engine("software");
    return engine;
}

}  // namespace shadelab::test
