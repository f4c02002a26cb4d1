#pragma once

#include <gtest/gtest.h>

#include <memory>
#include <optional>

#include "tests/support/server.hpp"

namespace shadelab::test {

/// A Redis of the test's own, on a free port of the loopback address, with the settings that the manual asks for.
class Redis {
public:
    explicit Redis(Words settings = {});

    [[nodiscard]] std::string url() const { return "redis://127.0.0.1:" + port_; }

    /// What redis-cli prints for the command.
    [[nodiscard]] std::string ask(Words command) const;

    /// As `kill -9`.
    void kill() { process_.reset(); }
    /// Again, on the same port and with the same files.
    void start();

private:
    Words settings_;
    Folder folder_;
    std::string port_;
    std::optional<Process> process_;
};

/// A test that runs once for each kind of store: "Embedded" and "Redis".
class WithStore : public testing::TestWithParam<std::string> {
protected:
    WithStore();

    /// `more`, after the flags that name the store.
    [[nodiscard]] Words flags(Words more = {}) const;

    /// `shadelab worker` on the store, once it is taking items.
    [[nodiscard]] std::unique_ptr<Process> startWorker(Words more = {}) const;

    Folder data;
    std::optional<Redis> redis;
};

#define FOR_EACH_STORE(suite)                                                     \
    INSTANTIATE_TEST_SUITE_P(Stores, suite, testing::Values("Embedded", "Redis"), \
                             [](const auto& info) { return info.param; })

/// Gives the batch's path. Throws unless it is accepted.
std::string submit(const Server& server, const std::string& batch);

/// The status of the batch at `path`, once it has ended.
nlohmann::json awaitEnd(const Server& server, const std::string& path);

/// A line of JSON Lines.
std::string sceneItem(const std::string& scene);

/// A small scene that differs for each `number`.
std::string numberedScene(int number, int side = 16);

Answer remove(const Server& server, const std::string& path);

/// The files of a ZIP, as libzip reads them.
std::map<std::string, std::string> unzipped(const std::string& zip);

}  // namespace shadelab::test
