// PNG (ISO/IEC 15948) around ISA-L's deflate, which is many times faster than the zlib that the PNG libraries use.

#include "renderer/image/png_writer.hpp"

#include <isa-l/igzip_lib.h>

#include <algorithm>
#include <memory>
#include <stdexcept>
#include "renderer/image/png_chunks.hpp"

namespace shadelab {
namespace {

/// Each row as its difference from the row above, which suits smooth shading and vectorises.
void filterUp(const Image& image, int y, uint8_t* __restrict filtered) {
    constexpr uint8_t up = 2;
    *filtered++ = up;
    const size_t size = image.rowSize();
    const uint8_t* row = image.at(0, y);
    if (y == 0) {
        std::copy_n(row, size, filtered);
        return;
    }
    const uint8_t* above = image.at(0, y - 1);
    for (size_t i = 0; i < size; ++i) filtered[i] = row[i] - above[i];
}

/// Level 0 takes any match of four bytes, and in smooth shading a distant one costs more than the bytes themselves.
constexpr uint64_t windowBits = 8;

/// Level 0 has one Huffman code for all pictures. Filtered shading is mostly differences of a level or so, and runs.
isal_hufftables codesForShading() {
    const auto counts = std::make_unique<isal_huff_histogram>();
    for (uint64_t byte = 0; byte < 256; ++byte) {
        const uint64_t size = std::min(byte, 256 - byte);
        counts->lit_len_histogram[byte] = 60 + 200'000 / (2 + 2 * size * size);
    }
    for (uint64_t length = 1; length < ISAL_DEF_LIT_LEN_SYMBOLS - 256; ++length) {
        counts->lit_len_histogram[256 + length] = 1000 + 60'000 / (1 + length);
    }
    counts->lit_len_histogram[ISAL_DEF_LIT_LEN_SYMBOLS - 1] = 20'000;  // the longest match
    for (uint64_t code = 0; code < ISAL_DEF_DIST_SYMBOLS; ++code)
        counts->dist_histogram[code] = code < 2 * windowBits ? 30 : 1;
    isal_hufftables codes{};
    isal_create_hufftables(&codes, counts.get());
    return codes;
}

void addPixels(std::string& png, const Image& image) {
    constexpr size_t bandSize = size_t{256} << 10;  // stays in the processor's cache between filter and deflate
    const size_t filteredSize = image.rowSize() + 1;
    const int bandRows = static_cast<int>(std::max<size_t>(bandSize / filteredSize, 1));
    std::vector<uint8_t> band(bandRows * filteredSize);
    std::string deflated(bandSize, '\0');

    const auto stream = std::make_unique<isal_zstream>();
    isal_deflate_init(stream.get());
    stream->gzip_flag = IGZIP_ZLIB;
    stream->hist_bits = windowBits;
    // Level 0 only. At level 1, ISA-L 2.30's bytes depend on where in memory its buffers lie, about once in 2,000 runs.
    static isal_hufftables codes = codesForShading();
    isal_deflate_set_hufftables(stream.get(), &codes, IGZIP_HUFFTABLE_CUSTOM);
    for (int top = 0; top < image.height; top += bandRows) {
        const int rows = std::min(bandRows, image.height - top);
        for (int row = 0; row < rows; ++row) filterUp(image, top + row, &band[row * filteredSize]);
        stream->next_in = band.data();
        stream->avail_in = static_cast<uint32_t>(rows * filteredSize);
        stream->end_of_stream = top + rows == image.height ? 1 : 0;
        do {
            stream->next_out = reinterpret_cast<uint8_t*>(deflated.data());
            stream->avail_out = static_cast<uint32_t>(deflated.size());
            if (isal_deflate(stream.get()) != COMP_OK) throw std::runtime_error("deflate failed");
            const size_t produced = deflated.size() - stream->avail_out;
            if (produced > 0) addChunk(png, "IDAT", {deflated.data(), produced});
        } while (stream->avail_in > 0 || (stream->end_of_stream != 0 && stream->internal_state.state != ZSTATE_END));
    }
}

}  // namespace

std::string encodePng(const Image& image, const std::map<std::string, std::string>& notes) {
    constexpr char depth = 8;
    const char colorType = image.channels == 4 ? 6 : 2;
    std::string png(pngSignature);
    addChunk(png, "IHDR", bigEndian(image.width) + bigEndian(image.height) + std::string{depth, colorType, 0, 0, 0});
    for (const auto& [keyword, text] : notes) addChunk(png, "tEXt", std::string(keyword).append(1, '\0').append(text));
    addPixels(png, image);
    addChunk(png, "IEND", "");
    return png;
}

}  // namespace shadelab
