#include "renderer/image/png_chunks.hpp"

#include <isa-l/crc.h>

namespace shadelab {

std::string bigEndian(uint32_t number) {
    return {static_cast<char>(number >> 24), static_cast<char>(number >> 16), static_cast<char>(number >> 8),
            static_cast<char>(number)};
}

void addChunk(std::string& png, std::string_view type, std::string_view data) {
    png += bigEndian(static_cast<uint32_t>(data.size()));
    const size_t start = png.size();
    png.append(type).append(data);
    png += bigEndian(crc32_gzip_refl(0, reinterpret_cast<const uint8_t*>(&png[start]), png.size() - start));
}

std::vector<Chunk> chunksOf(std::string_view png) {
    constexpr size_t framing = 12;
    std::vector<Chunk> chunks;
    if (!png.starts_with(pngSignature)) return chunks;
    for (png.remove_prefix(pngSignature.size()); png.size() >= framing;) {
        size_t size = 0;
        for (const char byte : png.substr(0, 4)) size = size << 8 | static_cast<uint8_t>(byte);
        if (size > png.size() - framing) break;
        chunks.push_back({png.substr(4, 4), png.substr(8, size)});
        png.remove_prefix(framing + size);
    }
    return chunks;
}

}  // namespace shadelab
