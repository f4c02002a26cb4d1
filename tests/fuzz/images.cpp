// An input is an image file, or the start of a MERL table.

#include <turbojpeg.h>

#include <memory>

#include "renderer/base/digest.hpp"
#include "renderer/image/decode.hpp"
#include "renderer/image/png_writer.hpp"
#include "renderer/shading/tables.hpp"
#include "tests/fuzz/target.hpp"

namespace shadelab::fuzz {
namespace {

constexpr Limits imageLimits{.texture = 256};
constexpr std::string_view merlStart("Z\0\0\0Z\0\0\0", 8);

/// Any other size is refused at once, and a fuzzer would never come upon this one.
void feedMerl(std::string bytes) {
    bytes.resize(12 + size_t{90} * 90 * 180 * 3 * sizeof(double));
    const vec4 first = fileTexels(Parameter::Kind::Merl, File("table", std::move(bytes)), false, imageLimits).at(0);
    require(first.r >= 0 && std::isfinite(first.r), "a reflectance is a number, and not below 0");
}

void feedImage(std::string_view input) {
    if (input.starts_with(merlStart)) return feedMerl(std::string(input));
    const File file("image", std::string(input));
    pngNotes(input);
    const Image image = decodeImage(file, imageLimits, &Limits::texture);
    require(std::min(image.width, image.height) >= 1 && std::max(image.width, image.height) <= imageLimits.texture,
            "an image's sides are within the limit");
    if (image.height == 1) fileTexels(Parameter::Kind::Ramp, file, true, imageLimits);
}

std::string jpegFile(const Image& image) {
    const std::unique_ptr<void, int (*)(void*)> encoder(tjInitCompress(), tjDestroy);
    unsigned long size = tjBufSize(image.width, image.height, TJSAMP_420);
    std::string bytes(size, '\0');
    auto* start = reinterpret_cast<unsigned char*>(bytes.data());
    tjCompress2(encoder.get(), image.samples.data(), image.width, 0, image.height, TJPF_RGB, &start, &size, TJSAMP_420,
                50, TJFLAG_NOREALLOC);
    return bytes.substr(0, size);
}

template <class Number>
std::string packed(const std::vector<Number>& numbers) {
    return std::string(bytesOf(numbers));
}

}  // namespace

bool isImageInput(std::string_view input) {
    return looksLikeImage(input) || input.starts_with(merlStart);
}

Target imageTarget() {
    const auto bmp = [](uint32_t bits, uint32_t colors) {
        return "BM" + packed<uint32_t>({0, 0, 54 + 4 * colors, 40, 2, 2, bits << 16 | 1, 0, 0, 0, 0, colors, 0}) +
               std::string(4 * colors + 16, '\1');
    };
    return {"image",
            feedImage,
            {"P3\n# a\n2 1\n15\n0 1 2 13 14 15\n", "P2 1 2 65535 0 65535", "P5 2 1 300\r\n\1\2\1\3", "P6 1 1 255\nabc",
             bmp(24, 0), bmp(8, 2), packed<uint16_t>({0, 2, 0, 0, 0, 0, 2, 1, 24}) + "abcdef",
             packed<uint16_t>({0, 10, 0, 0, 0, 0, 2, 2, 32}) + "\x83wxyz", encodePng(Image(3, 2, 4), {{"Source", "a"}}),
             jpegFile(Image(9, 9, 3)), packed<int32_t>({90, 90, 180}) + packed<double>({1500, -1})},
            {},
            "P2 P3 P5 P6 # 255 256 65535 tEXt zTXt PLTE tRNS \xFF\xFE"};
}

}  // namespace shadelab::fuzz
