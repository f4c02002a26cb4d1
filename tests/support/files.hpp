#pragma once

#include <filesystem>
#include <string>

namespace shadelab::test {

using Path = std::filesystem::path;

/// A file or folder of the source tree.
Path sourcePath(const std::string& relative);

/// Other people's meshes and images, which are kept in a folder `shared` beside the checkout and not in it.
Path sharedPath(const std::string& relative);

#define SKIP_WITHOUT_SHARED_DATA() \
    if (!exists(sharedPath("data"))) GTEST_SKIP() << "the third-party test data is not beside this checkout"

std::string slurp(const Path& path);

/// A glTF document and its buffer, whose size is a multiple of four, as one GLB file.
std::string glbFile(std::string json, const std::string& buffer);

/// An empty folder that goes with this object.
class Folder {
public:
    Folder();
    ~Folder();
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;

    [[nodiscard]] const Path& path() const { return path_; }
    std::string operator/(const std::string& name) const { return path_ / name; }

    /// Gives the file's path.
    std::string write(const std::string& name, const std::string& bytes) const;

private:
    Path path_;
};

}  // namespace shadelab::test
