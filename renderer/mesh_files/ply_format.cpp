#include "renderer/mesh_files/ply_format.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "renderer/base/text.hpp"

namespace shadelab::ply {
namespace {

Scalar takeScalar(Lines& lines) {
    static const std::map<std::string_view, Scalar> scalars = {{"char", {1, false, true}},
                                                               {"int8", {1, false, true}},
                                                               {"uchar", {1}},
                                                               {"uint8", {1}},
                                                               {"short", {2, false, true}},
                                                               {"int16", {2, false, true}},
                                                               {"ushort", {2}},
                                                               {"uint16", {2}},
                                                               {"int", {4, false, true}},
                                                               {"int32", {4, false, true}},
                                                               {"uint", {4}},
                                                               {"uint32", {4}},
                                                               {"float", {4, true, true}},
                                                               {"float32", {4, true, true}},
                                                               {"double", {8, true, true}},
                                                               {"float64", {8, true, true}}};
    const std::string_view name = takeWord(lines.line);
    const auto found = scalars.find(name);
    if (found == scalars.end()) throw lines.error(quote(name) + " is no PLY type, such as float, int or uchar.");
    return found->second;
}

Property takeProperty(Lines& lines) {
    Property property;
    if (trim(lines.line).starts_with("list")) {
        takeWord(lines.line);
        property.countType = takeScalar(lines);
    }
    property.type = takeScalar(lines);
    property.name = lowercase(takeWord(lines.line));
    return property;
}

}  // namespace

Reader::Reader(const File& file) : file_(file) {
    constexpr std::string_view marker = "end_header";
    const std::string_view bytes = file.bytes;
    // A binary body must stay as it is, while a text may be in any encoding.
    const size_t rawEnd = bytes.find(marker);
    decoded_ = decodeText(rawEnd != std::string_view::npos ? bytes.substr(0, rawEnd + marker.size()) : bytes);
    const size_t end = decoded_.find(marker);
    if (end == std::string::npos)
        throw damagedFile(file.name, "its PLY header has no \"end_header\". Is it cut short?");

    Lines lines(file, std::string_view(decoded_).substr(0, end));
    while (lines.next()) readHeaderLine(lines);
    if (format_ != "ascii" && format_ != "binary_little_endian" && format_ != "binary_big_endian") {
        throw damagedFile(file.name, "its format is " + quote(format_) + ", not ascii or binary_little_endian.");
    }
    if (format_ == "ascii") decoded_ = decodeText(bytes);
    body_ = format_ == "ascii" ? std::string_view(decoded_).substr(end) : bytes.substr(std::min(rawEnd, bytes.size()));
    takeUntil(body_, '\n');
    for (const Element& element : elements) {
        if (element.count > body_.size() / std::max<size_t>(element.properties.size(), 1)) throw cutShort();
    }
}

void Reader::readHeaderLine(Lines& lines) {
    const std::string_view keyword = takeWord(lines.line);
    if (keyword == "format") {
        format_ = takeWord(lines.line);
    } else if (keyword == "comment" && takeWord(lines.line) == "TextureFile") {
        textureName = trim(lines.line);
    } else if (keyword == "element") {
        const std::string name = lowercase(takeWord(lines.line));
        const double count = lines.number(takeWord(lines.line), "the count of an element");
        if (count < 0) throw lines.error("the count of an element cannot be negative.");
        elements.push_back({name, static_cast<size_t>(std::min(count, 1e12)), {}});
    } else if (keyword == "property") {
        if (elements.empty()) throw lines.error("a property must follow an element.");
        elements.back().properties.push_back(takeProperty(lines));
    }
}

double Reader::take(const Scalar& type) {
    if (format_.starts_with('b')) return takeBinary(type);
    const std::string_view word = takeWord(body_);
    if (word.empty()) throw cutShort();
    if (const std::optional<double> number = parseNumber(word)) return *number;
    throw error("expected a number, but found " + quote(word) + ". Write decimals with a point.");
}

double Reader::takeBinary(const Scalar& type) {
    if (body_.size() < type.size) throw cutShort();
    const bool bigEndian = format_.starts_with("binary_b");
    uint64_t bits = 0;
    for (size_t i = 0; i < type.size; ++i)
        bits = bits << 8 | static_cast<uint8_t>(body_[bigEndian ? i : type.size - 1 - i]);
    body_.remove_prefix(type.size);
    if (type.isFloat)
        return type.size == 4 ? std::bit_cast<float>(static_cast<uint32_t>(bits)) : std::bit_cast<double>(bits);
    const double range = std::ldexp(1.0, static_cast<int>(8 * type.size));
    const auto value = static_cast<double>(bits);
    return type.isSigned && value >= range / 2 ? value - range : value;
}

size_t Reader::takeCount(const Scalar& type) {
    const double count = take(type);
    if (!(count >= 0) || count != std::floor(count))
        throw error("a list cannot have " + formatNumber(count) + " items.");
    if (count > static_cast<double>(body_.size())) throw cutShort();
    return static_cast<size_t>(count);
}

Problem Reader::error(const std::string& detail) const {
    if (format_.starts_with('b')) {
        return damagedFile(file_.name + ", byte " + std::to_string(file_.bytes.size() - body_.size()), detail);
    }
    const auto line = std::count(decoded_.data(), body_.data(), '\n') + 1;
    return damagedFile(file_.name + ", line " + std::to_string(line), detail);
}

Problem Reader::cutShort() const {
    return damagedFile(file_.name,
                       "it ends before all that its PLY header declares, so it is cut short. "
                       "Copy or export it again.");
}

}  // namespace shadelab::ply
