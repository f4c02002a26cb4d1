#include "server/system/folders.hpp"

#include <algorithm>

#include "renderer/base/files.hpp"
#include "renderer/base/text.hpp"

namespace shadelab {

std::vector<Path> filesUnder(const Path& folder, const std::set<std::string>& extensions) {
    std::vector<Path> files;
    try {
        for (std::filesystem::recursive_directory_iterator at(folder), end; at != end; ++at) {
            const Path& path = at->path();
            if (path.filename().string().starts_with('.') || path.filename() == "__MACOSX") {
                at.disable_recursion_pending();
            } else if (!isFolder(path) &&
                       (extensions.empty() || extensions.contains(lowercase(path.extension().string())))) {
                files.push_back(path.lexically_relative(folder));
            }
        }
    } catch (const std::filesystem::filesystem_error& error) {
        throw missingFile(folder, error.code().message() + ".");
    }
    std::sort(files.begin(), files.end());
    return files;
}

Path tidyPath(std::string name) {
    std::replace(name.begin(), name.end(), '\\', '/');
    return Path(name).lexically_normal();
}

bool isFolder(const Path& path) {
    std::error_code error;
    return is_directory(path, error);
}

}  // namespace shadelab
