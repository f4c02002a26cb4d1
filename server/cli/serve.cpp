#include <fmt/format.h>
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

/// A descriptor that becomes readable when the service is told to stop. Call before any thread starts.
Descriptor catchStopSignals() {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    return Descriptor(signalfd(-1, &signals, SFD_CLOEXEC));
}

ExitStatus serve(const Invocation& invocation) {
    const Settings& settings = invocation.settings;
    if (!settings.assets.empty() && !isFolder(settings.assets)) {
        throw usageError("--assets " + quote(settings.assets) + " is not a folder.");
    }
    log::start(settings.logLevel);
    const Descriptor stop = catchStopSignals();
    http::Listener listener(settings);
    Workforce workforce(settings);
    Pool& pool = workforce.pool();
    AssetStore uploads(settings);
    const http::Backend backend{settings, workforce, uploads};
    http::Service service{settings, [&](const http::Request& request) { return route(backend, request); }};

    if (pool.run({.kind = inspectionJob}, {}).extras["program"] != "blocked") {
        log::warning("this kernel offers no seccomp, so workers run users' shaders without a full sandbox.");
    }
    if (!listener.loopbackOnly() && settings.token.empty()) {
        log::warning("ANYONE WHO CAN REACH THIS PORT CAN USE THE SERVICE. Set --token, or listen on 127.0.0.1.");
    }
    log::info(fmt::format("shadelab {} with {} workers on {}, listening on {}", version, settings.workers,
                          pool.device().renderer, listener.url()));
    listener.serve(service, *stop);
    return Done;
}

}  // namespace

Command serveCommand() {
    return {"serve", "Runs the HTTP service until SIGTERM or Ctrl-C.", Command::Takes::AllSettings, {}, serve};
}

}  // namespace shadelab
