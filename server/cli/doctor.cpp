#include <fmt/format.h>

#include "renderer/base/text.hpp"
#include "renderer/base/version.hpp"
#include "server/cli/command.hpp"
#include "server/pool/worker_main.hpp"
#include "server/pool/workforce.hpp"
#include "server/system/cpus.hpp"
#include "server/system/file_io.hpp"

namespace shadelab {
namespace {

void show(const std::string& label, const std::string& value) {
    writeOutput("-", fmt::format("{:<13}{}\n", label, value));
}

ExitStatus doctor(const Invocation& invocation) {
    Settings settings = invocation.settings;
    show("shadelab", version);
    show("workers", fmt::format("{}, on {} usable CPUs", settings.workers, usableCpus()));
    show("limits",
         fmt::format("{} MiB a worker, {} s a job", settings.maxMemory >> 20, formatNumber(settings.timeout)));

    settings.workers = 1;
    Workforce workforce(settings);
    Pool& pool = workforce.pool();
    const gl::DeviceInfo device = pool.device();
    std::vector<std::string> devices;
    for (const std::string& name : device.devices) devices.push_back(fmt::format("{} ({})", devices.size(), name));
    show("EGL devices", join(devices, ", "));
    show("in use", settings.device + ": " + device.renderer);
    show("OpenGL", device.version);

    std::map<std::string, std::string> found = pool.run({.kind = inspectionJob}, {}).extras;
    show("sandbox",
         found["sandbox"].empty() ? "NONE: this kernel offers neither seccomp nor Landlock" : found["sandbox"]);
    show("in a worker", fmt::format("opening a file is {}, opening a socket is {}, starting a program is {}",
                                    found["file"], found["socket"], found["program"]));

    const Job trial{"render",
                    {{"scene", {"", R"({"objects": [{"shape": "teapot"}]})"}}},
                    {{"set", "image.width=8"}, {"set", "image.height=8"}},
                    {}};
    const Result result = pool.run(trial, {});
    if (!result.warnings.empty()) {
        throw Problem(503, "no-egl", "this driver draws a blank picture of a lit teapot. Try --device software.");
    }
    show("test picture", "drawn");
    try {
        show("figures", workforce.typesetters().device().renderer);
    } catch (const Problem& problem) {
        show("figures", "NONE: " + problem.detail);  // all else works without them
    }
    return Done;
}

}  // namespace

Command doctorCommand() {
    return {"doctor",
            "Says which EGL device and Mesa are in use, and what to install if none works.",
            Command::Takes::JobSettings,
            {},
            doctor};
}

}  // namespace shadelab
