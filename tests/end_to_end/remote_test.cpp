// `--server` gives the files, words and exit status that the command gives without it.

#include <csignal>

#include "renderer/base/text.hpp"
#include "server/system/folders.hpp"
#include "tests/support/jobs.hpp"
#include "tests/support/stores.hpp"

namespace shadelab::test {
namespace {

std::string urlOf(const Server& server) {
    return "http://127.0.0.1:" + std::to_string(server.port);
}

FileMap filesIn(const Path& folder) {
    FileMap files;
    for (const Path& name : filesUnder(folder, {})) files[name] = slurp(folder / name);
    return files;
}

/// Runs the command both ways, and gives what it wrote into the folder "out".
FileMap expectSameOnServer(const Server& server, const Folder& folder, Words command, int status) {
    const auto runIn = [&] {
        std::filesystem::remove_all(folder / "out");
        std::filesystem::create_directory(folder / "out");
        return runProgram(command, {.environment = {"SHADELAB_TOKEN=t"}, .folder = folder.path()});
    };
    const Outcome here = runIn();
    FileMap written = filesIn(folder / "out");
    command.insert(command.end(), {"--server", urlOf(server)});
    const Outcome there = runIn();
    EXPECT_EQ(here.status, status) << here.err;
    EXPECT_EQ(there.status, status) << there.err;
    EXPECT_EQ(there.out, here.out);
    for (const std::string_view line : split(here.err, '\n')) EXPECT_THAT(there.err, HasSubstr(std::string(line)));
    EXPECT_TRUE(filesIn(folder / "out") == written) << there.err;
    return written;
}

TEST(RemoteCommands, RenderProbeAndFigureUploadAllThatTheirFilesName) {
    const Server server({"--token", "t"});
    const Folder folder;
    const std::string image = R"("image": {"width": 48, "height": 48})";
    folder.write("art/wood grain.png", slurp(sourcePath("configs/scenes/lights.png")));
    folder.write("art/a.mtl", "newmtl m\nmap_Kd -s 2 2 C:\\artist\\wood grain.png\n");
    folder.write("art/a.obj",
                 "mtllib a.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n");
    folder.write("in/mesh.json",
                 "\xEF\xBB\xBF// a comment\r\n{" + image + R"(, "objects": [{"mesh": "../art/a.obj"}]})");
    folder.write("in/deep/box.json", "{" + image + R"(, "objects": [{"shape": "box"}], "description": "secret.txt"})");
    folder.write("in/deep/secret.txt", std::string(9000, 's'));
    folder.write("in/bad.json", R"({"objects": [{"shape": "cube"}]})");
    folder.write("in/empty.json", "{" + image + "}");
    folder.write("figure.json", R"({"scene": "in/deep/box.json", "cell": [32, 32],
        "frames": {"vary": "objects.0.material.texture", "values": ["checker", "../../art/wood grain.png"]}})");

    EXPECT_EQ(expectSameOnServer(server, folder, {"render", "in", "-o", "out"}, 2).size(), 3);
    expectSameOnServer(
        server, folder,
        {"render", "in/deep/box.json", "-o", "-", "--set", "objects.0.material.texture=../../art/wood grain.png"}, 0);
    expectSameOnServer(server, folder, {"probe", "in/mesh.json", "20", "30"}, 0);
    EXPECT_EQ(expectSameOnServer(server, folder, {"figure", "figure.json", "-o", "out/f%02d.png"}, 0).size(), 2);
    expectSameOnServer(server, folder, {"figure", "figure.json", "-o", "art/wood grain.png"}, 2);

    const std::string log = server.process.errorsSoFar();
    const std::string upload = R"("method":"POST","path":"/v1/assets")";
    EXPECT_NE(log.find(upload), std::string::npos);
    EXPECT_EQ(log.find(upload), log.rfind(upload)) << "only the texture is long enough, and it is sent once";
    const Answer metrics = server.ask("GET /metrics HTTP/1.1\r\nAuthorization: Bearer t\r\n\r\n");
    EXPECT_THAT(metrics.body,
                HasSubstr("shadelab_stored_bytes " + std::to_string(slurp(folder / "art/wood grain.png").size())))
        << "fetched batches are deleted";
}

TEST(RemoteCommands, AClassIsGradedAlike) {
    const Server server({"--token", "t"});
    const Folder folder;
    folder.write("task/scenes/a.json", numberedScene(1, 64));
    folder.write("task/assignment.json", R"({"tests": [{"name": "a", "scene": "scenes/a.json", "image": "a.png"}]})");
    folder.write("class/ann/a.png", renderText(numberedScene(1, 64)).bytes);
    folder.write("class/bob/work/a.png", renderText(numberedScene(2, 64)).bytes);
    folder.write("class/cy/notes.txt", "");
    EXPECT_EQ(expectSameOnServer(server, folder, {"grade", "task", "--class", "class", "--report", "out"}, 0).size(),
              8);
    expectSameOnServer(server, folder, {"grade", "task", "class/bob", "--format", "gradescope"}, 0);
}

TEST(RemoteCommands, TheSameCommandResumesAndRidesOutARestart) {
    const Folder folder;
    constexpr int total = 300;
    for (int i = 0; i < total; ++i) folder.write("in/" + std::to_string(1000 + i) + ".json", numberedScene(i, 300));
    const Words settings = {"--data", folder / "data", "--lease", "0.5", "--workers", "1"};
    auto server = std::make_unique<Server>(settings);
    const Words command = program({"render", "in", "-o", "out", "--server", urlOf(*server)});
    {
        const Process first(command, {.folder = folder.path()});
        ASSERT_TRUE(eventually([&] { return exists(Path(folder / "out/1001.png")); }));
        kill(server->process.id(), SIGKILL);
    }
    const auto restart = [&](const char* runsBatches) {
        Words flags = settings;
        flags.insert(flags.end(), {"--port", std::to_string(server->port), "--run-batches", runsBatches});
        server.reset();
        server = std::make_unique<Server>(flags);
    };
    restart("false");
    Process second(command, {.folder = folder.path()});
    ASSERT_TRUE(eventually([&] { return server->process.errorsSoFar().find("/items\"") != std::string::npos; }));
    EXPECT_THAT(server->get("/metrics").body, HasSubstr("shadelab_batches_unfinished 1\n"));
    std::string log = server->process.errorsSoFar();
    restart("true");
    const Outcome outcome = second.wait();
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(filesIn(folder / "out").size(), total);
    EXPECT_EQ(slurp(folder / "out/1299.png"), server->render(numberedScene(299, 300)).body);
    log += server->process.errorsSoFar();
    EXPECT_THAT(log, testing::AllOf(HasSubstr("/items/299\""), testing::Not(HasSubstr("/items/0\""))));
}

TEST(RemoteCommands, AWrongAddressOrTokenIsToldAtOnce) {
    auto server = std::make_unique<Server>(Words{"--token", "t", "--workers", "1"});
    const std::string url = urlOf(*server);
    const auto refusal = [](const std::string& address) {
        const Outcome outcome = runProgram({"render", "-", "-o", "a.png", "--server", address}, {quickScene});
        return std::to_string(outcome.status) + " " + outcome.err;
    };
    EXPECT_THAT(refusal(url), testing::ContainsRegex("^2 .*SHADELAB_TOKEN"));
    EXPECT_THAT(refusal("ftp://127.0.0.1"), testing::ContainsRegex("^2 .*http://HOST:PORT"));
    server.reset();
    EXPECT_THAT(refusal(url), testing::ContainsRegex("^3 .*does not answer"));
}

}  // namespace
}  // namespace shadelab::test
