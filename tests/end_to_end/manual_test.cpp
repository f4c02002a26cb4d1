// The manual says what the program does: its tables are generated, and its examples run.

#include "tests/support/manual.hpp"

#include <numbers>

#include "renderer/base/text.hpp"
#include "server/settings/keys.hpp"
#include "server/system/file_io.hpp"
#include "tests/support/jobs.hpp"
#include "tests/support/server.hpp"

namespace shadelab::test {
namespace {

const bool updating = std::getenv("UPDATE_MANUAL") != nullptr;

std::vector<Path> pages() {
    std::vector<Path> found = {sourcePath("README.md")};
    for (const auto& entry : std::filesystem::directory_iterator(sourcePath("docs"))) {
        if (entry.path().extension() == ".md") found.push_back(entry.path());
    }
    return found;
}

TEST(Manual, GeneratedTablesAreCurrent) {
    for (const Path& page : pages()) {
        if (updating) writeFile(page, regenerate(slurp(page)));
        EXPECT_TRUE(slurp(page) == regenerate(slurp(page))) << page << " is out of date. Run ./run docs.";
    }
}

TEST(Manual, GeneratedPictureOfAMeasuredMaterialIsCurrent) {
    // A blue base under a highlight that turns from gold to white with the angle of the light.
    const std::string table = merlFile([](int half, int difference, int) {
        const double angle = std::pow(half / 90.0, 2) * std::numbers::pi / 2;
        return dvec3(0.04, 0.08, 0.2) +
               glm::mix(dvec3(0.5, 0.35, 0.1), dvec3(0.8), difference / 90.0) * std::exp(-angle * angle / 0.05);
    });
    Json scene = with(Json::parse(slurp(sourcePath("configs/scenes/models/lambert.json"))),
                      R"({"shading": {"model": "measured"}})");
    scene["objects"][0]["material"] = {{"data", "a.binary"}, {"ambient", {0.2, 0.3, 0.7}}};
    const std::string png = renderText(scene.dump(), {{"a.binary", table}}).bytes;
    if (updating) writeFile(sourcePath("docs/pictures/measured.png"), png);
    EXPECT_LT(countDiffering(readPng(png), readPng(slurp(sourcePath("docs/pictures/measured.png"))), 8), 600);
}

TEST(Manual, LinksLeadSomewhere) {
    for (const Path& page : pages()) {
        for (const std::string& link : between(slurp(page), "](", ")")) {
            const std::string file = link.substr(0, link.find('#'));
            EXPECT_TRUE(exists(page.parent_path() / file)) << link << " in " << page;
        }
    }
}

TEST(Manual, ScenesAreDrawnWithoutAWarningAndFitTheSchema) {
    const Folder folder;
    const FileMap files = {{"star.obj", slurp(sourcePath("configs/scenes/star.obj"))}};
    Json good = Json::array();
    for (const Path& page : pages()) {
        for (const std::string& block : between(slurp(page), "```json\n", "```")) {
            if (!Json::parse(block).contains("objects")) continue;
            EXPECT_THAT(renderText(block, files).warnings, testing::IsEmpty()) << block;
            good.push_back(Json::parse(block));
        }
    }
    EXPECT_GE(good.size(), 3);
    for (const auto& entry : std::filesystem::recursive_directory_iterator(sourcePath("configs/scenes"))) {
        if (entry.path().extension() == ".json") good.push_back(Json::parse(slurp(entry.path())));
    }
    const Json bad =
        Json::parse(R"([{"object": []}, {"image": {"width": 0}}, {"objects": [{"children": [{"shape": "cube"}]}]}])");
    expectSchemaTellsApart({"schema"}, good, bad);
}

TEST(Manual, CommandsWork) {
    const Server server;
    int count = 0;
    for (const Path& page : pages()) {
        const Folder folder;
        std::filesystem::copy(sourcePath("configs"), folder / "configs", std::filesystem::copy_options::recursive);
        // The server is running already, and so are the tests.
        const std::string run =
            folder.write("run", "#!/bin/sh\ncase $1 in serve | test) ;; *) exec shadelab \"$@\" ;; esac\n");
        std::filesystem::permissions(run, std::filesystem::perms::owner_all);
        for (std::string block : between(slurp(page), "```sh\n", "```")) {
            for (size_t at = 0; (at = block.find(":8080", at)) != std::string::npos; ++at)
                block.replace(at + 1, 4, std::to_string(server.port));
            const std::string start = "PATH=$0:$PATH; export no_proxy=127.0.0.1; set -eo pipefail\n";
            const Outcome outcome =
                Process({"bash", "-c", start + block, Path(program({})[0]).parent_path()}, {.folder = folder.path()})
                    .wait();
            EXPECT_EQ(outcome.status, 0) << block << outcome.out << outcome.err;
            ++count;
        }
        if (page.filename() == "README.md") {
            EXPECT_GT(countCovered(readPng(slurp(folder / "teapot.png"))), 50'000);
        }
    }
    EXPECT_GE(count, 9);
}

TEST(Manual, TheSettingsFileHoldsTheDefaults) {
    const Json file = Json::parse(slurp(sourcePath("configs/server.json")));
    for (const auto& [name, value] : file.items()) EXPECT_EQ(value, *settingsType().findKey(name)->fallback) << name;
}

}  // namespace
}  // namespace shadelab::test
