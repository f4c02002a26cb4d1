#include "server/client/uploader.hpp"

#include <algorithm>

#include "renderer/base/digest.hpp"
#include "renderer/base/files.hpp"
#include "renderer/base/markup.hpp"
#include "renderer/base/text.hpp"
#include "server/system/folders.hpp"

namespace shadelab {

void Uploader::upload(const std::string& digest, const std::string& bytes) {
    if (uploaded_.contains(digest)) return;
    try {
        remote_.ask("HEAD", "/v1/assets/" + std::string(uploadPrefix) + digest);
    } catch (const Problem& problem) {
        if (problem.status != 404) throw;
        remote_.ask("POST", "/v1/assets?temporary=true", bytes);
    }
    uploaded_.insert(digest);
}

std::string Uploader::send(const std::string& bytes) {
    constexpr size_t shortFile = 4096;
    if (bytes.size() <= shortFile) return dataUri("", bytes);
    const std::string digest = sha256(bytes);
    upload(digest, bytes);
    return std::string(uploadPrefix) + digest;
}

const Uploader::Sent& Uploader::sendFile(const std::string& name) {
    if (const auto known = files_.find(name); known != files_.end()) return known->second;
    std::optional<std::string> bytes;
    std::string path = name;
    std::error_code error;
    if (!exists(Path(path), error)) std::replace(path.begin(), path.end(), '\\', '/');
    if (const auto digest = uploadDigest(name)) {
        bytes = local_.get(*digest);
    } else if (path.find('\0') == std::string::npos && is_regular_file(Path(path), error)) {
        bytes = readJobFile(path, name, limits_);
    }
    return files_[name] = bytes ? Sent{send(*bytes), namesIn(*bytes, limits_)} : Sent{};
}

FileTable Uploader::sendAll(const Input& document, const std::vector<std::string>& changes) {
    std::set<std::string> ofDocument = namesIn(document.bytes, limits_).names;
    for (const std::string& change : changes) {
        const std::string value = change.substr(change.find('=') + 1);
        ofDocument.insert(value);
        ofDocument.merge(namesIn(value, limits_).names);
    }
    FileTable table = {{document.name, send(document.bytes)}};
    // Names are followed only so deep, since files can name each other in ever longer spellings.
    const std::function<void(const std::string&, const std::set<std::string>&, int)> follow =
        [&](const std::string& referrer, const std::set<std::string>& names, int depth) {
            for (const std::string& reference : names) {
                const std::string name = nameBeside(referrer, reference);
                const Sent& file = sendFile(name);
                if (file.meaning.empty() || !table.emplace(name, file.meaning).second || depth == 4) continue;
                follow(name, file.named.names, depth + 1);
                // The names in a figure's changes are looked for beside its scene.
                if (file.named.isJson && depth == 0) follow(name, ofDocument, depth + 1);
            }
        };
    follow(document.name, ofDocument, 0);
    return table;
}

}  // namespace shadelab
