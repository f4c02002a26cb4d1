#include "server/cli/local_jobs.hpp"

#include <algorithm>
#include <atomic>
#include <future>

#include "server/cli/console.hpp"
#include "server/store/server_files.hpp"

namespace shadelab {

Argument setArgument() {
    return {"--set", Argument::Count::Any, "Changes a key of the scene, as in objects.0.material.shininess=8.",
            "PATH=VALUE"};
}

Job makeJob(const Invocation& invocation, const std::string& kind, const std::map<std::string, std::string>& inputs) {
    Job job{.kind = kind, .limits = invocation.settings.limits};
    for (const auto& [role, name] : inputs) job.inputs[role] = {name, readInput(name, job.limits)};
    if (!invocation.values.contains("set")) return job;
    for (const std::string& change : invocation.values.at("set")) job.options.emplace("set", change);
    return job;
}

LocalJobs::LocalJobs(const Invocation& invocation, size_t jobCount, WorkerKind kind)
    : settings_(invocation.settings), kind_(kind), uploads_(settings_) {
    settings_.workers = static_cast<int>(std::clamp<size_t>(jobCount, 1, settings_.workers));
    settings_.queue = settings_.workers;
}

Workforce& LocalJobs::workforce() {
    const std::lock_guard lock(mutex_);
    return workforce_ ? *workforce_ : workforce_.emplace(settings_, kind_);
}

std::string LocalJobs::read(const std::string& name) {
    if (name.starts_with(uploadPrefix)) {
        return namedUpload(name, [&](const std::string& digest) { return uploads_.get(digest); });
    }
    std::string path = name;
    if (std::error_code error; !exists(Path(path), error)) std::replace(path.begin(), path.end(), '\\', '/');
    std::string bytes = readJobFile(path, name, settings_.limits);
    const std::lock_guard lock(mutex_);
    read_.insert(Path(path).lexically_normal());
    return bytes;
}

std::set<Path> LocalJobs::filesRead() {
    const std::lock_guard lock(mutex_);
    return read_;
}

Result LocalJobs::run(const Job& job, const std::function<void(size_t, size_t)>& progress) {
    return workforce().run(job, [&](const std::string& name) { return read(name); },
                           {.standing = Standing::Admitted, .progress = progress});
}

ExitStatus LocalJobs::forEach(const std::vector<std::string>& names, const std::function<ExitStatus(size_t)>& work) {
    std::atomic<size_t> next = 0;
    std::atomic<size_t> done = 0;
    const auto takeTurns = [&] {
        ExitStatus worst = Done;
        for (size_t i = next++; i < names.size(); i = next++) {
            try {
                worst = std::max(worst, work(i));
            } catch (const Problem& problem) {
                if (stopsEveryJob(problem)) throw;
                worst = std::max(worst, reportFailure(names[i]));
            }
            showProgress(++done, names.size());
        }
        return worst;
    };
    std::vector<std::future<ExitStatus>> threads(settings_.workers);
    for (auto& thread : threads) thread = std::async(std::launch::async, takeTurns);
    ExitStatus worst = Done;
    for (auto& thread : threads) worst = std::max(worst, thread.get());
    return worst;
}

}  // namespace shadelab
