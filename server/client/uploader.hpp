#pragma once

#include "renderer/jobs/job.hpp"
#include "server/batch/envelope.hpp"
#include "server/client/named_files.hpp"
#include "server/client/remote.hpp"
#include "server/store/upload_folder.hpp"

namespace shadelab {

/// Gets this machine's files to a server, each once.
class Uploader {
public:
    Uploader(Remote& remote, const Settings& settings) : remote_(remote), limits_(settings.limits), local_(settings) {}

    /// What stands for these bytes in a `FileTable`. All but short ones are uploaded, unless the server has them.
    std::string send(const std::string& bytes);

    /// The table of `document` and of the files that it names, or that those name in turn. `changes` are `--set`'s.
    FileTable sendAll(const Input& document, const std::vector<std::string>& changes);

private:
    struct Sent {
        std::string meaning;  ///< Empty if there is no such file.
        NamedFiles named{};
    };

    void upload(const std::string& digest, const std::string& bytes);
    const Sent& sendFile(const std::string& name);

    Remote& remote_;
    Limits limits_;
    UploadFolder local_;
    std::set<std::string> uploaded_;
    std::map<std::string, Sent> files_;
};

}  // namespace shadelab
