#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace shadelab::http {

/// The request line and the headers, checked.
struct Head {
    std::string method;
    std::string path;
    std::multimap<std::string, std::string> query;
    std::map<std::string, std::string> headers;  ///< Names in lower case. Repeated ones are joined by commas.
    uint64_t length = 0;                         ///< Of the body, unless it is chunked.
    bool chunked = false;
    bool compressed = false;
    bool keepAlive = false;
    bool awaitsContinue = false;

    [[nodiscard]] std::string header(const std::string& name) const {
        const auto found = headers.find(name);
        return found != headers.end() ? found->second : "";
    }
};

struct Request : Head {
    std::string id;
    /// Reads and decompresses the body, once. Until then none of it is taken from the client.
    std::function<std::string()> readBody;
    std::function<bool()> clientLeft;
};

/// A body that is made while it is sent. If `write` throws, the connection ends before the body is whole.
struct Stream {
    uint64_t length = 0;
    std::function<void(const std::function<void(std::string_view)>& send)> write{};
};

struct Response {
    int status = 200;
    std::string contentType{};
    std::string body{};
    std::vector<std::pair<std::string, std::string>> headers{};
    Stream stream{};  ///< In place of `body`, if it has a `write`.
};

/// It may throw a `Problem`, which becomes the answer.
using Handler = std::function<Response(const Request&)>;

}  // namespace shadelab::http
