// The chunks acTL, fcTL and fdAT of the PNG specification, third edition.

#include "renderer/image/animated_png.hpp"

#include <algorithm>
#include <cmath>

#include "renderer/image/png_chunks.hpp"

namespace shadelab {

std::string animatedPng(const std::vector<std::string>& frames, const Playback& playback) {
    std::string png(pngSignature);
    const std::vector<Chunk> first = chunksOf(frames.at(0));
    for (auto chunk = first.begin(); chunk->type != "IDAT"; ++chunk) addChunk(png, chunk->type, chunk->data);
    addChunk(png, "acTL", bigEndian(playback.order.size()) + bigEndian(playback.repeats ? 0 : 1));

    const std::string wholePicture = std::string(first[0].data.substr(0, 8)) + bigEndian(0) + bigEndian(0);
    const std::string delay = bigEndian(1000U << 16 | static_cast<uint32_t>(std::lround(1000 * playback.fps)));
    const std::string keepAndReplace(2, '\0');
    uint32_t sequence = 0;
    for (const size_t& frame : playback.order) {
        addChunk(png, "fcTL", bigEndian(sequence++).append(wholePicture).append(delay).append(keepAndReplace));
        for (const Chunk& chunk : chunksOf(frames.at(frame))) {
            if (chunk.type != "IDAT") continue;
            if (&frame == playback.order.data()) {
                addChunk(png, "IDAT", chunk.data);
            } else {
                addChunk(png, "fdAT", bigEndian(sequence++).append(chunk.data));
            }
        }
    }
    addChunk(png, "IEND", "");
    return png;
}

std::vector<std::string> framesOfPng(std::string_view png) {
    const std::vector<Chunk> chunks = chunksOf(png);
    std::string opening(pngSignature);
    std::vector<std::string> frames;
    for (const Chunk& chunk : chunks) {
        // A header is a few dozen bytes, and copying a large one into every frame would be a way to take memory.
        constexpr size_t longestOpening = 4096;
        if (chunk.type == "fcTL" && opening.size() <= longestOpening) {
            frames.push_back(opening);
        } else if (frames.empty()) {
            if (chunk.type != "acTL") addChunk(opening, chunk.type, chunk.data);
        } else if (chunk.type == "IDAT" || (chunk.type == "fdAT" && chunk.data.size() >= 4)) {
            addChunk(frames.back(), "IDAT", chunk.data.substr(chunk.type == "fdAT" ? 4 : 0));
        }
    }
    if (frames.empty() || chunks.back().type != "IEND") return {std::string(png)};
    for (std::string& frame : frames) addChunk(frame, "IEND", "");
    return frames;
}

}  // namespace shadelab
