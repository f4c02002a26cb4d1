// The routes of the real program.

#include "renderer/base/digest.hpp"
#include "tests/support/jobs.hpp"
#include "tests/support/manual.hpp"
#include "tests/support/server.hpp"

namespace shadelab::test {
namespace {

const std::string triangle = "v -3 -3 0\nv 3 -3 0\nv 0 3 0\nf 1 2 3\n";

std::string sceneOf(const std::string& mesh) {
    return with(headOn({{"mesh", mesh}}, 8), R"({"shading": {"model": "unlit"}})").dump();
}

TEST(Service, RendersWhateverTheContentTypeSays) {
    const Server server;
    Answer answer = server.render(quickScene);
    EXPECT_EQ(answer.headers["content-type"], "image/png");
    EXPECT_EQ(readPng(answer.body).width, 32);
    EXPECT_THAT(answer.headers["server-timing"], HasSubstr("job;dur="));
    EXPECT_EQ(answer.headers["x-request-id"].size(), 16);
    for (const std::string type : {"text/plain", "application/x-www-form-urlencoded", "multipart/form-data"}) {
        // `curl -d` sends the second, which cpp-httplib refuses above 8 kB.
        const std::string request =
            postRequest("/v1/render", quickScene + std::string(20'000, ' '), "Content-Type: " + type + "\r\n");
        EXPECT_TRUE(server.ask(request).body == answer.body) << type;
    }
    EXPECT_EQ(
        server.ask(postRequest("/v1/render", quickScene, "If-None-Match: " + answer.headers["etag"] + "\r\n")).status,
        304);
    EXPECT_EQ(
        readPng(server.ask(postRequest("/v1/render?set=image.width=5&set=image.height%3D7", quickScene)).body).height,
        7);
}

TEST(Service, RepeatsItsAnswerOnlyIfNothingCanHaveChanged) {
    const Folder assets;
    const Server server({"--max-cached", "1MB", "--assets", assets.path()});
    const auto hits = [&] { return between(server.get("/metrics").body, "\nshadelab_cache_hits_total ", "\n").at(0); };
    const std::string unlit = with(Json::parse(quickScene), R"({"lights": []})").dump();
    Answer first = server.render(unlit);
    Answer second = server.render(unlit);
    EXPECT_EQ(hits(), "1");
    EXPECT_TRUE(second.body == first.body);
    EXPECT_EQ(second.headers["etag"], first.headers["etag"]);
    EXPECT_EQ(second.headers["shadelab-warning"], first.headers["shadelab-warning"]);

    EXPECT_EQ(readPng(server.ask(postRequest("/v1/render?set=image.width=5", unlit)).body).width, 5);
    EXPECT_EQ(server.ask(postRequest("/v1/probe?x=1&y=1", unlit)).headers["content-type"], "application/json");
    (void)assets.write("a.obj", triangle);
    const std::string before = server.render(sceneOf("a.obj")).body;
    (void)assets.write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    EXPECT_FALSE(server.render(sceneOf("a.obj")).body == before);
    EXPECT_EQ(hits(), "1");

    for (size_t width = 300, received = 0; received < 1'100'000; ++width) {
        received += server
                        .ask(postRequest("/v1/render?set=image.height=600&set=image.width=" + std::to_string(width),
                                         quickScene))
                        .body.size();
    }
    (void)server.render(unlit);
    EXPECT_EQ(hits(), "1") << "more than a megabyte has come since";
}

TEST(Service, AnswersAsTheCommandLineDoes) {
    const Server server;
    EXPECT_EQ(server.ask(postRequest("/v1/probe?x=8&y=12", quickScene)).body,
              runProgram({"probe", "-", "8", "12"}, {quickScene}).out);
    EXPECT_EQ(server.get("/v1/models").body, runProgram({"models"}).out);
    EXPECT_EQ(server.get("/v1/schema").body, runProgram({"schema"}).out);
    EXPECT_EQ(server.get("/v1/models").json()["models"].size(), 18);
    EXPECT_EQ(server.get("/healthz").status, 200);
}

TEST(Service, ProblemsHaveACodeAndAPlace) {
    const Server server;
    EXPECT_EQ(server.render("{").status, 400);
    EXPECT_EQ(server.ask("POST /v1/render HTTP/1.1\r\n\r\n").status, 400);
    const Answer invalid = server.render(R"({"objects": [{"shape": "spere"}], "\u00e9\n": 1})");
    EXPECT_EQ(invalid.verdict(), "422 invalid-scene");
    EXPECT_EQ(invalid.json()["errors"].size(), 2);
    EXPECT_EQ(server.ask(postRequest("/v1/probe?x=1", quickScene)).verdict(), "422 invalid-option");
    EXPECT_EQ(server.get("/v1/%FF").verdict(), "404 not-found");
    EXPECT_EQ(server.get("/v1/render").headers["allow"], "POST");
}

TEST(Service, UsersTextStaysTextInHeadersAndTheLog) {
    const Server server;
    Answer answer = server.ask(postRequest("/v1/render?a%0D%0AEvil:%20%C3%A9=1", "{}", "X-Request-Id: a b\r\n"));
    EXPECT_THAT(answer.headers["shadelab-warning"], testing::AllOf(HasSubstr("Evil"), HasSubstr("nothing is visible")));
    EXPECT_FALSE(answer.headers.contains("evil"));
    EXPECT_NE(answer.headers["x-request-id"], "a b");
    EXPECT_EQ(server.get("/%0Aforged").status, 404);
    EXPECT_THAT(server.process.errorsSoFar(), testing::Not(HasSubstr("\nforged")));
}

TEST(Service, FindsPartsByWholeNameAndThenByBaseName) {
    const Server server;
    const auto ask = [&](const std::string& mesh, std::vector<FormPart> parts) {
        parts.push_back({"scene", "", sceneOf(mesh)});
        return server.ask(formRequest("/v1/render", parts));
    };
    EXPECT_EQ(ask("models/a.obj", {{"f", "a.obj", triangle}}).verdict(), "200");
    EXPECT_EQ(ask("a.obj", {{"f", "C:\\art\\a.obj", triangle}}).verdict(), "200");
    EXPECT_EQ(ask("./x/a.obj", {{"f", "y/a.obj", "junk"}, {"f", "x/a.obj", triangle}}).verdict(), "200");
    EXPECT_EQ(ask("sha256:" + sha256(triangle), {{"f", "any", triangle}}).verdict(), "200");
    EXPECT_EQ(ask("a.obj", {{"f", "y/a.obj", "junk"}, {"f", "x/a.obj", triangle}}).verdict(), "422 ambiguous-file");
    EXPECT_EQ(ask("a.obj", {}).verdict(), "422 missing-file") << "an earlier request's file must not be seen";
    EXPECT_EQ(server.ask(formRequest("/v1/render", {{"f", "a.obj", triangle}})).verdict(), "400 bad-multipart");

    const Answer red =
        ask("a.obj", {{"f", "a.obj", "mtllib a.mtl\nusemtl r\n" + triangle}, {"f", "a.mtl", "newmtl r\nKd 1 0 0\n"}});
    EXPECT_EQ(middleOf(readPng(red.body)), ivec3(255, 0, 0));
}

TEST(Service, ReadsTheAssetsFolderAndNothingElse) {
    const Folder folder;
    const std::string outside = folder.write("secret.obj", triangle);
    folder.write("assets/sub/a.obj", triangle);
    folder.write("assets/b.obj", "mtllib ../secret.mtl\nusemtl r\n" + triangle);
    folder.write("secret.mtl", "newmtl r\nKd 1 0 0\n");
    std::filesystem::create_symlink(outside, folder / "assets/link.obj");
    const Server server({"--assets", folder / "assets"}, {.folder = folder.path()});
    EXPECT_EQ(server.render(sceneOf("sub/a.obj")).verdict(), "200");
    for (const std::string& name :
         Words{outside, "secret.obj", "../secret.obj", "sub/../../secret.obj", "..\\secret.obj", "link.obj", "sub", "",
               "file://" + outside, "sha256:../../secret.obj"}) {
        EXPECT_EQ(server.render(sceneOf(name)).status, 422) << name;
    }
    EXPECT_EQ(middleOf(readPng(server.render(sceneOf("b.obj")).body)), ivec3(204));
}

TEST(Service, KeepsUploadsAcrossARestartWithinTheirQuota) {
    const Folder folder;
    const Words flags = {"--data", folder / "data", "--max-stored", "5kB"};
    {
        const Server server(flags);
        EXPECT_FALSE(std::filesystem::exists(folder / "data"));
        EXPECT_EQ(server.ask(postRequest("/v1/assets", triangle)).json()["id"], "sha256:" + sha256(triangle));
    }
    const Server server(flags);
    EXPECT_EQ(server.ask(postRequest("/v1/assets", "another")).verdict(), "507 storage-limit");
    const std::string scene = sceneOf("sha256:" + sha256(triangle));
    EXPECT_EQ(server.render(scene).verdict(), "200");
    EXPECT_TRUE(runProgram({"render", "-", "-o", "-", "--data", folder / "data"}, {scene}).out ==
                server.render(scene).body);
}

TEST(Service, ATokenGuardsAllButTheHealthRoutes) {
    const Server server({}, {.environment = {"SHADELAB_TOKEN=s%3Acret"}});
    EXPECT_EQ(server.render(quickScene).verdict(), "401 unauthorized");
    EXPECT_EQ(server.ask(postRequest("/v1/render", quickScene, "Authorization: Bearer s:cret\r\n")).status, 401);
    EXPECT_EQ(server.ask(postRequest("/v1/render", quickScene, "Authorization: bearer s%3Acret\r\n")).status, 200);
    EXPECT_EQ(server.get("/v1/models").status, 401);
    EXPECT_EQ(server.get("/readyz").status, 200);
    EXPECT_THAT(slurp("/proc/" + std::to_string(server.process.children().at(0)) + "/environ"),
                testing::Not(HasSubstr("cret")));
}

TEST(Service, EachLimitNamesItsSettingAndCanBeSet) {
    const std::string png = writePng(paint(9, 1, [](int, int) { return ivec4(9); }));
    struct Case {
        std::string flag, value, scene, verdict;
    };
    const std::vector<Case> cases = {
        {"--max-body", "50", quickScene, "413 body-limit"},
        {"--max-depth", "2", quickScene, "422 depth-limit"},
        {"--max-side", "31", quickScene, "422 size-limit"},
        {"--max-triangles", "11", R"({"objects": [{"shape": "box"}]})", "422 triangle-limit"},
        {"--max-objects", "1", R"({"objects": [{"shape": "box"}, {"shape": "box"}]})", "422 object-limit"},
        {"--max-lights", "1", quickScene, "422 light-limit"},
        {"--max-texture", "8", headOn(square({{"texture", "a.png"}})).dump(), "422 texture-limit"},
        {"--max-file", "8", headOn(square({{"texture", "a.png"}})).dump(), "422 file-limit"},
    };
    const Server lenient;
    for (const Case& limit : cases) {
        const std::string request = formRequest("/v1/render", {{"scene", "", limit.scene}, {"f", "a.png", png}});
        const Answer answer = Server({limit.flag, limit.value}).ask(request);
        EXPECT_EQ(answer.verdict(), limit.verdict);
        EXPECT_THAT(answer.body, HasSubstr(limit.flag));
        EXPECT_EQ(lenient.ask(request).status, 200);
    }
}

TEST(Service, TheDefaultLimitsRefuseBeforeAnythingLargeIsMade) {
    const Server server({"--max-memory", "256MiB"});
    std::string crowd = R"({"objects": [{"shape": "box"})";
    for (int i = 0; i < 100'000; ++i) crowd += R"(,{"shape": "box"})";
    EXPECT_EQ(server.render(crowd + "]}").verdict(), "422 object-limit");
    EXPECT_EQ(server.render(std::string(1'000'000, '[')).verdict(), "422 depth-limit");
    EXPECT_EQ(server.render(R"({"image": {"width": 8193}})").verdict(), "422 size-limit");
    EXPECT_EQ(server.render(R"({"objects": [{"shape": "sphere", "segments": [1e9, 1e9]}]})").verdict(),
              "422 triangle-limit");
    EXPECT_EQ(server
                  .render(R"({"lights": [{"type": "area", "position": [0, 1, 0], "u": [1, 0, 0], "v": [0, 0, 1],
                                            "samples": [65536, 65536]}]})")
                  .verdict(),
              "422 light-limit");
    EXPECT_EQ(server.ask("POST /v1/render HTTP/1.1\r\nContent-Length: 67108865\r\n\r\n").verdict(), "413 body-limit");
}

TEST(Service, DrawsTheBunny) {
    SKIP_WITHOUT_SHARED_DATA();
    const std::string scene = sharedPath("scenes/bunny.json");
    const Answer answer = Server().ask(formRequest(
        "/v1/render",
        {{"scene", "bunny.json", slurp(scene)},
         {"mesh", "stanford-bunny.obj", slurp(sharedPath("data/meshes/noncommercial/stanford-bunny.obj"))}}));
    EXPECT_GT(countCovered(readPng(answer.body)), 100'000);
    EXPECT_TRUE(answer.body == runProgram({"render", scene, "-o", "-"}).out);
}

}  // namespace
}  // namespace shadelab::test
