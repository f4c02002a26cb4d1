#pragma once

#include <set>
#include <vector>

#include "server/system/file_io.hpp"

namespace shadelab {

/// The files in and below `folder` that have one of the lower-case `extensions` in any case, relative to it and in
/// order. With no extensions, all of them. Hidden files and folders are left out.
std::vector<Path> filesUnder(const Path& folder, const std::set<std::string>& extensions);

bool isFolder(const Path& path);

/// A file name from any system in its normal form.
Path tidyPath(std::string name);

}  // namespace shadelab
