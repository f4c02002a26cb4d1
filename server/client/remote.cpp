#include "server/client/remote.hpp"

#include <fmt/format.h>
#include <httplib.h>

#include <nlohmann/json.hpp>

#include "renderer/base/text.hpp"
#include "server/batch/records.hpp"
#include "server/system/descriptor.hpp"

namespace shadelab {
namespace {

Problem badServerUrl(const std::string& url) {
    return {400, "usage",
            "--server " + quote(url) + " is not a server's address. Write http://HOST:PORT or https://HOST."};
}

Problem problemIn(const httplib::Response& answer, const std::string& origin) {
    if (answer.status == 401) {
        return {401, "unauthorized", origin + " needs its token. Give the right one as --token or SHADELAB_TOKEN."};
    }
    try {
        return problemOf(Record::parse(answer.body));
    } catch (const Record::exception&) {
        // A proxy says 502 or 504 while the server behind it restarts.
        return {answer.status == 502 || answer.status == 504 || answer.status < 400 ? 503 : answer.status,
                "not-shadelab",
                fmt::format("{} answered {}, and not as shadelab does. Check --server.", origin, answer.status)};
    }
}

}  // namespace

Remote::Remote(const std::string& url, const std::string& token) {
    const std::string whole = url.find("://") == std::string::npos ? "http://" + url : url;
    if (!whole.starts_with("http://") && !whole.starts_with("https://")) throw badServerUrl(url);
    origin_ = whole.substr(0, whole.find('/', whole.find("//") + 2));
    prefix_ = whole.substr(origin_.size());
    while (prefix_.ends_with('/')) prefix_.pop_back();
    // cpp-httplib takes an address that it cannot read for the name of a host.
    std::string_view place = std::string_view(origin_).substr(origin_.find("//") + 2);
    const std::string_view host = place.starts_with('[') ? takeUntil(place, ']') : takeUntil(place, ':');
    if (place.starts_with(':')) place.remove_prefix(1);
    if (host.empty() || whole.size() > 2000 || whole.find_first_of(" @?#\r\n") != std::string::npos ||
        place.size() > 5 || place.find_first_not_of("0123456789") != std::string_view::npos) {
        throw badServerUrl(url);
    }
    client_ = std::make_unique<httplib::Client>(origin_);
    client_->set_keep_alive(true);
    client_->set_tcp_nodelay(true);
    client_->set_connection_timeout(10);
    client_->set_read_timeout(120);
    client_->set_write_timeout(120);
    if (!token.empty()) client_->set_bearer_token_auth(std::string(trim(token)));
}

Remote::~Remote() = default;

std::string Remote::askOnce(const std::string& method, const std::string& path, const std::string& body,
                            const Headers& headers) {
    httplib::Request request;
    request.method = method;
    request.path = prefix_ + path;
    request.headers = {headers.begin(), headers.end()};
    request.body = body;
    httplib::Result answer = client_->send(request);
    if (!answer) {
        throw Problem(503, "no-server",
                      fmt::format("{} does not answer ({}). Check --server, and that it is running.", origin_,
                                  httplib::to_string(answer.error())));
    }
    reached_ = reached_ || answer->has_header("X-Request-Id");
    if (answer->status / 100 != 2 || !answer->has_header("X-Request-Id")) throw problemIn(*answer, origin_);
    return std::move(answer->body);
}

std::string Remote::ask(const std::string& method, const std::string& path, const std::string& body,
                        const Headers& headers) {
    const auto deadline = after(Seconds(60));
    for (Seconds wait(0.05);; wait = std::min(2 * wait, Seconds(2))) {
        try {
            return askOnce(method, path, body, headers);
        } catch (const Problem& problem) {
            const bool passing = problem.status == 503 || problem.status == 429 || problem.status == 408;
            if (!passing || !reached_ || Clock::now() > deadline) throw;
        }
        std::this_thread::sleep_for(wait);
    }
}

}  // namespace shadelab
