#include "server/store/server_files.hpp"

#include <algorithm>

#include "renderer/base/files.hpp"
#include "renderer/base/text.hpp"
#include "server/system/folders.hpp"

namespace shadelab {
namespace {

bool isWithin(const Path& path, const Path& folder) {
    return std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first == folder.end();
}

/// The file's real path, if neither `..` nor a link leads it out of the folder. Otherwise an empty one.
Path findAsset(const std::string& folder, const std::string& name) {
    const Path relative = tidyPath(name);
    if (folder.empty() || relative.empty() || relative.is_absolute() || *relative.begin() == "..") return {};
    std::error_code error;
    const Path root = std::filesystem::canonical(folder, error);
    const Path real = error ? Path() : canonical(root / relative, error);
    return !error && isWithin(real, root) ? real : Path();
}

}  // namespace

std::string namedUpload(const std::string& name, const std::function<std::optional<std::string>(std::string)>& get) {
    const auto digest = uploadDigest(name);
    if (!digest) throw missingFile(name, "64 hex digits must follow \"sha256:\".");
    auto bytes = get(*digest);
    if (!bytes) throw missingFile(name, "no such file was uploaded. Send it to POST /v1/assets first.");
    return std::move(*bytes);
}

std::optional<std::string> ServerFiles::find(const std::string& name) const {
    if (name.starts_with(uploadPrefix)) {
        std::string bytes = namedUpload(name, [&](const std::string& digest) { return store.upload(digest); });
        settings.limits.check(&Limits::file, static_cast<double>(bytes.size()), quote(name) + " has");
        return bytes;
    }
    const Path asset = findAsset(settings.assets, name);
    return asset.empty() ? std::nullopt : std::optional(readJobFile(asset, name, settings.limits));
}

}  // namespace shadelab
