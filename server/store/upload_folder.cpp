#include "server/store/upload_folder.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include "server/system/descriptor.hpp"
#include "server/system/log.hpp"

namespace shadelab {
namespace {

/// Even the smallest file takes a block of the disk.
int64_t roomFor(int64_t size) {
    return std::max<int64_t>(size, 4096);
}

void forEachFile(const Path& folder, const std::function<void(const Path&, const struct stat&)>& visit) {
    std::error_code absent;
    for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) {
        if (struct stat status{}; stat(entry.path().c_str(), &status) == 0) visit(entry.path(), status);
    }
}

}  // namespace

double wallTime() {
    return Seconds(std::chrono::system_clock::now().time_since_epoch()).count();
}

UploadFolder::UploadFolder(const Settings& settings)
    : lasting_(Path(settings.data) / "assets"),
      temporary_(Path(settings.data) / "temporary"),
      limits_(settings.limits) {}

Path UploadFolder::find(const std::string& digest) const {
    // In this order, one that is being made lasting is not missed.
    for (const Path* folder : {&temporary_, &lasting_}) {
        if (std::error_code error; exists(*folder / digest, error)) return *folder / digest;
    }
    return {};
}

void UploadFolder::put(const std::string& digest, std::string_view bytes, Tenure tenure,
                       const std::function<void(int64_t)>& makeRoom) {
    const std::lock_guard lock(writing_);
    const Path known = find(digest);
    const Path target = (tenure == Tenure::Lasting ? lasting_ : temporary_) / digest;
    if ((known == target || tenure == Tenure::Temporary) && touch(digest)) return;
    const int64_t size = roomFor(std::ssize(bytes));
    if (known.empty()) makeRoom(size);
    const int64_t before = room();
    try {
        writeFile(target, bytes, Durability::OnDisk);
    } catch (const Problem& problem) {
        log::error(problem.detail);
        throw storeFull("the server cannot write to its --data folder, and its log says why.");
    }
    if (known.empty()) room_ = before + size;
    if (!known.empty() && known != target) unlink(known.c_str());
}

std::optional<std::string> UploadFolder::get(const std::string& digest) const {
    const Path path = find(digest);
    if (path.empty()) return std::nullopt;
    return readJobFile(path, std::string(uploadPrefix) + digest, limits_);
}

std::optional<int64_t> UploadFolder::touch(const std::string& digest) const {
    utimensat(AT_FDCWD, (temporary_ / digest).c_str(), nullptr, 0);
    struct stat status {};
    return stat(find(digest).c_str(), &status) == 0 ? std::optional(status.st_size) : std::nullopt;
}

bool UploadFolder::remove(const std::string& digest) {
    const std::lock_guard lock(writing_);
    const bool wasTemporary = unlink((temporary_ / digest).c_str()) == 0;
    const bool wasLasting = unlink((lasting_ / digest).c_str()) == 0;
    room_ = -1;
    return wasTemporary || wasLasting;
}

void UploadFolder::expire(double time) {
    const std::lock_guard lock(writing_);
    const double anHourAgo = wallTime() - 3600;
    for (const Path* folder : {&temporary_, &lasting_}) {
        forEachFile(*folder, [&](const Path& path, const struct stat& status) {
            const double touched = static_cast<double>(status.st_mtim.tv_sec) + 1e-9 * status.st_mtim.tv_nsec;
            const bool draft = path.extension() == ".part";
            if (draft ? touched < anHourAgo : folder == &temporary_ && touched < time) unlink(path.c_str());
        });
    }
    room_ = -1;
}

int64_t UploadFolder::room() {
    const int64_t known = room_;
    return known >= 0 ? known : recount();
}

int64_t UploadFolder::recount() {
    int64_t room = 0;
    for (const Path* folder : {&temporary_, &lasting_}) {
        forEachFile(*folder, [&](const Path&, const struct stat& status) { room += roomFor(status.st_size); });
    }
    return room_ = room;
}

}  // namespace shadelab
