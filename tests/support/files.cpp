#include "tests/support/files.hpp"

#include <fstream>
#include <sstream>

#include "renderer/base/digest.hpp"

namespace shadelab::test {

Path sourcePath(const std::string& relative) {
    return Path(SHADELAB_SOURCE) / relative;
}

Path sharedPath(const std::string& relative) {
    return Path(SHADELAB_SOURCE).parent_path() / "shared" / relative;
}

std::string slurp(const Path& path) {
    const std::ifstream file(path, std::ios::binary);
    if (!file) throw std::runtime_error("cannot read " + path.string());
    std::ostringstream bytes;
    bytes << file.rdbuf();
    return bytes.str();
}

std::string glbFile(std::string json, const std::string& buffer) {
    json.resize((json.size() + 3) / 4 * 4, ' ');
    const auto word = [](size_t number) { return std::string(bytesOf(std::vector{static_cast<uint32_t>(number)})); };
    const std::string chunks =
        word(json.size()) + "JSON" + json + word(buffer.size()) + std::string("BIN\0", 4) + buffer;
    return "glTF" + word(2) + word(12 + chunks.size()) + chunks;
}

Folder::Folder() {
    std::string pattern = std::filesystem::temp_directory_path() / "shadelab-test-XXXXXX";
    path_ = mkdtemp(pattern.data());
}

Folder::~Folder() {
    std::error_code ignored;
    remove_all(path_, ignored);
}

std::string Folder::write(const std::string& name, const std::string& bytes) const {
    create_directories((path_ / name).parent_path());
    std::ofstream(path_ / name, std::ios::binary) << bytes;
    return path_ / name;
}

}  // namespace shadelab::test
