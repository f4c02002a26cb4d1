#pragma once

#include "server/http/multipart.hpp"
#include "server/store/server_files.hpp"

namespace shadelab::http {

/// All that a file name in a request can reach: the request's parts, uploads, and the `--assets` folder.
struct RequestFiles {
    std::vector<Part> parts;
    ServerFiles own;

    /// A `FileSource`.
    std::string operator()(const std::string& name) const;
};

}  // namespace shadelab::http
