#pragma once

#include "renderer/base/files.hpp"
#include "renderer/jobs/job.hpp"
#include "server/batch/envelope.hpp"
#include "server/store/server_files.hpp"

namespace shadelab {

/// Where an item is run.
struct ItemBench {
    const FileTable& batchFiles;
    const ServerFiles& serverFiles;
    std::function<Result(const Job&, const FileSource&)> run;
};

/// Gives what the item's own route would answer, or throws its `Problem`.
Result runItem(std::string_view text, const ItemBench& bench);

}  // namespace shadelab
