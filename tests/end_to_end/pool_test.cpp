// The workers of the real program: their deaths, their deadlines, their memory, and the sameness of their work.

#include <csignal>
#include <future>

#include "tests/reference/models.hpp"
#include "tests/reference/random_scenes.hpp"
#include "tests/support/jobs.hpp"
#include "tests/support/server.hpp"

namespace shadelab::test {
namespace {

/// Holds a job in a server's one worker, for as long as a test needs, by stopping the worker first.
struct HeldJob {
    explicit HeldJob(const Server& server) : worker(server.process.children().at(0)), client(server.port) {
        kill(worker, SIGSTOP);
        client.send(postRequest("/v1/render", quickScene));
        EXPECT_TRUE(server.reaches(1, 0));
    }

    pid_t worker;
    Client client;
};

TEST(Pool, AJobWhoseWorkerDiesIsTriedOnANewOne) {
    const Server server;
    const std::string expected = server.render(quickScene).body;
    HeldJob held(server);
    kill(held.worker, SIGKILL);
    EXPECT_TRUE(held.client.receive().body == expected);
}

TEST(Pool, ButOnlyOnce) {
    const Server server;
    Client client(server.port);
    client.send(postRequest("/v1/render", endlessScene));
    for (int death = 0; death < 2; ++death) {
        ASSERT_TRUE(server.reaches(1, 0));
        const pid_t worker = server.process.children().at(0);
        kill(worker, SIGKILL);
        ASSERT_TRUE(eventually([&] { return !isRunning(worker) && !server.process.children().empty(); }));
    }
    EXPECT_EQ(client.receive().verdict(), "500 worker-died");
    EXPECT_EQ(server.render(quickScene).status, 200);
}

TEST(Pool, IdleWorkersThatDieAreReplaced) {
    const Server server({"--workers", "3"});
    for (const pid_t worker : server.process.children()) kill(worker, SIGKILL);
    EXPECT_EQ(server.render(quickScene).status, 200);
    EXPECT_TRUE(eventually([&] { return server.process.children().size() == 3; }));
}

TEST(Pool, AJobPastItsDeadlineCostsItsWorkerAndNothingElse) {
    const Server server({"--timeout", "3"});
    const pid_t worker = server.process.children().at(0);
    const Answer late = server.render(endlessScene);
    EXPECT_EQ(late.verdict(), "422 time-limit");
    EXPECT_THAT(late.body, HasSubstr("--timeout"));
    EXPECT_FALSE(isRunning(worker));
    EXPECT_EQ(server.render(quickScene).status, 200);
}

TEST(Pool, AFullQueueRefusesAndThenRecovers) {
    const Server server({"--queue", "1"});
    HeldJob held(server);
    Client waiting(server.port);
    waiting.send(postRequest("/v1/render", quickScene));
    ASSERT_TRUE(server.reaches(1, 1));
    Answer refused = server.render(quickScene);
    EXPECT_EQ(refused.verdict(), "429 queue-full");
    EXPECT_EQ(refused.headers["retry-after"], "1");
    kill(held.worker, SIGCONT);
    EXPECT_EQ(held.client.receive().status, 200);
    EXPECT_EQ(waiting.receive().status, 200);
}

TEST(Pool, AClientThatLeftCostsNoMoreWork) {
    const Server server({"--timeout", "1000"});
    {
        Client running(server.port);
        running.send(postRequest("/v1/render", endlessScene));
        ASSERT_TRUE(server.reaches(1, 0));
        {
            Client waiting(server.port);
            waiting.send(postRequest("/v1/render", endlessScene));
            ASSERT_TRUE(server.reaches(1, 1));
        }
        EXPECT_TRUE(server.reaches(1, 0));
    }
    EXPECT_TRUE(server.reaches(0, 0));
}

TEST(Pool, SigtermFinishesWhatWasAccepted) {
    Server server({"--client-timeout", "1000"});
    const Client idle(server.port);
    HeldJob held(server);
    Client waiting(server.port);
    waiting.send(postRequest("/v1/render", quickScene));
    ASSERT_TRUE(server.reaches(1, 1));
    for (const pid_t process : {server.process.id(), held.worker}) kill(process, SIGTERM);
    ASSERT_TRUE(eventually([&] { return server.process.errorsSoFar().find("stopping") != std::string::npos; }));
    EXPECT_THROW(Client{server.port}, std::runtime_error);
    kill(held.worker, SIGCONT);
    EXPECT_EQ(held.client.receive().status, 200);
    EXPECT_EQ(waiting.receive().status, 200);
    EXPECT_EQ(server.process.wait().status, 0);
    EXPECT_FALSE(isRunning(held.worker));
}

TEST(Pool, WorkersNeverOutliveTheServer) {
    const Server server({"--workers", "2"});
    Client client(server.port);
    client.send(postRequest("/v1/render", endlessScene));
    ASSERT_TRUE(server.reaches(1, 0));
    const std::vector<pid_t> workers = server.process.children();
    ASSERT_EQ(workers.size(), 2);
    kill(server.process.id(), SIGKILL);
    EXPECT_TRUE(eventually([&] { return !isRunning(workers[0]) && !isRunning(workers[1]); }));
}

TEST(Pool, AJobPastTheMemoryLimitIsRefused) {
#ifdef SHADELAB_SANITIZED
    GTEST_SKIP() << "a sanitizer's own memory leaves no room for a limit";
#endif
    const Server server({"--max-memory", "200MiB"});
    for (const char* scene : {R"({"objects": [{"shape": "sphere", "segments": [1500, 1500]}]})",
                              R"({"image": {"width": 8192, "height": 8192}})"}) {
        const Answer answer = server.render(scene);
        EXPECT_EQ(answer.verdict(), "422 memory-limit");
        EXPECT_THAT(answer.body, HasSubstr("--max-memory"));
    }
    EXPECT_EQ(server.render(quickScene).status, 200);
}

/// Scenes that between them leave every kind of state behind in a worker.
Words variedScenes() {
    RandomScenes random(1);
    Words scenes;
    for (const char* changes :
         {"{}", R"({"shading": {"interpolation": "gouraud", "wireframe": true}})",
          R"({"image": {"background": "transparent", "supersample": 2}})",
          R"({"shading": {"model": "charcoal", "outline": true}})",
          R"({"image": {"gamma": "srgb", "width": 77}, "shading": {"interpolation": "flat", "sides": "cull"}})",
          R"({"lights": [{"type": "point", "position": [3, 5, 4], "shadows": true}]})",
          R"({"objects": [{"shape": "teapot", "material": {"opacity": 0.5, "texture": "checker"}}]})"}) {
        scenes.push_back(with(random.scene("phong", "phong", RandomScenes::Objects::Shapes), changes).dump());
    }
    return scenes;
}

TEST(Pool, ARequestGivesTheSameBytesEverywhere) {
    const Words scenes = variedScenes();
    Words expected;
    // Each in a new process, on all processors, with variables that would change Mesa's work if they reached it.
    for (const std::string& scene : scenes) {
        expected.push_back(
            runProgram({"render", "-", "-o", "-"}, {scene, {"LP_NATIVE_VECTOR_WIDTH=512", "GALLIUM_DRIVER=softpipe"}})
                .out);
        ASSERT_GT(countCovered(readPng(expected.back())), 100);
    }
    for (const char* workers : {"1", "2"}) {
        const Server server({"--workers", workers});
        const auto shuffle = [&](unsigned seed) {
            std::mt19937 random(seed);
            for (int i = 0; i < 20; ++i) {
                const size_t pick = random() % scenes.size();
                const Answer answer = server.render(scenes[pick]);
                EXPECT_TRUE(answer.body == expected[pick]) << answer.verdict() << " for " << scenes[pick];
                EXPECT_EQ(server.ask(postRequest("/v1/probe?x=38&y=75", scenes[0])).status, 200);
            }
        };
        const auto other = std::async(std::launch::async, shuffle, 1);
        shuffle(2);
    }
}

TEST(Pool, MemoryLevelsOffOverTenThousandVariedRequests) {
#ifdef SHADELAB_SANITIZED
    GTEST_SKIP() << "a sanitizer holds freed memory back";
#endif
    const Server server({"--workers", "1"});
    const pid_t worker = server.process.children().at(0);
    RandomScenes random(2);
    const auto send = [&](int count) {
        for (int i = 0; i < count; ++i) {
            const auto whole = [&](int low, int high) { return static_cast<int>(random.number(low, high)); };
            Json scene = {{"image", {{"width", whole(8, 48)}, {"height", whole(8, 48)}}},
                          {"shading", {{"model", analyticModels()[whole(0, 4)]}, {"outline", i % 7 == 0}}}};
            scene["objects"] = {
                {{"shape", "torus"}, {"segments", {whole(3, 30), whole(3, 30)}}, {"material", random.material()}},
                {{"mesh", "a.obj"}, {"material", {{"texture", "a.png"}}}}};
            if (i % 10 == 0) scene["mistake"] = i;
            const std::string obj =
                "v 0 0 0\nv 1 0 0\nv 0 1 " + std::to_string(random.number(0, 1)) + "\nvt 0 0\nf 1/1 2/1 3/1\n";
            const std::string png = writePng(paint(16, 16, [&](int, int) { return ivec4(whole(0, 256)); }));
            const std::string target = i % 9 == 0 ? "/v1/probe?x=4&y=4" : "/v1/render";
            const Answer answer = server.ask(
                formRequest(target, {{"scene", "", scene.dump()}, {"f", "a.obj", obj}, {"f", "a.png", png}}));
            ASSERT_EQ(answer.status, i % 10 == 0 ? 422 : 200) << answer.body;
        }
    };
    const long descriptors = openDescriptors(server.process.id());
    send(4000);
    const long serverBefore = residentKilobytes(server.process.id());
    const long workerBefore = residentKilobytes(worker);
    send(6000);
    std::cout << "kB after 4,000 and 10,000: server " << serverBefore << ", " << residentKilobytes(server.process.id())
              << "; worker " << workerBefore << ", " << residentKilobytes(worker) << "\n";
    // A leak of 1 kB a request would show.
    EXPECT_LT(residentKilobytes(server.process.id()), serverBefore + 2000);
    EXPECT_LT(residentKilobytes(worker), workerBefore + 5000);
    EXPECT_TRUE(eventually([&] { return openDescriptors(server.process.id()) == descriptors; }));
}

TEST(Pool, MemoryLevelsOffOverManySizesOfType) {
#ifdef SHADELAB_SANITIZED
    GTEST_SKIP() << "a sanitizer holds freed memory back";
#endif
    const Server server({"--workers", "1", "--max-cached", "0"});
    const auto figure = [&](int number) {
        const Json keys = {{"title", "k_s"},
                           {"font_size", 8 + number / 100.0},
                           {"cell", {40, 40}},
                           {"scene", Json::parse(quickScene)}};
        const Answer answer = server.ask(postRequest("/v1/figure", keys.dump()));
        EXPECT_EQ(answer.status, 200) << answer.body;
        return answer.body;
    };
    const auto kilobytesAfter = [&](int from, int to) {
        for (int number = from; number < to; ++number) figure(number);
        long sum = 0;
        for (const pid_t worker : server.process.children()) sum += residentKilobytes(worker);
        return sum;
    };
    const std::string first = figure(0);
    const long before = kilobytesAfter(1, 400);
    // A leak of 10 kB a figure would show.
    EXPECT_LT(kilobytesAfter(400, 900), before + 4000);
    EXPECT_TRUE(figure(0) == first);
}

}  // namespace
}  // namespace shadelab::test
