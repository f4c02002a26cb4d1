#include "server/http/request_files.hpp"

#include <algorithm>

#include "renderer/base/digest.hpp"
#include "renderer/base/files.hpp"
#include "renderer/base/text.hpp"
#include "server/system/folders.hpp"

namespace shadelab::http {
namespace {

template <class Matches>
const Part* onlyPart(const std::vector<Part>& parts, const std::string& name, const Matches& matches) {
    const Part* found = nullptr;
    for (const Part& part : parts) {
        if (!matches(part)) continue;
        if (found != nullptr && found->bytes != part.bytes) {
            throw Problem(422, "ambiguous-file",
                          quote(name) + " could mean the part " + quote(found->fileName) + " or " +
                              quote(part.fileName) + ". Give each part the whole file name that the scene uses.");
        }
        found = &part;
    }
    return found;
}

const Part* findPart(const std::vector<Part>& parts, const std::string& name) {
    if (name.starts_with(uploadPrefix)) {
        const std::string digest = lowercase(name.substr(uploadPrefix.size()));
        return onlyPart(parts, name, [&](const Part& part) { return sha256(part.bytes) == digest; });
    }
    const Path whole = tidyPath(name);
    const std::string base = baseName(name);
    const Part* found = onlyPart(parts, name, [&](const Part& part) { return tidyPath(part.fileName) == whole; });
    if (found == nullptr) found = onlyPart(parts, name, [&](const Part& part) { return tidyPath(part.name) == whole; });
    if (found != nullptr || base.empty()) return found;
    return onlyPart(parts, name, [&](const Part& part) {
        return baseName(part.fileName.empty() ? part.name : part.fileName) == base;
    });
}

}  // namespace

std::string RequestFiles::operator()(const std::string& name) const {
    if (const Part* part = findPart(parts, name)) {
        own.settings.limits.check(&Limits::file, static_cast<double>(part->bytes.size()), quote(name) + " has");
        return std::string(part->bytes);
    }
    if (auto bytes = own.find(name)) return std::move(*bytes);
    std::vector<std::string> sent;
    for (const Part& part : parts) sent.push_back(part.fileName);
    throw missingFile(name, std::string("it is not among the request's parts") +
                                (own.settings.assets.empty() ? "" : ", nor in the server's --assets folder") +
                                ". Send it with the scene, as in curl -F scene=@scene.json -F file=@" +
                                printable(baseName(name).substr(0, 80)) + " URL." + didYouMean(baseName(name), sent));
}

}  // namespace shadelab::http
