// What comes over a socket. An input is all that the other end sends before it closes.

#include <fmt/format.h>
#include <sys/socket.h>
#include <zlib.h>

#include <array>

#include "renderer/base/digest.hpp"
#include "server/http/multipart.hpp"
#include "server/http/session.hpp"
#include "server/pool/protocol.hpp"
#include "server/system/zip_stream.hpp"
#include "tests/fuzz/target.hpp"

namespace shadelab::fuzz {
namespace {

constexpr size_t mostStreamBytes = 100'000;  // less than a socket holds

struct SocketPair {
    SocketPair() {
        std::array<int, 2> ends{};
        require(socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) == 0, "there are sockets to be had");
        near = Descriptor(ends[0]);
        far = Descriptor(ends[1]);
    }

    void sendAndFinish(std::string_view bytes) const {
        send(*far, bytes.data(), std::min(bytes.size(), mostStreamBytes), MSG_DONTWAIT);
        shutdown(*far, SHUT_WR);
    }

    [[nodiscard]] std::string received() const {
        std::string all;
        std::array<char, 4096> block{};
        for (ssize_t count = 0; (count = recv(*far, block.data(), block.size(), MSG_DONTWAIT)) > 0;) {
            all.append(block.data(), count);
        }
        return all;
    }

    Descriptor near;
    Descriptor far;
};

void feedHttp(std::string_view input) {
    const Settings settings{.maxBody = 4096, .maxBuffered = 1 << 20};
    http::Service service{settings, [&](const http::Request& request) {
                              const std::string body = request.readBody ? request.readBody() : "";
                              require(std::ssize(body) <= settings.maxBody, "a body is within the limit");
                              http::parseMultipart(request.header("content-type"), body);
                              return http::Response{200, "text/plain", "done", {{"X-Path", request.path}}};
                          }};
    SocketPair sockets;
    sockets.sendAndFinish(input);
    http::Connection connection(std::move(sockets.near), Seconds(0));
    http::runSession(connection, service);

    const std::string answers = sockets.received();
    require(service.buffered == 0, "no body stays counted");
    require(answers.starts_with("HTTP/1.1 ") || input.find_first_not_of("\r\n") > 16384, "a request gets an answer");
    require(answers.find(R"("code": "internal-error")") == std::string::npos, "no exception reaches the session");
    if (answers.find("application/problem+json") != std::string::npos) throw Problem(400, "refused", answers);
}

std::string deflated(const std::string& text) {
    std::string bytes(compressBound(text.size()), '\0');
    uLongf size = bytes.size();
    compress(reinterpret_cast<Bytef*>(bytes.data()), &size, reinterpret_cast<const Bytef*>(text.data()), text.size());
    return bytes.substr(0, size);
}

std::string post(const std::string& headers, const std::string& body) {
    return fmt::format("POST /v1/render HTTP/1.1\r\n{}\r\nContent-Length: {}\r\n\r\n{}", headers, body.size(), body);
}

std::string framed(const Message& message) {
    SocketPair sockets;
    Channel(std::move(sockets.near), 0).send(message);
    return sockets.received();
}

/// What is decoded, written out again.
Message recoded(const Message& message) {
    try {
        if (message[0] == "job") return encode(decodeJob(message));
        if (message[0] == "ready") return encode(decodeDevice(message));
        return encode(decodeResult(message));
    } catch (const Problem& problem) {
        return encode(problem);
    }
}

std::string zippedFrames(const std::vector<std::string_view>& frames) {
    std::string bytes;
    ZipStream zip([&](std::string_view more) { bytes += more; });
    for (const std::string_view frame : frames) zip.add("frame.png", frame);
    zip.finish();
    return bytes;
}

/// An animation's frames, as a worker or a server hands them to the command line.
void feedFrames(std::string_view input) {
    try {
        const auto frames = filesOfZipStream(input);
        const std::string again = zippedFrames(frames);
        require(filesOfZipStream(again) == frames, "frames are read as they were written");
    } catch (Problem& problem) {
        problem.status = 400;  // it rightly blames the sender, and not the user
        throw;
    }
}

void feedWorker(std::string_view input) {
    if (input.starts_with("PK")) return feedFrames(input);
    SocketPair sockets;
    sockets.sendAndFinish(input);
    try {
        const Message message = Channel(std::move(sockets.near), mostStreamBytes).receive();
        require(message.size() > 64 || input.starts_with(framed(message)), "a message is framed in one way");
        const Message once = recoded(message);
        require(recoded(once) == once, "what is encoded is decoded as the same");
    } catch (const ChannelBroken&) {
        throw Problem(400, "refused", "the channel is broken.");
    }
}

}  // namespace

Target httpTarget() {
    const std::string form =
        "--b\r\nContent-Disposition: form-data; name=\"scene\"; filename=\"a\\\".json\"\r\n\r\n{}\r\n"
        "--b\r\nContent-Disposition: form-data; name=file; filename*=UTF-8''%c3%a9\r\n\r\nv\r\n--b--\r\n";
    return {"http",
            feedHttp,
            {"GET http://a/b%20c?d=e+f&g HTTP/1.1\r\nX-Request-Id: a\r\n\r\nHEAD / HTTP/1.0\nConnection: close\n\n",
             "PUT / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n2;a=b\r\n{}\r\n1\r\n \r\n0\r\n\r\n",
             post("Content-Type: multipart/form-data; boundary=\"b\"\r\nExpect: 100-continue", form),
             post("Content-Encoding: gzip", deflated(std::string(2000, 'a')) + deflated("b"))},
            {},
            "Content-Length: Transfer-Encoding: Content-Encoding: chunked deflate identity keep-alive boundary= "
            "filename*= ffffffffffffffff %00 \x1F\x8B\x08"};
}

Target workerTarget() {
    return {"worker",
            feedWorker,
            {framed(encode(Job{"render", {{"scene", {"a.json", "{}"}}}, {{"set", "a=1"}}, {}})),
             framed(encode(Result{"image/png", "abc", {"dark"}, {{"pass", "1"}}})),
             framed(encode(Problem(422, "invalid-scene", "a", {{"/b", "c"}}))),
             framed(encode(gl::DeviceInfo{"a", "4.5", {"b"}})), zippedFrames({"abc", "", "PK"})},
            {},
            "job result problem ready option input warning extra"};
}

}  // namespace shadelab::fuzz
