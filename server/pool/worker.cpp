#include "server/pool/worker.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <csignal>

#include "server/pool/protocol.hpp"
#include "server/pool/worker_main.hpp"
#include "server/system/cpus.hpp"

namespace shadelab {
namespace {

Problem cannotStart(const std::string& why) {
    return {503, "no-worker", "cannot start a worker process: " + why + "."};
}

/// Only what finds libraries, drivers and fonts is handed down. That keeps secrets out of workers, and Mesa's many
/// switches from changing pictures.
std::vector<std::string> workerEnvironment(int workers, WorkerKind kind) {
    std::vector<std::string_view> kept = {
        "LD_LIBRARY_PATH=", "LIBGL_DRIVERS_PATH=", "__EGL_", "NVIDIA_", "ASAN_", "LSAN_", "TSAN_", "UBSAN_"};
    if (kind == WorkerKind::Typesetter)
        kept.insert(kept.end(), {"HOME=", "XDG_DATA_", "XDG_CONFIG_HOME=", "XDG_CACHE_HOME=", "FONTCONFIG_"});
    const int threads = std::min(usableCpus() / workers, 8);
    std::vector<std::string> variables = {"MESA_SHADER_CACHE_DISABLE=true", "EGL_LOG_LEVEL=fatal",
                                          "LP_NUM_THREADS=" + std::to_string(threads > 1 ? threads : 0)};
    for (char** entry = environ; *entry != nullptr; ++entry) {
        const std::string_view variable = *entry;
        if (std::any_of(kept.begin(), kept.end(), [&](auto start) { return variable.starts_with(start); })) {
            variables.emplace_back(variable);
        }
    }
    return variables;
}

std::vector<char*> pointersTo(std::vector<std::string>& strings) {
    std::vector<char*> pointers(strings.size() + 1, nullptr);
    std::transform(strings.begin(), strings.end(), pointers.begin(), [](std::string& text) { return text.data(); });
    return pointers;
}

pid_t spawnWorker(const Settings& settings, WorkerKind kind, const Descriptor& theirs) {
    pid_t process = 0;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, *theirs, workerDescriptor);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_addclosefrom_np(&actions, workerDescriptor + 1);
    std::vector<std::string> arguments = {"shadelab", workerArgument};
    std::vector<std::string> variables = workerEnvironment(settings.workers, kind);
    // This name holds even after an upgrade has replaced the program's file.
    errno = posix_spawn(&process, "/proc/self/exe", &actions, nullptr, pointersTo(arguments).data(),
                        pointersTo(variables).data());
    const std::string failure = errno != 0 ? lastError() : "";
    posix_spawn_file_actions_destroy(&actions);
    if (!failure.empty()) throw cannotStart(failure);
    return process;
}

pid_t forkWorker(const Descriptor& theirs) {
    const pid_t process = fork();
    if (process < 0) throw cannotStart(lastError());
    if (process > 0) return process;
    dup2(*theirs, workerDescriptor);
    closefrom(workerDescriptor + 1);
    _exit(workerMain());
}

/// Starts this same program as a worker, and gives our end of its socket.
Descriptor start(const Settings& settings, WorkerKind kind, pid_t& process) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) throw cannotStart(lastError());
    Descriptor ours(ends[0]);
    const Descriptor theirs(ends[1]);
    process = kind == WorkerKind::ForkedDecoder ? forkWorker(theirs) : spawnWorker(settings, kind, theirs);
    return ours;
}

Message fileMessage(const FileSource& files, const std::string& name) {
    try {
        Message message = {"file"};
        message.push_back(files(name));
        return message;
    } catch (const Problem& problem) {
        return encode(problem);
    }
}

}  // namespace

Worker::Worker(const Settings& settings, WorkerKind kind)
    : channel_(start(settings, kind, process_), settings.maxMemory), idle_(kind >= WorkerKind::Decoder) {
    try {
        const std::string load = kind == WorkerKind::Renderer     ? "opengl"
                                 : kind == WorkerKind::Typesetter ? "fonts"
                                                                  : "";
        channel_.send({"start", load, settings.device, std::to_string(settings.maxMemory)});
    } catch (const ChannelBroken&) {
        throw cannotStart("it " + bury());
    }
}

Worker::~Worker() {
    bury();
}

gl::DeviceInfo Worker::awaitReady() {
    if (idle_) return {};
    const auto deadline = after(Seconds(60));
    try {
        gl::DeviceInfo device = decodeDevice(channel_.receive([&] {
            if (Clock::now() > deadline) throw cannotStart("its libraries did not load within a minute");
        }));
        idle_ = true;
        return device;
    } catch (const ChannelBroken&) {
        throw cannotStart("it " + bury() + " while its libraries were loading");
    }
}

Result Worker::run(const Job& job, const FileSource& files, const Channel::Watch& watch) {
    idle_ = false;
    channel_.send(encode(job), watch);
    Message answer = channel_.receive(watch);
    while (answer.size() == 2 && answer[0] == "fetch") {
        channel_.send(fileMessage(files, answer[1]), watch);
        watch();
        answer = channel_.receive(watch);
    }
    try {
        Result result = decodeResult(std::move(answer));
        idle_ = true;
        return result;
    } catch (const Problem& problem) {
        // After these two the driver's state cannot be trusted.
        idle_ = problem.status < 500 && problem.code != "memory-limit";
        throw;
    }
}

std::string Worker::bury() {
    if (process_ <= 0) return "has ended";
    int status = 0;
    kill(process_, SIGKILL);
    waitpid(std::exchange(process_, 0), &status, 0);
    if (WIFSIGNALED(status)) return "was ended by signal " + std::to_string(WTERMSIG(status));
    return "exited with status " + std::to_string(WEXITSTATUS(status));
}

}  // namespace shadelab
