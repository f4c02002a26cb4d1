#include "server/pool/worker_main.hpp"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/resource.h>

#include <csignal>

#include "renderer/jobs/engine.hpp"
#include "renderer/typeset/text.hpp"
#include "server/pool/protocol.hpp"
#include "server/pool/sandbox.hpp"
#include "server/system/heap.hpp"

namespace shadelab {
namespace {

void prepareProcess() {
    prctl(PR_SET_NAME, "shadelab-worker");
    // A parent that died before this line has closed the channel, which ends the worker too.
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // Ctrl-C and service managers signal every process of the service, which then finishes what it accepted.
    std::signal(SIGINT, SIG_IGN);
    std::signal(SIGTERM, SIG_IGN);
    const rlimit noCoreFile{0, 0};
    setrlimit(RLIMIT_CORE, &noCoreFile);
    useHugePages();
}

void limitMemory([[maybe_unused]] rlim_t bytes) {
#ifndef SHADELAB_SANITIZED  // sanitizers map terabytes
    const rlimit limit{bytes, bytes};
    setrlimit(RLIMIT_DATA, &limit);
#endif
}

/// The message that `work` makes, or one that tells how it failed.
template <class Work>
Message attempt(rlim_t mostMemory, const Work& work) {
    try {
        return work();
    } catch (const ChannelBroken&) {
        throw;
    } catch (const Problem& problem) {
        return encode(problem);
    } catch (const std::bad_alloc&) {
        return encode(Problem(422, "memory-limit",
                              fmt::format("the job needs more than a worker's {} bytes of memory. Use smaller meshes, "
                                          "textures or pictures, or raise --max-memory.",
                                          mostMemory)));
    } catch (const std::exception& error) {
        return encode(Problem(500, "internal-error", std::string("a fault in shadelab: ") + error.what()));
    }
}

void takeJobs(const Channel& channel) {
    const Message start = channel.receive();
    expect(start, "start", 4);
    const std::string& load = start[1];
    const std::string& device = start[2];
    const rlim_t mostMemory = std::stoull(start[3]);
    limitMemory(mostMemory);

    Engine engine(device);
    Allowances allowances{.ioctl = load == "opengl" && device != "software"};
    const auto greet = [&] {
        if (load == "opengl") return encode(engine.device());
        const TypesetterInfo typesetter = startTypesetter();
        allowances.readableFolders = typesetter.fontFolders;
        allowances.readableFolders.emplace_back("/usr/share");  // where links in those folders lead
        return encode(gl::DeviceInfo{typesetter.versions, "", {}});
    };
    const Message greeting = load.empty() ? Message() : attempt(mostMemory, greet);
    const std::string sandbox = enterSandbox(allowances);
    if (!greeting.empty()) channel.send(greeting);

    const FileSource fetch = [&](const std::string& name) {
        channel.send({"fetch", name});
        Message file = channel.receive();
        expect(file, "file", 2);
        return std::move(file[1]);
    };
    const auto answer = [&](const Job& job) {
        if (job.kind != inspectionJob) return engine.run(job, fetch);
        Result inspection = inspectProcess();
        inspection.extras["sandbox"] = sandbox;
        return inspection;
    };
    while (true) channel.send(attempt(mostMemory, [&] { return encode(answer(decodeJob(channel.receive()))); }));
}

}  // namespace

int workerMain() {
    prepareProcess();
    try {
        takeJobs(Channel(Descriptor(workerDescriptor), SIZE_MAX));
    } catch (const ChannelBroken&) {
        // The pool has no more use for this worker.
    }
    return 0;
}

}  // namespace shadelab
