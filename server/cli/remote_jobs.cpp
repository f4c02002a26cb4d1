#include "server/cli/remote_jobs.hpp"

#include <array>
#include <nlohmann/json.hpp>
#include <thread>

#include "renderer/base/digest.hpp"
#include "renderer/base/text.hpp"
#include "renderer/format/option.hpp"
#include "server/cli/console.hpp"

namespace shadelab {
namespace {

/// Well within a server's usual limits.
constexpr size_t itemsInBatch = 20'000;
constexpr size_t bytesInBatch = 16 << 20;

/// Two people who send the same jobs must not share a batch, since whoever finishes first deletes it.
std::string whoAsks(const Invocation& invocation) {
    std::array<char, 256> host{};
    gethostname(host.data(), host.size() - 1);
    std::error_code error;
    return oneLine({host.data(), getuid(), std::filesystem::current_path(error).string(), invocation.values});
}

}  // namespace

std::vector<Argument> withServerArguments(std::vector<Argument> arguments) {
    arguments.push_back({"--server", Argument::Count::Optional,
                         "Runs on that server, uploading the files that are needed. The same command resumes.", "URL"});
    arguments.push_back({"--token", Argument::Count::Optional, "The server's token. Or set SHADELAB_TOKEN.", "TOKEN"});
    return arguments;
}

RemoteJobs::RemoteJobs(const Invocation& invocation)
    : invocation_(invocation),
      remote_(invocation.one("server"), invocation.has("token") ? invocation.one("token") : invocation.settings.token),
      uploader_(remote_, invocation.settings) {
    remote_.ask("GET", "/v1/schema?format=assignment");  // a wrong address or token is then told once, and at once
}

Record RemoteJobs::itemFor(const Job& job) {
    const auto& [role, document] = *job.inputs.begin();
    const std::vector<std::string> changes = job.optionValues("set");
    Record item = {{role, document.name}, {"files", uploader_.sendAll(document, changes)}, {"set", changes}};
    for (const std::string& format : job.optionValues("format")) item["format"] = format;
    for (const char* axis : {"x", "y"}) {
        for (const std::string& place : job.optionValues(axis)) {
            item["probe"].push_back(readOption(place, types::integer(-Type::largest), axis).get<int64_t>());
        }
    }
    return item;
}

void RemoteJobs::guarded(const std::string& name, const std::function<void()>& step) {
    try {
        step();
    } catch (const Problem& problem) {
        if (problem.code == "no-server" || problem.code == "store-unavailable") throw;
        unwritten_ = unwritten_ || problem.code == "cannot-write";
        worst_ = std::max(worst_, reportFailure(name));
    }
}

std::vector<RemoteJobs::Batch> RemoteJobs::describeAll(const std::vector<std::string>& names, const Steps& steps) {
    std::vector<Batch> batches;
    for (size_t i = 0; i < names.size(); ++i) {
        guarded(names[i], [&] {
            const std::string line = oneLine(steps.describe(i)) + "\n";
            if (batches.empty() || batches.back().jobs.size() == itemsInBatch ||
                batches.back().lines.size() + line.size() > bytesInBatch) {
                batches.emplace_back();
            }
            batches.back().lines += line;
            batches.back().jobs.push_back(i);
        });
        showProgress(i + 1, names.size(), " sent");
    }
    return batches;
}

void RemoteJobs::submit(Batch& batch) {
    const std::string key = sha256(whoAsks(invocation_) + sha256(batch.lines) + std::to_string(batch.jobs[0]));
    const Record accepted = Record::parse(remote_.ask("POST", "/v1/batches", batch.lines, {{"Idempotency-Key", key}}));
    batch.path = "/v1/batches/" + accepted.at("id").get<std::string>();
    batch.lines = {};
}

Result RemoteJobs::fetch(const Batch& batch, const Record& item, const std::string& output) {
    if (item.contains("error")) throw problemOf(item["error"]);
    Result result{item.at("content_type"), "", item.at("warnings")};
    if (std::error_code error; output != "-" && file_size(Path(output), error) == item.at("bytes")) {
        result.bytes = readInput(output, {});
    }
    if (sha256(result.bytes) != item.at("sha256")) {
        result.bytes = remote_.ask("GET", batch.path + "/items/" + item.at("index").dump());
    }
    if (sha256(result.bytes) == item.at("sha256")) return result;
    throw Problem(503, "no-server", "a result was damaged on its way from the server. Run the command again.");
}

void RemoteJobs::awaitMore(const Batch& batch, size_t total, Seconds& wait) {
    const Record status = Record::parse(remote_.ask("GET", batch.path));
    if (tellAt_ && Clock::now() > *tellAt_) {
        tell("shadelab: the server has the work. If this command is stopped, running it again resumes.\n");
        tellAt_.reset();
    }
    if (std::exchange(trouble_, status.value("waiting", "")).empty() && !trouble_.empty()) {
        reportWarnings("", {"the batch waits, since " + printable(trouble_)});
    }
    showProgress(doneBefore_ + status.at("succeeded").get<size_t>() + status.at("failed").get<size_t>(), total);
    std::this_thread::sleep_for(wait);
    wait = std::min(1.5 * wait, Seconds(0.5));
}

void RemoteJobs::collect(const Batch& batch, const std::vector<std::string>& names, const Steps& steps) {
    Seconds wait(0.01);
    for (size_t next = 0; next < batch.jobs.size();) {
        const Record page = Record::parse(remote_.ask("GET", batch.path + "/items?offset=" + std::to_string(next)));
        bool pending = page.at("items").empty();
        for (const Record& item : page["items"]) {
            pending = item.at("state") == "pending";
            if (pending) break;
            const size_t job = batch.jobs.at(next++);
            guarded(names[job],
                    [&] { steps.take(job, fetch(batch, item, steps.outputs.empty() ? "" : steps.outputs[job])); });
        }
        pending ? awaitMore(batch, names.size(), wait) : showProgress(doneBefore_ + next, names.size());
    }
    doneBefore_ += batch.jobs.size();
}

ExitStatus RemoteJobs::forEach(const std::vector<std::string>& names, const Steps& steps) {
    std::vector<Batch> batches = describeAll(names, steps);
    unwritten_ = false;
    for (Batch& batch : batches) submit(batch);
    tellAt_ = after(Seconds(5));
    for (const Batch& batch : batches) collect(batch, names, steps);
    showProgress(names.size(), names.size());
    for (const Batch& batch : batches) {
        try {
            if (!unwritten_) remote_.ask("DELETE", batch.path);
        } catch (const Problem&) {  // it will expire
        }
    }
    return worst_;
}

}  // namespace shadelab
