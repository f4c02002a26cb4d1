#include "server/cli/local_grader.hpp"

#include "renderer/base/text.hpp"
#include "server/cli/console.hpp"
#include "server/system/folders.hpp"

namespace shadelab {

Path assignmentFile(const Invocation& invocation) {
    const Path named = invocation.one("ASSIGNMENT");
    return isFolder(named) ? named / "assignment.json" : named;
}

Grader localGrader(const Invocation& invocation, LocalJobs& jobs) {
    const std::string name = assignmentFile(invocation);
    const Limits& limits = invocation.settings.limits;
    return {{name, readInput(name, limits)},
            [&](const std::string& file) { return jobs.read(file); },
            limits,
            [&](const Job& job, const FileSource& files) { return jobs.workforce().run(job, files); }};
}

HandedIn handedIn(const Path& path, const Limits& limits) {
    if (std::error_code error; !exists(path, error))
        throw usageError("there is no submission " + quote(path.string()) + ".");
    const Path folder = isFolder(path) ? path : path.parent_path();
    HandedIn work{.read = [=](const std::string& name) { return readJobFile(folder / name, name, limits); }};
    if (!isFolder(path)) return {{path.filename()}, work.read};
    for (const Path& name : filesUnder(folder, {})) {
        if (std::error_code error; is_regular_file(symlink_status(folder / name, error))) work.names.push_back(name);
    }
    return work;
}

}  // namespace shadelab
