// The one place that uses cpp-httplib. It frames bodies and writes answers, but it never sees a client's own request
// line or headers: it puts no bound on them, and runs regular expressions over some. It gets a head that is made here
// from the checked one.

#include "server/http/session.hpp"

#include <fmt/format.h>
#include <httplib.h>

#include <cmath>
#include <optional>
#include <random>

#include "renderer/base/text.hpp"
#include "server/http/body.hpp"
#include "server/http/head.hpp"
#include "server/http/problem_response.hpp"
#include "server/system/log.hpp"

namespace shadelab::http {
namespace {

Problem badChunks() {
    return {400, "bad-request", "the body's chunks are malformed, or have trailers or very long extensions."};
}

/// What cpp-httplib reads from and writes to: the made head, and then the connection.
/// Its releases differ in which of these functions are virtual, so none says `override`.
// NOLINTBEGIN(modernize-use-override, readability-identifier-naming, readability-convert-member-functions-to-static)
class Wire : public httplib::Stream {
public:
    Wire(Connection& connection, const Head& head) : connection_(connection) {
        head_ = head.method == "HEAD" && !head.chunked && head.length == 0 ? "HEAD" : "POST";
        head_ += " / HTTP/1.1\r\n";
        head_ += head.chunked ? "Transfer-Encoding: chunked" : "Content-Length: " + std::to_string(head.length);
        head_ += "\r\n\r\n";
    }

    ssize_t read(char* bytes, size_t most) {
        if (!head_.empty()) {
            const size_t count = head_.copy(bytes, most);
            head_.erase(0, count);
            return static_cast<ssize_t>(count);
        }
        const size_t count = connection_.read(bytes, most);
        // The lines between chunks are read a byte at a time, into a string that grows without bound.
        constexpr size_t longestLine = 256;
        if (most > 1 || line_.ends_with('\n')) line_.clear();
        if (most == 1) line_ += bytes[0];
        if (line_.size() > longestLine) throw badChunks();
        return static_cast<ssize_t>(count);
    }

    /// cpp-httplib takes a chunk that is longer than it says for the end of the body.
    [[nodiscard]] bool endedWithEmptyLine() const { return line_ == "\r\n"; }

    ssize_t write(const char* bytes, size_t size) {
        failed = failed || !connection_.write({bytes, size});
        return failed ? -1 : static_cast<ssize_t>(size);
    }

    [[nodiscard]] bool is_readable() const { return true; }
    [[nodiscard]] bool is_writable() const { return true; }
    [[nodiscard]] bool wait_readable() const { return true; }
    [[nodiscard]] bool wait_writable() const { return true; }
    [[nodiscard]] time_t duration() const { return 0; }
    void get_remote_ip_and_port(std::string& /*ip*/, int& /*port*/) const {}
    void get_local_ip_and_port(std::string& /*ip*/, int& /*port*/) const {}
    /// It refuses any number past what `select` can take, although it does not use the socket.
    [[nodiscard]] socket_t socket() const { return INVALID_SOCKET; }

    bool failed = false;

private:
    Connection& connection_;
    std::string head_;
    std::string line_;
};
// NOLINTEND(modernize-use-override, readability-identifier-naming, readability-convert-member-functions-to-static)

/// The client's own id, if it is harmless in a log and a header, or else a new one.
std::string requestId(const std::string& offered) {
    const bool harmless = std::all_of(offered.begin(), offered.end(), [](unsigned char c) {
        return std::isalnum(c) != 0 || c == '-' || c == '_' || c == '.';
    });
    if (harmless && !offered.empty() && offered.size() <= 64) return offered;
    thread_local std::mt19937_64 random(std::random_device{}());
    return fmt::format("{:016x}", random());
}

/// One request and its answer.
struct Exchange {
    Exchange(Connection& connection, Service& service) : connection(connection), service(service) {
        try {
            static_cast<Head&>(request) = parseHead(connection.readHead());
            unread = request.chunked || request.length > 0;
        } catch (const Problem& problem) {
            refusal = problem;
        }
        request.id = requestId(request.header("x-request-id"));
        request.clientLeft = [&] { return connection.peerLeft(); };
    }

    std::string readBody(const httplib::ContentReader& reader, const Wire& wire) {
        Body& collected = body.emplace(service.settings, service.buffered, request.compressed);
        collected.checkSize(request.length);
        connection.beginTransfer();
        if (request.awaitsContinue && unread) connection.write("HTTP/1.1 100 Continue\r\n\r\n");
        const bool whole = !unread || reader([&](const char* bytes, size_t size) {
            collected.add({bytes, size});
            return true;
        });
        if (!whole || (request.chunked && !wire.endedWithEmptyLine())) throw badChunks();
        unread = false;
        return collected.finish();
    }

    void logFailure(std::string_view detail) const {
        log::error(request.id + " " + printable(detail), {{"request_id", request.id}});
    }

    void logAnswer(int status, double milliseconds) const {
        const bool routine =
            status == 200 && (request.path == "/healthz" || request.path == "/readyz" || request.path == "/metrics");
        const std::string method = request.method.substr(0, 16);
        (routine ? log::debug : log::info)(
            fmt::format("{} {} {} {} {:.1f} ms", request.id, method, quote(request.path), status, milliseconds),
            {{"request_id", request.id},
             {"method", method},
             {"path", printable(request.path.substr(0, 256))},
             {"status", int64_t{status}},
             {"ms", std::round(milliseconds * 10) / 10}});
    }

    Response answer() {
        try {
            return refusal ? problemResponse(*refusal) : service.handler(request);
        } catch (const Problem& problem) {
            if (problem.status >= 500) logFailure(problem.detail);
            return problemResponse(problem);
        } catch (const std::exception& error) {
            logFailure(error.what());
            return problemResponse({500, "internal-error", "a fault in shadelab. Its log says more."});
        }
    }

    void respond(httplib::Response& out) {
        Response response = answer();
        const Seconds taken = Clock::now() - start;
        const double milliseconds = taken.count() * 1000;
        service.finish(request, response, taken);
        logAnswer(response.status, milliseconds);
        std::string timing;
        for (const auto& [name, value] : response.headers) {
            name == "Server-Timing" ? void(timing = value + ", ") : out.set_header(name, printableAscii(value));
        }
        out.set_header("Server-Timing", fmt::format("{}total;dur={:.1f}", timing, milliseconds));
        out.set_header("X-Request-Id", request.id);
        out.set_header("X-Content-Type-Options", "nosniff");
        if (!response.contentType.empty()) out.set_header("Content-Type", response.contentType);
        out.status = response.status;
        out.body = std::move(response.body);
        stream = std::move(response.stream);
        last = !request.keepAlive || unread || service.stopping;
        body.reset();
        connection.beginTransfer();
    }

    /// Follows the head with the answer's stream, if it has one. False if that did not get through whole.
    bool sendStream() {
        if (!stream.write || request.method == "HEAD") return true;
        std::string block;
        const auto flush = [&] {
            if (!connection.write(std::exchange(block, ""))) throw Problem(499, "abandoned", "the client left.");
        };
        try {
            stream.write([&](std::string_view bytes) {
                if (block.append(bytes).size() >= 65536) flush();
            });
            flush();
            return true;
        } catch (const std::exception& error) {
            log::warning(request.id + " was cut short: " + printable(error.what()), {{"request_id", request.id}});
            return false;
        }
    }

    Connection& connection;
    Service& service;
    Clock::time_point start = Clock::now();
    Request request;
    std::optional<Problem> refusal;
    std::optional<Body> body;
    Stream stream;
    bool unread = true;  ///< The client may have sent more of this request than was read.
    bool last = true;
};

class Session : httplib::Server {
public:
    Session() {
        Get("/", [&](const httplib::Request&, httplib::Response& out) { exchange_->respond(out); });
        Post("/", [&](const httplib::Request&, httplib::Response& out, const httplib::ContentReader& reader) {
            exchange_->request.readBody = [&] { return exchange_->readBody(reader, *wire_); };
            exchange_->respond(out);
        });
        set_post_routing_handler([&](const httplib::Request&, httplib::Response& out) {
            out.headers.erase("Keep-Alive");
            out.headers.erase("Accept-Ranges");
            const http::Stream& stream = exchange_->stream;
            if (out.status == 204 || out.status == 304 || stream.write) out.headers.erase("Content-Length");
            if (stream.write) out.set_header("Content-Length", std::to_string(stream.length));
            out.set_header("Connection", exchange_->last ? "close" : "keep-alive");
        });
    }

    /// False if the answer did not get through.
    bool serve(Exchange& exchange) {
        Wire wire(exchange.connection, exchange.request);
        exchange_ = &exchange;
        wire_ = &wire;
        process(this, wire);
        exchange_ = nullptr;
        wire_ = nullptr;
        return !wire.failed && exchange.sendStream();
    }

private:
    /// Releases from 0.18 take both addresses too.
    template <class Self>
    static void process(Self* self, Wire& wire) {
        bool closed = false;
        if constexpr (requires { self->process_request(wire, false, closed, nullptr); }) {
            self->process_request(wire, false, closed, nullptr);
        } else {
            self->process_request(wire, "", 0, "", 0, false, closed, nullptr);
        }
    }

    Exchange* exchange_ = nullptr;
    Wire* wire_ = nullptr;
};

}  // namespace

void runSession(Connection& connection, Service& service) {
    Session session;
    while (connection.awaitRequest()) {
        Exchange exchange(connection, service);
        if (!session.serve(exchange)) return;
        if (exchange.unread) connection.linger();
        if (exchange.last) return;
    }
}

}  // namespace shadelab::http
