#include "renderer/mesh_files/mesh_source.hpp"

#include <algorithm>
#include <cmath>

#include "renderer/base/text.hpp"

namespace shadelab {

std::shared_ptr<const File> MeshSource::companion(const std::string& companionName) const {
    // Each name costs a request to whoever holds the files, and a copy of what it answers.
    constexpr size_t mostNames = 4096;
    if (result.companions.size() >= mostNames && !result.companions.contains(companionName)) {
        throw damagedFile(file.name, "it names more than 4096 other files. Merge its materials, and export it again.");
    }
    auto found = files.find(companionName);
    result.companions[companionName] = found ? found->digest() : "";
    return found;
}

std::optional<Texture> MeshSource::texture(const std::string& referrer, const std::string& reference) const {
    if (!withTextures) return std::nullopt;
    std::string path = reference;
    std::replace(path.begin(), path.end(), '\\', '/');
    auto image = companion(nameBeside(referrer, path));
    // Exporters often write the path that the image had on the artist's machine.
    if (!image) image = companion(nameBeside(referrer, baseName(path)));
    if (image) return Texture{.content = image};
    result.warnings.add(file.name + " needs the texture " + quote(reference) +
                        ", which is missing, so it is drawn without. Supply it beside the mesh.");
    return std::nullopt;
}

void MeshSource::checkTriangles(double triangles) const {
    if (triangles <= static_cast<double>(limits.triangles)) return;
    limits.check(&Limits::triangles, triangles, file.name + " has at least");
}

void MeshSource::checkVertices(double vertices) const {
    if (vertices <= 3 * static_cast<double>(limits.triangles)) return;
    limits.check(&Limits::triangles, std::ceil(vertices / 3), file.name + " has vertices for at least");
}

void MeshSource::beginSection(const std::shared_ptr<const Appearance>& appearance, size_t firstFace) const {
    auto& sections = result.sections;
    if (!sections.empty() && sections.back().firstFace == firstFace) sections.pop_back();
    if (sections.empty() || sections.back().appearance != appearance) {
        sections.push_back({firstFace, appearance});
    }
}

std::string takeName(std::string_view& line) {
    const std::string_view name = trim(line.substr(0, line.find(" # ")));
    line = {};
    return std::string(name.size() > 1 && name.starts_with('"') && name.ends_with('"') ? name.substr(1, name.size() - 2)
                                                                                       : name);
}

bool Lines::next() {
    if (rest_.empty()) return false;
    line = takeUntil(rest_, '\n');
    ++number_;
    return true;
}

Problem Lines::error(const std::string& detail) const {
    return damagedFile(file_.name + ", line " + std::to_string(number_), detail);
}

double Lines::number(std::string_view word, std::string_view what) const {
    const std::optional<double> number = parseNumber(word);
    if (number && std::isfinite(*number)) return *number;
    const std::string found = word.empty() ? "the end of the line" : quote(word);
    const bool comma = word.find(',') != std::string_view::npos;
    throw error("expected a number for " + std::string(what) + ", but found " + found + "." +
                (comma ? " Write decimals with a point, and put spaces between numbers." : " Export the file again."));
}

dvec3 Lines::takeVector(std::string_view what) {
    dvec3 vector;
    for (int axis = 0; axis < 3; ++axis) vector[axis] = number(takeWord(line), what);
    return vector;
}

vec3 Lines::takeNormal() {
    dvec3 normal;
    for (int axis = 0; axis < 3; ++axis) {
        const std::string_view word = takeWord(line);
        const bool unknown = word.find_first_of("nN#") != std::string_view::npos;  // nan, inf, and Windows' 1.#IND
        normal[axis] = unknown ? NAN : number(word, "a normal");
    }
    return unit(normal);
}

}  // namespace shadelab
