#include "tests/support/process.hpp"

#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <csignal>
#include <fstream>
#include <thread>

#include "server/system/descriptor.hpp"

namespace shadelab::test {
namespace {

std::string statusField(pid_t process, const std::string& name) {
    std::ifstream status("/proc/" + std::to_string(process) + "/status");
    std::string word;
    while (status >> word && word != name) continue;
    return status >> word ? word : "";
}

std::vector<char*> pointersTo(const Words& words) {
    std::vector<char*> pointers(words.size() + 1, nullptr);
    for (size_t i = 0; i < words.size(); ++i) pointers[i] = const_cast<char*>(words[i].c_str());
    return pointers;
}

}  // namespace

Process::Process(const Words& command, const Launch& launch) {
    const Words paths = {streams_.write("in", launch.input), streams_.write("out", ""), streams_.write("err", "")};
    Words environment = launch.environment;
    for (char** entry = environ; *entry != nullptr; ++entry) {
        if (!std::string_view(*entry).starts_with("SHADELAB_")) environment.emplace_back(*entry);
    }
    const std::vector<char*> arguments = pointersTo(command);
    const std::vector<char*> variables = pointersTo(environment);
    const Path folder = launch.folder.empty() ? scratch_.path() : launch.folder;
    id_ = fork();
    if (id_ != 0) return;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (int stream = 0; stream < 3; ++stream) dup2(open(paths[stream].c_str(), O_RDWR | O_CLOEXEC), stream);
    if (chdir(folder.c_str()) == 0) execvpe(arguments[0], arguments.data(), variables.data());
    _exit(127);
}

Process::~Process() {
    if (id_ > 0) {
        kill(id_, SIGKILL);
        waitpid(id_, nullptr, 0);
    }
#ifdef SHADELAB_SANITIZED
    // A worker that a sanitizer stops is replaced, and a race stops nothing, so the test itself may see no sign.
    const std::string errors = errorsSoFar();
    for (const char* mark : {"Sanitizer:", "runtime error:"}) {
        if (errors.find(mark) != std::string::npos) ADD_FAILURE() << errors;
    }
#endif
}

std::vector<pid_t> Process::children() const {
    std::vector<pid_t> found;
    for (const auto& entry : std::filesystem::directory_iterator("/proc")) {
        const auto process = static_cast<pid_t>(std::strtol(entry.path().filename().c_str(), nullptr, 10));
        if (process > 0 && statusField(process, "PPid:") == std::to_string(id_) && isRunning(process))
            found.push_back(process);
    }
    return found;
}

Outcome Process::wait() {
    int status = 0;
    waitpid(std::exchange(id_, 0), &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), slurp(streams_ / "out"), errorsSoFar()};
}

Words program(Words arguments) {
    arguments.insert(arguments.begin(), SHADELAB_PROGRAM);
    return arguments;
}

Outcome runProgram(const Words& arguments, const Launch& launch) {
    return Process(program(arguments), launch).wait();
}

bool eventually(const std::function<bool()>& condition) {
    const auto deadline = after(Seconds(30));
    while (!condition()) {
        if (Clock::now() > deadline) return false;
        std::this_thread::sleep_for(Seconds(0.01));
    }
    return true;
}

bool isRunning(pid_t process) {
    const std::string state = statusField(process, "State:");
    return !state.empty() && state != "Z" && state != "X";
}

long residentKilobytes(pid_t process) {
    return std::stol(statusField(process, "VmRSS:"));
}

long openDescriptors(pid_t process) {
    return std::distance(std::filesystem::directory_iterator("/proc/" + std::to_string(process) + "/fd"), {});
}

}  // namespace shadelab::test
