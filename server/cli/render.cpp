#include <atomic>

#include "renderer/base/text.hpp"
#include "server/cli/console.hpp"
#include "server/cli/each_job.hpp"
#include "server/cli/local_jobs.hpp"
#include "server/cli/remote_jobs.hpp"
#include "server/system/folders.hpp"

namespace shadelab {
namespace {

struct Plan {
    std::vector<std::string> scenes;
    std::vector<std::string> pictures;
};

Plan planFile(const std::string& scene, const std::string& output) {
    checkPngName(output);
    checkOutputName(scene, output, false);
    return {{scene}, {output}};
}

Plan planFolder(const std::vector<std::string>& inputs, const Path& folder) {
    std::error_code error;
    if (folder == "-" || (!isFolder(folder) && (exists(folder, error) || folder.extension() == ".png"))) {
        throw usageError("several scenes, or a folder of them, need a folder after -o, and " + quote(folder.string()) +
                         " is none.");
    }
    Plan plan;
    std::map<Path, std::string> sources;
    const auto add = [&](const std::string& scene, Path name) {
        const Path picture = folder / name.replace_extension(".png");
        const auto [known, isNew] = sources.emplace(picture, scene);
        if (!isNew && known->second == scene) return;
        if (!isNew) {
            throw usageError(quote(known->second) + " and " + quote(scene) + " would both become " +
                             quote(picture.string()) + ". Rename one, or name the folder that holds both.");
        }
        plan.scenes.push_back(scene);
        plan.pictures.push_back(picture);
    };
    for (const std::string& input : inputs) {
        if (!isFolder(input)) {
            add(input, input == "-" ? Path("stdin") : Path(input).filename());
            continue;
        }
        const std::vector<Path> scenes = filesUnder(input, {".json"});
        if (scenes.empty()) throw usageError("the folder " + quote(input) + " has no .json file.");
        for (const Path& scene : scenes) add(input / scene, scene);
    }
    return plan;
}

ExitStatus render(const Invocation& invocation) {
    const std::vector<std::string>& inputs = invocation.values.at("SCENE");
    const std::string output = invocation.one("output");
    if (output.empty()) throw usageError("-o is empty. Name a file or a folder.");
    const bool toFolder = inputs.size() > 1 || isFolder(inputs[0]) || isFolder(output) || output.ends_with('/');
    const Plan plan = toFolder ? planFolder(inputs, output) : planFile(inputs[0], output);

    std::atomic<size_t> written = 0;
    const auto make = [&](size_t i) { return makeJob(invocation, "render", {{"scene", plan.scenes[i]}}); };
    const auto take = [&](size_t i, const Result& result) {
        writeOutput(plan.pictures[i], result.bytes);
        ++written;
    };
    const ExitStatus status = runEach(invocation, {plan.scenes, make, take, plan.pictures});
    if (status != Done && plan.scenes.size() > 1) {
        tell("shadelab: " + std::to_string(written) + " of " + std::to_string(plan.scenes.size()) +
             " scenes were rendered.\n");
    }
    return status;
}

}  // namespace

Command renderCommand() {
    using Count = Argument::Count;
    return {
        "render", "Renders one scene to a PNG file, or many to a folder.", Command::Takes::JobSettings,
        withServerArguments({{"SCENE", Count::AtLeastOne, "A scene file, a folder of them, or - for standard input."},
                             {"-o,--output", Count::Required, "A file, a folder, or - for standard output.", "OUT"},
                             setArgument()}),
        render};
}

}  // namespace shadelab
