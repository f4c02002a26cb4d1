#include "tests/support/stores.hpp"

#include <fmt/format.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <zip.h>

#include <random>

namespace shadelab::test {
namespace {

/// Below the range from which the system gives ports to others, who could take it while Redis is down.
std::string freePort() {
    std::random_device random;
    while (true) {
        const auto port = static_cast<uint16_t>(20'000 + random() % 10'000);
        const sockaddr_in address{AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}, {}};
        const Descriptor trial(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0));
        if (bind(*trial, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0) return std::to_string(port);
    }
}

void awaitLog(const Process& process, const std::string& words) {
    const auto said = [&] { return process.errorsSoFar().find(words) != std::string::npos; };
    eventually([&] { return said() || !isRunning(process.id()); });
    if (!said()) throw std::runtime_error("it did not start: " + process.errorsSoFar());
}

}  // namespace

Redis::Redis(Words settings) : settings_(std::move(settings)), port_(freePort()) {
    start();
}

void Redis::start() {
    Words command = {"redis-server", "--bind",        "127.0.0.1",   "--port", port_, "--dir",
                     folder_.path(), "--logfile",     "/dev/stderr", "--save", "",    "--appendonly",
                     "yes",          "--appendfsync", "always"};
    command.insert(command.end(), settings_.begin(), settings_.end());
    awaitLog(process_.emplace(command), "Ready to accept connections");
}

std::string Redis::ask(Words command) const {
    command.insert(command.begin(), {"redis-cli", "-h", "127.0.0.1", "-p", port_});
    return Process(command).wait().out;
}

WithStore::WithStore() {
    if (GetParam() == "Redis") redis.emplace();
}

Words WithStore::flags(Words more) const {
    more.insert(more.begin(), {"--data", data.path()});
    if (redis) more.insert(more.begin(), {"--store", redis->url()});
    return more;
}

std::unique_ptr<Process> WithStore::startWorker(Words more) const {
    more = flags(more);
    more.insert(more.begin(), {"worker", "--workers", "1"});
    auto worker = std::make_unique<Process>(program(more));
    awaitLog(*worker, "taking batch items");
    return worker;
}

std::string submit(const Server& server, const std::string& batch) {
    const Answer answer = server.ask(postRequest("/v1/batches", batch));
    if (answer.status != 202) throw std::runtime_error("the batch was refused: " + answer.body);
    return answer.headers.at("location");
}

nlohmann::json awaitEnd(const Server& server, const std::string& path) {
    nlohmann::json status;
    // It is given time for as long as it gets on.
    for (nlohmann::json before = 0; status != before && !status.contains("expires");) {
        before = status;
        eventually([&] { return (status = server.get(path).json()) != before; });
    }
    return status;
}

std::string sceneItem(const std::string& scene) {
    return R"({"scene": )" + nlohmann::json::parse(scene).dump() + "}\n";
}

std::string numberedScene(int number, int side) {
    return fmt::format(R"({{"image": {{"width": {0}, "height": {0}}}, "camera": {{"azimuth": {1}}}, )"
                       R"("objects": [{{"shape": "box", "material": {{"diffuse": "#{2:06x}"}}}}]}})",
                       side, number, (number + 1) * 0x3779B1 & 0xFFFFFF);
}

Answer remove(const Server& server, const std::string& path) {
    return server.ask("DELETE " + path + " HTTP/1.1\r\n\r\n");
}

std::map<std::string, std::string> unzipped(const std::string& zip) {
    const std::unique_ptr<zip_t, void (*)(zip_t*)> archive(
        zip_open_from_source(zip_source_buffer_create(zip.data(), zip.size(), 0, nullptr), ZIP_CHECKCONS, nullptr),
        zip_discard);
    if (!archive) throw std::runtime_error("this is no ZIP: " + zip.substr(0, 200));
    std::map<std::string, std::string> files;
    for (zip_stat_t entry; zip_stat_index(archive.get(), files.size(), 0, &entry) == 0;) {
        std::string bytes(entry.size + 1, '\0');
        zip_file_t* file = zip_fopen_index(archive.get(), entry.index, 0);
        bytes.resize(std::max<int64_t>(zip_fread(file, bytes.data(), bytes.size()), 0));
        char beyond = 0;
        const bool sound = zip_fread(file, &beyond, 1) == 0;  // at the end it checks the CRC
        zip_fclose(file);
        if (!sound || !files.emplace(entry.name, bytes).second)
            throw std::runtime_error("a file is damaged or repeated");
    }
    return files;
}

}  // namespace shadelab::test
