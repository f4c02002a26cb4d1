// Nothing that was accepted is lost, whatever is killed.

#include <csignal>
#include <random>
#include <thread>

#include "tests/support/jobs.hpp"
#include "tests/support/stores.hpp"

namespace shadelab::test {
namespace {

class Crashes : public WithStore {};
FOR_EACH_STORE(Crashes);

int64_t settled(const Server& server, const std::string& path) {
    const Json status = server.get(path).json();
    return status.value("succeeded", 0) + status.value("failed", 0);
}

TEST_P(Crashes, EveryItemEndsWithOneResultTheSameAsADirectRender) {
    const char* chosen = std::getenv("CRASH_SEED");
    std::mt19937 random(chosen != nullptr ? std::stoul(chosen) : 1);
    // All twenty blows may hit one item, which nothing could then tell from an item that kills its workers.
    const Words settings = {"--lease", "1", "--max-attempts", "50"};
    constexpr int scenes = 20;
    constexpr int total = 1500;
    std::string lines;
    for (int i = 0; i < total; ++i) lines += sceneItem(numberedScene(i % scenes, 200));

    auto server = std::make_unique<Server>(flags(settings));
    const std::string path = submit(*server, lines);
    server.reset();  // at once after its 202
    if (redis) {
        redis->kill();
        redis->start();
    }
    server = std::make_unique<Server>(flags(settings));
    auto worker = startWorker(settings);

    const auto killChildren = [](const Process& parent) {
        for (const pid_t child : parent.children()) kill(child, SIGKILL);
    };
    std::vector<std::function<void()>> blows = {
        [&] { server.reset(), server = std::make_unique<Server>(flags(settings)); },
        [&] { worker.reset(), worker = startWorker(settings); },
        [&] { killChildren(server->process); },
        [&] { killChildren(*worker); },
    };
    if (redis) blows.emplace_back([&] { redis->kill(), std::this_thread::sleep_for(Seconds(0.2)), redis->start(); });
    int landed = 0;
    for (int64_t before = 0; before < total;) {
        std::shuffle(blows.begin(), blows.end(), random);
        for (const auto& blow : blows) {
            std::this_thread::sleep_for(std::chrono::microseconds(random() % 40'000));
            const int64_t now = settled(*server, path);
            ASSERT_GE(now, std::exchange(before, now)) << "a result was lost";
            if (now == total || landed == 20) continue;
            blow();
            ++landed;
        }
        if (landed == 20) break;
    }
    EXPECT_GE(landed, blows.size());

    const Json status = awaitEnd(*server, path);
    EXPECT_EQ(status["succeeded"], total);
    EXPECT_EQ(status["failed"], 0) << server->get(path + "/items?limit=10").body;
    auto archive = unzipped(server->get(path + "/archive").body);
    EXPECT_EQ(archive.size(), total + 1);
    for (int scene = 0; scene < scenes; ++scene) {
        const std::string direct = server->render(numberedScene(scene, 200)).body;
        for (int i = scene; i < total; i += scenes) ASSERT_TRUE(archive[std::to_string(i) + ".png"] == direct) << i;
    }
}

TEST_P(Crashes, AnItemThatKeepsKillingWorkersFailsForGood) {
    const Server server(flags({"--run-batches", "false", "--workers", "1"}));
    const std::string path = submit(server, sceneItem(endlessScene) + sceneItem(quickScene));
    const Words settings = {"--lease", "0.1", "--max-attempts", "2", "--log-level", "debug"};
    for (int attempt = 1; attempt <= 2; ++attempt) {
        std::this_thread::sleep_for(Seconds(0.2));
        const auto worker = startWorker(settings);
        const std::string began = R"("item":0,"attempt":)" + std::to_string(attempt);
        ASSERT_TRUE(eventually([&] { return worker->errorsSoFar().find(began) != std::string::npos; }));
    }
    const auto worker = startWorker(settings);
    EXPECT_EQ(awaitEnd(server, path)["succeeded"], 1);
    EXPECT_EQ(server.get(path + "/items/0").verdict(), "500 worker-died");
}

TEST_P(Crashes, SoDoesOneThatKeepsKillingTheProcessThatDraws) {
    const Server server(flags({"--workers", "1", "--max-attempts", "2"}));
    const std::string path = submit(server, sceneItem(endlessScene));
    ASSERT_TRUE(eventually([&] {
        const std::vector<pid_t> children = server.process.children();
        if (server.get("/readyz").json().value("busy", 0) == 1 && children == server.process.children()) {
            for (const pid_t child : children) kill(child, SIGKILL);
        }
        return settled(server, path) == 1;
    }));
    EXPECT_EQ(server.get(path + "/items/0").verdict(), "500 worker-died");
    EXPECT_TRUE(eventually([&] { return server.render(quickScene).status == 200; }));
}

TEST_P(Crashes, ALivingWorkerKeepsALongItemAndHandsItBackWhenStopped) {
    const Server server(flags({"--run-batches", "false", "--workers", "1"}));
    const std::string path = submit(server, sceneItem(endlessScene));
    const auto first = startWorker({"--lease", "1.5"});
    ASSERT_TRUE(eventually([&] { return server.get(path).json()["state"] == "running"; }));
    const auto second = startWorker({"--lease", "1.5", "--log-level", "debug", "--timeout", "0.01"});
    std::this_thread::sleep_for(Seconds(2.5));
    EXPECT_EQ(settled(server, path), 0);
    kill(first->id(), SIGTERM);
    EXPECT_EQ(first->wait().status, 0);
    awaitEnd(server, path);
    EXPECT_THAT(second->errorsSoFar(), HasSubstr(R"("item":0,"attempt":1)"));
}

TEST(RedisAway, TheServiceSaysSoAndStillRenders) {
    Redis redis({"--requirepass", "s3cret", "--appendfsync", "everysec"});
    const auto url = [&](const std::string& password) { return redis.url().insert(8, ":" + password + "@") + "/2"; };
    const Outcome refused = runProgram({"worker", "--store", url("gu3ss")});
    EXPECT_EQ(refused.status, 3);
    EXPECT_THAT(refused.err, testing::AllOf(HasSubstr("password"), testing::Not(HasSubstr("gu3ss"))));

    const Server server({"--store", url("s3cret"), "--workers", "1"});
    EXPECT_THAT(server.process.errorsSoFar(), HasSubstr("appendfsync everysec"));
    redis.kill();
    EXPECT_EQ(server.get("/readyz").verdict(), "503 store-unavailable");
    EXPECT_EQ(server.get("/healthz").status, 200);
    EXPECT_EQ(server.render(quickScene).status, 200);
    EXPECT_THAT(server.get("/metrics").body, HasSubstr("shadelab_store_up 0"));
    Client waiting(server.port);
    waiting.send(postRequest("/v1/batches", sceneItem(quickScene)));
    redis.start();
    EXPECT_EQ(awaitEnd(server, waiting.receive().headers["location"])["succeeded"], 1);
    EXPECT_THAT(server.process.errorsSoFar(), testing::Not(HasSubstr("s3cret")));
}

}  // namespace
}  // namespace shadelab::test
