#include "server/http/asset_routes.hpp"

#include <fmt/format.h>

#include "renderer/base/digest.hpp"
#include "renderer/base/text.hpp"

namespace shadelab::http {
namespace {

Problem noSuchUpload(const std::string& name) {
    return {404, "not-found", "there is no upload " + quote(name) + ". Its name is what POST /v1/assets answered."};
}

std::string digestIn(const Call& call) {
    const auto digest = uploadDigest(call.blanks[0]);
    if (!digest) throw noSuchUpload(call.blanks[0]);
    return *digest;
}

}  // namespace

Response uploadRoute(const Call& call) {
    const std::string body = call.request.readBody();
    if (body.empty()) {
        throw Problem(400, "bad-request", "the body is empty. Send the file, as in curl --data-binary @FILE.");
    }
    if (lowercase(call.request.header("content-type")).starts_with("multipart/")) {
        throw Problem(400, "bad-request", "the body must be the file itself, as in curl --data-binary @FILE.");
    }
    const std::string temporary = call.parameter("temporary").value_or("false");
    const std::string digest = sha256(body);
    call.backend.store.putUpload(digest, body,
                                 temporary == "false" || temporary == "0" ? Tenure::Lasting : Tenure::Temporary);
    return jsonResponse(fmt::format("{{\"id\": \"{}{}\"}}\n", uploadPrefix, digest));
}

Response assetRoute(const Call& call) {
    Store& store = call.backend.store;
    const std::string digest = digestIn(call);
    const auto size = store.touchUpload(digest);
    if (!size) throw noSuchUpload(call.blanks[0]);
    // As a stream, it is not read for a HEAD request.
    return {200,
            "application/octet-stream",
            "",
            {{"ETag", '"' + digest.substr(0, 32) + '"'}},
            {static_cast<uint64_t>(*size), [&store, digest](const auto& send) { send(store.upload(digest).value()); }}};
}

Response removeAssetRoute(const Call& call) {
    if (!call.backend.store.removeUpload(digestIn(call))) throw noSuchUpload(call.blanks[0]);
    return {204};
}

}  // namespace shadelab::http
