#include "tests/support/server.hpp"

#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>

#include "renderer/base/text.hpp"

namespace shadelab::test {
namespace {

Words serveCommand(Words flags) {
    // A cache would answer for the workers, and tests that repeat a request would prove nothing.
    flags.insert(flags.begin(), {"serve", "--port", "0", "--workers", "1", "--max-cached", "0"});
    return program(flags);
}

}  // namespace

const std::string quickScene = R"({"image": {"width": 32, "height": 24}, "objects": [{"shape": "torus"}]})";
const std::string endlessScene = R"({"image": {"width": 8000, "height": 8000, "supersample": 4},
    "lights": [{"type": "area", "position": [0, 5, 0], "u": [1, 0, 0], "v": [0, 0, 1], "samples": [32, 32]}],
    "objects": [{"shape": "box"}]})";

std::string Answer::verdict() const {
    const bool problem = headers.contains("content-type") && headers.at("content-type") == "application/problem+json";
    return std::to_string(status) + (problem ? " " + json().at("code").get<std::string>() : "");
}

Client::Client(int port) : socket_(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)) {
    const sockaddr_in address{AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}, {}};
    if (connect(*socket_, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0) {
        throw std::runtime_error("cannot connect: " + lastError());
    }
}

Client& Client::send(const std::string& bytes) {
    ::send(*socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    return *this;
}

void Client::finishSending() const {
    shutdown(*socket_, SHUT_WR);
}

bool Client::fill() {
    if (waitFor(*socket_, POLLIN, after(Seconds(120))) == 0) throw std::runtime_error("the server does not answer");
    std::string block(65536, '\0');
    const ssize_t count = recv(*socket_, block.data(), block.size(), 0);
    received_.append(block, 0, std::max<ssize_t>(count, 0));
    return count > 0;
}

Answer Client::receive(bool hasBody) {
    while (received_.find("\r\n\r\n") == std::string::npos) {
        if (!fill()) return {};
    }
    const size_t headSize = received_.find("\r\n\r\n") + 4;
    std::string_view head(received_.data(), headSize - 4);
    if (takeWord(head) != "HTTP/1.1") throw std::runtime_error("this is no answer: " + quote(received_));
    Answer answer{std::stoi(std::string(takeUntil(head, '\n'))), {}, {}};
    for (std::string_view line : split(head, '\n')) {
        std::string& value = answer.headers[lowercase(takeUntil(line, ':'))];
        value += trim(line);
    }
    const size_t size =
        hasBody && answer.headers.contains("content-length") ? std::stoul(answer.headers["content-length"]) : 0;
    while (received_.size() < headSize + size) {
        if (!fill()) return {};
    }
    answer.body = received_.substr(headSize, size);
    received_.erase(0, headSize + size);
    return answer;
}

std::string postRequest(const std::string& target, const std::string& body, const std::string& headers) {
    return "POST " + target + " HTTP/1.1\r\n" + headers + "Content-Length: " + std::to_string(body.size()) +
           "\r\n\r\n" + body;
}

std::string formRequest(const std::string& target, const std::vector<FormPart>& parts) {
    std::string body;
    for (const FormPart& part : parts) {
        body += "--cut-here\r\nContent-Disposition: form-data; name=\"" + part.name + "\"";
        body +=
            (part.fileName.empty() ? "" : "; filename=\"" + part.fileName + "\"") + "\r\n\r\n" + part.bytes + "\r\n";
    }
    return postRequest(target, body + "--cut-here--\r\n", "Content-Type: multipart/form-data; boundary=cut-here\r\n");
}

Server::Server(Words flags, const Launch& launch) : process(serveCommand(std::move(flags)), launch) {
    const std::string lead = "listening on http://127.0.0.1:";
    eventually([&] { return process.errorsSoFar().find(lead) != std::string::npos || !isRunning(process.id()); });
    const std::string log = process.errorsSoFar();
    if (log.find(lead) == std::string::npos) throw std::runtime_error("the server did not start: " + log);
    port = std::stoi(log.substr(log.find(lead) + lead.size()));
}

bool Server::reaches(int busy, int queued) const {
    return eventually([&] {
        const nlohmann::json status = get("/readyz").json();
        return status["busy"] == busy && status["queued"] == queued && status["workers"] > 0;
    });
}

}  // namespace shadelab::test
