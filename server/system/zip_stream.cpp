// PKWARE's APPNOTE.TXT 6.3, sections 4.3.7, 4.3.12, 4.3.14 to 4.3.16 and 4.5.3.

#include "server/system/zip_stream.hpp"

#include <zlib.h>

#include <algorithm>
#include <initializer_list>

#include "renderer/base/problem.hpp"

namespace shadelab {
namespace {

constexpr uint64_t mostInShort = 0xFFFF;
constexpr uint64_t mostInLong = 0xFFFFFFFF;
constexpr uint64_t zip64Version = 45;

struct Field {
    int size;
    uint64_t value;
};

std::string littleEndian(std::initializer_list<Field> fields) {
    std::string bytes;
    for (const Field& field : fields) {
        for (int i = 0; i < field.size; ++i) bytes += static_cast<char>(field.value >> 8 * i);
    }
    return bytes;
}

uint64_t numberIn(std::string_view lowestFirst) {
    uint64_t value = 0;
    for (size_t i = lowestFirst.size(); i-- > 0;) value = value << 8 | static_cast<unsigned char>(lowestFirst[i]);
    return value;
}

}  // namespace

void ZipStream::write(std::string_view bytes) {
    written_ += bytes.size();
    sink_(bytes);
}

void ZipStream::Measure::add(std::string_view bytes) {
    size += bytes.size();
    if (!bytes.empty()) crc = crc32_z(crc, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

void ZipStream::add(const std::string& name, std::string_view bytes) {
    Measure measure;
    measure.add(bytes);
    add(name, measure, [&](const Sink& sink) { sink(bytes); });
}

void ZipStream::add(const std::string& name, const Measure& measure, const std::function<void(const Sink&)>& produce) {
    constexpr uint64_t utf8Names = 1 << 11;
    constexpr uint64_t firstOf1980 = 1 << 5 | 1;
    constexpr uint64_t madeOnUnix = 3 << 8 | zip64Version;
    constexpr uint64_t readableFile = uint64_t{0100644} << 16;
    const bool far = written_ >= mostInLong;
    const std::string common = littleEndian({{2, far ? zip64Version : 20},
                                             {2, utf8Names},
                                             {2, 0},
                                             {2, 0},
                                             {2, firstOf1980},
                                             {4, measure.crc},
                                             {4, measure.size},
                                             {4, measure.size},
                                             {2, name.size()}});
    const std::string farOffset = far ? littleEndian({{2, 1}, {2, 8}, {8, written_}}) : "";
    contents_ +=
        "PK\1\2" + littleEndian({{2, madeOnUnix}}) + common +
        littleEndian(
            {{2, farOffset.size()}, {2, 0}, {2, 0}, {2, 0}, {4, readableFile}, {4, std::min(written_, mostInLong)}}) +
        name + farOffset;
    ++count_;
    write("PK\3\4" + common + littleEndian({{2, 0}}) + name);
    produce([&](std::string_view bytes) { write(bytes); });
}

void ZipStream::finish() {
    const uint64_t start = written_;
    const uint64_t size = contents_.size();
    write(contents_);
    if (count_ >= mostInShort || written_ >= mostInLong) {
        const uint64_t record = written_;
        write("PK\6\6" + littleEndian({{8, 44},
                                       {2, zip64Version},
                                       {2, zip64Version},
                                       {4, 0},
                                       {4, 0},
                                       {8, count_},
                                       {8, count_},
                                       {8, size},
                                       {8, start}}));
        write("PK\6\7" + littleEndian({{4, 0}, {8, record}, {4, 1}}));
    }
    const uint64_t count = std::min(count_, mostInShort);
    write("PK\5\6" + littleEndian({{2, 0},
                                   {2, 0},
                                   {2, count},
                                   {2, count},
                                   {4, std::min(size, mostInLong)},
                                   {4, std::min(start, mostInLong)},
                                   {2, 0}}));
}

std::vector<std::string_view> filesOfZipStream(std::string_view zip) {
    const auto damaged = [] { return Problem(500, "internal-error", "the ZIP of frames is damaged or cut short."); };
    const auto take = [&](size_t size) {
        if (size > zip.size()) throw damaged();
        const std::string_view taken = zip.substr(0, size);
        zip.remove_prefix(size);
        return taken;
    };
    std::vector<std::string_view> files;
    while (zip.starts_with("PK\3\4")) {
        const std::string_view header = take(30);
        take(numberIn(header.substr(26, 2)) + numberIn(header.substr(28, 2)));
        ZipStream::Measure measure;
        measure.add(files.emplace_back(take(numberIn(header.substr(18, 4)))));
        if (measure.crc != numberIn(header.substr(14, 4))) throw damaged();
    }
    if (!zip.starts_with(files.empty() ? "PK\5\6" : "PK\1\2")) throw damaged();
    return files;
}

void ZipLength::add(const std::string& name, uint64_t size) {
    contents_ += 46 + name.size() + (files_ >= mostInLong ? 12 : 0);
    files_ += 30 + name.size() + size;
    ++count_;
}

uint64_t ZipLength::total() const {
    const bool zip64 = count_ >= mostInShort || files_ + contents_ >= mostInLong;
    return files_ + contents_ + (zip64 ? 56 + 20 : 0) + 22;
}

}  // namespace shadelab
