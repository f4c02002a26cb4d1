#pragma once

#include <string>

#include "renderer/jobs/job.hpp"

namespace shadelab {

struct Allowances {
    bool ioctl = false;  ///< A GPU's driver needs it.
    /// With any of these, files can be opened for reading: there, or on a kernel without Landlock anywhere.
    std::vector<std::string> readableFolders{};
};

/// Takes files, sockets, new programs and other processes away from this process, for good. It needs no privilege.
/// Gives the names of the kernel's means that took hold.
std::string enterSandbox(const Allowances& allowances);

/// Tries what the sandbox forbids. Extras: "file", "socket" and "program", each "blocked" or "ALLOWED", and
/// "libraries", the files of the shared libraries that are loaded, one to a line.
Result inspectProcess();

}  // namespace shadelab
