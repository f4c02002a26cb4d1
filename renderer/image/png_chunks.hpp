#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab {

inline constexpr std::string_view pngSignature = "\x89PNG\r\n\x1A\n";

std::string bigEndian(uint32_t number);

void addChunk(std::string& png, std::string_view type, std::string_view data);

struct Chunk {
    std::string_view type;
    std::string_view data;
};

/// As many as are whole. Their checksums are not looked at.
std::vector<Chunk> chunksOf(std::string_view png);

}  // namespace shadelab
