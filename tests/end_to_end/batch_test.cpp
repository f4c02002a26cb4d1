// The routes of batches and uploads, on both stores.

#include <sys/resource.h>

#include <csignal>

#include "renderer/base/digest.hpp"
#include "server/store/sqlite.hpp"
#include "tests/support/jobs.hpp"
#include "tests/support/stores.hpp"

namespace shadelab::test {
namespace {

class Batches : public WithStore {};
FOR_EACH_STORE(Batches);

std::string example(const std::string& name) {
    return slurp(sourcePath("configs/" + name));
}

std::string repeated(const std::string& line, int count) {
    std::string lines;
    while (count-- > 0) lines += line;
    return lines;
}

TEST_P(Batches, EachKindOfItemGivesWhatItsOwnRouteDoes) {
    const Server server(flags());
    const std::string mesh = example("scenes/mesh.json");
    const std::string figure = R"({"title": "A", "cell": [40, 40], "columns": {"vary": "ambient", "values": [0, 1]}})";
    const std::string assignment =
        Json{{"tests", {{{"name", "t"}, {"image", "a.png"}, {"scene", Json::parse(numberedScene(1, 64))}}}}}.dump();
    const std::string picture = server.render(numberedScene(1, 64)).body;
    const std::string upload = server.ask(postRequest("/v1/assets", picture)).json()["id"];
    const Json items = {
        {{"name", "plain"}, {"scene", Json::parse(quickScene)}, {"set", {{"image.width", 9}}}},
        {{"name", "star"}, {"scene", "mesh.json"}},
        {{"scene", Json::parse(quickScene)}, {"probe", {3, 4}}},
        {{"name", "plain"}, {"figure", Json::parse(figure)}, {"format", "svg"}, {"set", {"theme=dark"}}},
        {{"name", "ann"}, {"grade", {{"assignment", Json::parse(assignment)}, {"submission", {{"a.png", upload}}}}}},
    };
    const std::vector<FormPart> star = {{"f", "star.obj", example("scenes/star.obj")},
                                        {"f", "star.mtl", example("scenes/star.mtl")}};
    const std::vector<std::pair<std::string, Answer>> expected = {
        {"plain.png", server.ask(postRequest("/v1/render?set=image.width=9", quickScene))},
        {"star.png", server.ask(formRequest("/v1/render", {{"scene", "", mesh}, star[0], star[1]}))},
        {"2.json", server.ask(postRequest("/v1/probe?x=3&y=4", quickScene))},
        {"plain-3.svg", server.ask(postRequest("/v1/figure?format=svg&set=theme=dark", figure))},
        {"ann.json",
         server.ask(formRequest("/v1/grade", {{"assignment", "", assignment}, {"submission", "a.png", picture}}))},
    };
    EXPECT_EQ(expected[4].second.json()["score"], 1);

    const Answer accepted = server.ask(formRequest(
        "/v1/batches", {{"batch", "", Json{{"items", items}}.dump()}, {"f", "mesh.json", mesh}, star[0], star[1]}));
    ASSERT_EQ(accepted.status, 202) << accepted.body;
    const std::string path = "/v1/batches/" + accepted.json()["id"].get<std::string>();
    EXPECT_EQ(awaitEnd(server, path)["succeeded"], 5) << server.get(path + "/items").body;
    auto archive = unzipped(server.get(path + "/archive").body);
    const Json manifest = Json::parse(archive["manifest.json"]);
    EXPECT_EQ(manifest["items"], server.get(path + "/items").json()["items"]);
    EXPECT_EQ(archive.size(), 6);
    for (size_t i = 0; i < expected.size(); ++i) {
        const auto& [file, direct] = expected[i];
        Answer item = server.get(path + "/items/" + std::to_string(i));
        EXPECT_TRUE(direct.status == 200 && item.body == direct.body && archive[file] == direct.body) << file;
        EXPECT_EQ(item.headers["content-type"], direct.headers.at("content-type"));
        EXPECT_EQ(manifest["items"][i]["sha256"], sha256(direct.body));
    }
}

TEST_P(Batches, ABadItemFailsAloneWithItsOwnError) {
    const Server server(flags({"--timeout", "2"}));
    const std::vector<std::pair<std::string, std::string>> lines = {
        {R"({"scene": {"objects": [{"shape": "cube"}]}})", "422 invalid-scene"},
        {R"({"scene": {"ambient": 0, "ambient": 1}})", "422 invalid-scene"},
        {R"({"scene": {"objects": [{"mesh": "/etc/passwd"}]}})", "422 missing-file"},
        {R"({"scene": "a", "files": {"a": "../../etc/passwd"}})", "422 missing-file"},
        {R"({"scene": {"objects": )", "400 invalid-json"},
        {R"({"name": 3, "scene": {}})", "422 invalid-item"},
        {R"({"scene": {}, "figure": {}})", "422 invalid-item"},
        {R"({"objects": []})", "422 invalid-item"},
        {R"({"scene": {}, "format": "pdf"})", "422 invalid-item"},
        {R"({"grade": {"assignment": {}, "submission": []}})", "422 invalid-assignment"},
        {"[]", "422 invalid-item"},
        {R"({"scene": {"objects": )" + std::string(99, '[') + std::string(99, ']') + "}}", "422 depth-limit"},
        {sceneItem(endlessScene), "422 time-limit"},
        {R"({"scene": {"image": {"width": 8, "height": 8}}})", "200"},
    };
    std::string batch;
    for (const auto& line : lines) batch += line.first + "\n";
    const std::string path = submit(server, batch);
    const Json status = awaitEnd(server, path);
    EXPECT_EQ(status["state"], "done");
    EXPECT_EQ(status["failed"], lines.size() - 1);
    for (size_t i = 0; i < lines.size(); ++i) {
        EXPECT_EQ(server.get(path + "/items/" + std::to_string(i)).verdict(), lines[i].second) << lines[i].first;
    }
    EXPECT_EQ(server.get(path + "/items/0").body, server.render(R"({"objects": [{"shape": "cube"}]})").body);
    EXPECT_THAT(server.get(path + "/items/13").headers["shadelab-warning"], HasSubstr("no objects"));

    Json listed = Json::array();
    for (Json page = {{"next", path + "/items?limit=5"}}; !page["next"].is_null();) {
        page = server.get(page["next"]).json();
        for (const Json& item : page["items"]) listed.push_back(item);
    }
    EXPECT_EQ(listed.size(), lines.size());
    EXPECT_EQ(listed[12]["error"]["code"], "time-limit");
    for (const char* index : {"14", "-1", "1x", "99999999999999999999"}) {
        EXPECT_EQ(server.get(path + "/items/" + index).verdict(), "404 not-found");
    }
    EXPECT_EQ(server.get(path + "/items?limit=0").verdict(), "422 invalid-option");
}

TEST_P(Batches, AnIdempotencyKeyGivesTheSameBatchAgain) {
    const Server server(flags());
    const auto send = [&](const std::string& key, int scene) {
        return server.ask(postRequest("/v1/batches", sceneItem(numberedScene(scene)), key));
    };
    const Json id = send("Idempotency-Key: k\r\n", 1).json()["id"];
    EXPECT_THAT(id.get<std::string>(), testing::MatchesRegex("[0-9a-f]{32}"));
    EXPECT_EQ(send("Idempotency-Key: k\r\n", 1).json()["id"], id);
    EXPECT_EQ(send("Idempotency-Key: k\r\n", 2).verdict(), "422 idempotency-conflict");
    EXPECT_NE(send("Idempotency-Key: l\r\n", 1).json()["id"], id);
    EXPECT_NE(send("", 1).json()["id"], send("", 1).json()["id"]);
}

TEST_P(Batches, DeletingStopsTheWorkAndRemovesIt) {
    const Server server(flags({"--workers", "1", "--timeout", "600"}));
    const std::string path = submit(server, sceneItem(quickScene) + repeated(sceneItem(endlessScene), 3));
    ASSERT_TRUE(eventually([&] { return server.get(path + "/items/0").status == 200; }));
    ASSERT_TRUE(server.reaches(1, 0));
    EXPECT_EQ(server.get(path).json()["state"], "running");
    EXPECT_EQ(server.get(path + "/items/1").verdict(), "409 not-finished");
    EXPECT_EQ(server.get(path + "/archive").verdict(), "409 not-finished");

    EXPECT_EQ(remove(server, path).status, 204);
    EXPECT_EQ(server.get(path).json()["state"], "cancelled");
    EXPECT_EQ(server.get(path + "/items/0").status, 404);
    EXPECT_EQ(server.render(quickScene).status, 200) << "the one worker is free again";
    EXPECT_EQ(remove(server, path).status, 204);
    EXPECT_EQ(server.get(path).verdict(), "404 not-found");
    EXPECT_EQ(remove(server, path).status, 404);
}

TEST_P(Batches, ALongOneStarvesNeitherRequestsNorOtherBatches) {
    const Server server(flags({"--workers", "1", "--queue", "1"}));
    const std::string longOne = submit(server, repeated(sceneItem(numberedScene(0, 400)), 20'000));
    for (int i = 0; i < 5; ++i) EXPECT_EQ(server.render(numberedScene(i)).status, 200);
    EXPECT_EQ(awaitEnd(server, submit(server, repeated(sceneItem(quickScene), 5)))["succeeded"], 5);
    EXPECT_EQ(server.get(longOne).json()["state"], "running");
}

TEST_P(Batches, AnItemWhoseWorkerDiesGetsTheNewOneThoughARequestWaits) {
    const Server server(flags({"--workers", "1"}));
    const pid_t worker = server.process.children().at(0);
    kill(worker, SIGSTOP);
    const std::string batch = submit(server, sceneItem(quickScene));
    ASSERT_TRUE(server.reaches(1, 0));
    Client waiting(server.port);
    waiting.send(postRequest("/v1/render", quickScene));
    ASSERT_TRUE(server.reaches(1, 1));
    kill(worker, SIGKILL);
    EXPECT_EQ(waiting.receive().status, 200);
    EXPECT_EQ(awaitEnd(server, batch)["succeeded"], 1);
}

TEST_P(Batches, TheQuotaRefusesAndDeletingMakesRoom) {
    const Server server(flags({"--max-stored", "40kB", "--workers", "1"}));
    const std::string first = submit(server, sceneItem(quickScene));
    awaitEnd(server, first);
    const std::string upload = server.ask(postRequest("/v1/assets", std::string(30'000, 'a'))).json()["id"];
    const std::string large = repeated(sceneItem(quickScene), 60);
    EXPECT_EQ(server.ask(postRequest("/v1/batches", large)).verdict(), "507 storage-limit");
    EXPECT_EQ(server.ask(postRequest("/v1/assets", std::string(30'000, 'b'))).verdict(), "507 storage-limit");
    const std::string tooLarge = submit(server, sceneItem(example("scenes/lights.json")) + sceneItem(quickScene));
    EXPECT_EQ(awaitEnd(server, tooLarge)["succeeded"], 1);
    EXPECT_EQ(server.get(tooLarge + "/items/0").verdict(), "507 storage-limit");
    EXPECT_EQ(server.get(first + "/items/0").body, server.render(quickScene).body);

    EXPECT_EQ(server.get("/v1/assets/" + upload).body, std::string(30'000, 'a'));
    EXPECT_EQ(remove(server, "/v1/assets/" + upload).status, 204);
    EXPECT_EQ(server.get("/v1/assets/" + upload).verdict(), "404 not-found");
    EXPECT_EQ(server.ask(postRequest("/v1/batches", large)).status, 202);
}

TEST_P(Batches, AFullDiskRefusesAndDamagesNothing) {
    const Server server(flags());
    const auto allow = [&](rlim_t bytes) {
        const rlimit limit{bytes, RLIM_INFINITY};
        if (redis) return redis->ask({"CONFIG", "SET", "maxmemory", bytes == RLIM_INFINITY ? "0" : "1"}) == "OK\n";
        return prlimit(server.process.id(), RLIMIT_FSIZE, &limit, nullptr) == 0;
    };
    std::string lines;
    for (int i = 0; i < 300; ++i) lines += sceneItem(numberedScene(i, 128));
    const std::string path = submit(server, lines);
    ASSERT_TRUE(allow(20'000));
    EXPECT_EQ(server.ask(postRequest("/v1/batches", lines)).verdict(), "507 cannot-write");
    EXPECT_EQ(server.ask(postRequest("/v1/assets", lines)).verdict(), "507 cannot-write");
    EXPECT_TRUE(eventually([&] { return server.get(path).json().contains("waiting"); })) << server.get(path).body;
    EXPECT_EQ(server.render(quickScene).status, 200);

    ASSERT_TRUE(allow(RLIM_INFINITY));
    EXPECT_EQ(awaitEnd(server, path)["succeeded"], 300);
    EXPECT_EQ(unzipped(server.get(path + "/archive").body)["299.png"], server.render(numberedScene(299, 128)).body);
}

TEST(StoredBatches, OneOfVersion1OpensWholeAndGoesOn) {
    const Folder data;
    sqlite::Database(data / "batches.sqlite").script(slurp(sourcePath("tests/data/store-1.sql")));
    const Server server({"--data", data.path()});
    const std::string path = "/v1/batches/" + std::string(32, 'a');
    const Json status = awaitEnd(server, path);
    EXPECT_EQ(status["succeeded"], 3);
    EXPECT_EQ(status["failed"], 1);
    auto archive = unzipped(server.get(path + "/archive").body);
    EXPECT_EQ(archive["kept.png"], "its bytes");
    EXPECT_EQ(server.get(path + "/items/1").verdict(), "422 invalid-scene");
    EXPECT_EQ(readPng(archive["begun.png"]).width, 5);
    EXPECT_EQ(readPng(archive["waiting.png"]).width, 6);
}

}  // namespace
}  // namespace shadelab::test
