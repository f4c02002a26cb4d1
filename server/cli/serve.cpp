// The two commands that run until they are told to stop.

#include <fmt/format.h>
#include <poll.h>
#include <sys/signalfd.h>

#include <csignal>

#include "renderer/base/text.hpp"
#include "renderer/base/version.hpp"
#include "server/cli/console.hpp"
#include "server/http/listener.hpp"
#include "server/http/routes.hpp"
#include "server/pool/worker_main.hpp"
#include "server/system/folders.hpp"
#include "server/system/log.hpp"

namespace shadelab {
namespace {

/// Gives a descriptor that becomes readable when the service is told to stop. Call before any thread starts.
Descriptor beginService(const Settings& settings) {
    if (!settings.assets.empty() && !isFolder(settings.assets)) {
        throw usageError("--assets " + quote(settings.assets) + " is not a folder.");
    }
    log::start(settings.logLevel, settings.logFormat);
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    return Descriptor(signalfd(-1, &signals, SFD_CLOEXEC));
}

void announce(const Settings& settings, Pool& pool, const std::string& doing, const log::Fields& fields = {}) {
    if (pool.run({.kind = inspectionJob}, {}, {Standing::Admitted}).extras["program"] != "blocked") {
        log::warning("this kernel offers no seccomp, so workers run users' shaders without a full sandbox.");
    }
    log::info(fmt::format("shadelab {} is {} with {} workers on {}", version, doing, settings.workers,
                          pool.device().renderer),
              fields);
}

ExitStatus serve(const Invocation& invocation) {
    const Settings& settings = invocation.settings;
    const Descriptor stop = beginService(settings);
    http::Listener listener(settings);
    const auto store = openStore(settings);
    Workforce workforce(settings);
    if (!listener.loopbackOnly() && settings.token.empty()) {
        log::warning("ANYONE WHO CAN REACH THIS PORT CAN USE THE SERVICE. Set --token, or listen on 127.0.0.1.");
    }
    announce(settings, workforce.pool(), "listening on " + listener.url(), {{"url", listener.url()}});

    BatchRunner runner(settings, *store, workforce);
    http::Metrics metrics;
    http::ResultCache results(settings.maxCached);
    const http::Backend backend{settings, workforce, *store, runner, metrics, results};
    http::Service service{settings, std::bind_front(http::route, std::cref(backend)),
                          std::bind_front(http::finishAnswer, std::cref(backend))};
    listener.serve(service, *stop);
    return Done;
}

ExitStatus takeItems(const Invocation& invocation) {
    Settings settings = invocation.settings;
    settings.runsBatches = true;
    if (settings.store.empty() && !isFolder(settings.data)) {
        throw usageError(
            "a worker needs a store to share. Give --store redis://HOST, or the --data folder of a server "
            "on this machine.");
    }
    const Descriptor stop = beginService(settings);
    const auto store = openStore(settings);
    Workforce workforce(settings);
    announce(settings, workforce.pool(), "taking batch items");
    const BatchRunner runner(settings, *store, workforce);
    while (waitFor(*stop, POLLIN, after(Seconds(3600))) == 0) continue;
    log::info("stopping: handing back the items that have begun");
    return Done;
}

}  // namespace

Command serveCommand() {
    return {"serve", "Runs the HTTP service until SIGTERM or Ctrl-C.", Command::Takes::AllSettings, {}, serve};
}

Command workerCommand() {
    return {"worker",
            "Takes batch items from a shared store until SIGTERM or Ctrl-C.",
            Command::Takes::StoreSettings,
            {},
            takeItems};
}

}  // namespace shadelab
