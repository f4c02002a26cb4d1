#pragma once

#include "server/store/store.hpp"

namespace shadelab {

/// The files that a server has of its own: uploads, and the `--assets` folder.
struct ServerFiles {
    Store& store;
    const Settings& settings;

    /// Nothing for a plain name that is not in the folder. Throws `missingFile` for an unknown upload.
    [[nodiscard]] std::optional<std::string> find(const std::string& name) const;
};

/// The upload of that `sha256:` name, from whatever `get` looks in. Throws `missingFile` if there is none.
std::string namedUpload(const std::string& name, const std::function<std::optional<std::string>(std::string)>& get);

}  // namespace shadelab
