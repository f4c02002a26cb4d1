#include "renderer/image/gif_writer.hpp"

#include <gif_lib.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <stdexcept>
#include <utility>

#include "renderer/image/palette.hpp"

namespace shadelab {
namespace {

constexpr uint8_t clearIndex = 255;

int appendToGif(GifFileType* gif, const GifByteType* bytes, int size) {
    try {
        static_cast<std::string*>(gif->UserData)->append(reinterpret_cast<const char*>(bytes), size);
        return size;
    } catch (const std::bad_alloc&) {
        return 0;
    }
}

void checkGif(int status) {
    if (status != GIF_OK) throw std::bad_alloc();
}

void putScreen(GifFileType* gif, const Image& image, const Palette& palette, bool repeats) {
    std::array<GifColorType, 256> colors{};
    std::ranges::transform(palette.colors(), colors.begin(), [](const Rgb& color) {
        return GifColorType{color[0], color[1], color[2]};
    });
    const ColorMapObject map{256, 8, false, colors.data()};
    EGifSetGifVersion(gif, true);
    checkGif(EGifPutScreenDesc(gif, image.width, image.height, 8, clearIndex, &map));
    if (!repeats) return;
    checkGif(EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE));
    checkGif(EGifPutExtensionBlock(gif, 11, "NETSCAPE2.0"));
    checkGif(EGifPutExtensionBlock(gif, 3, "\1\0\0"));
    checkGif(EGifPutExtensionTrailer(gif));
}

}  // namespace

std::string encodeGif(size_t count, const std::function<Image(size_t)>& frame, const Playback& playback) {
    constexpr size_t mostCounted = 16;
    Palette palette;
    const size_t counted = std::min(count, mostCounted);
    for (size_t i = 0; i < counted; ++i) palette.count(frame(i * (count - 1) / std::max<size_t>(counted - 1, 1)));
    palette.choose(clearIndex);

    std::string bytes;
    std::unique_ptr<GifFileType, void (*)(GifFileType*)> gif(EGifOpen(&bytes, appendToGif, nullptr),
                                                             [](GifFileType* open) { EGifCloseFile(open, nullptr); });
    if (!gif) throw std::bad_alloc();
    std::vector<uint8_t> shown;
    for (size_t i = 0; i < playback.order.size(); ++i) {
        const Image image = frame(playback.order[i]);
        if (i == 0) putScreen(gif.get(), image, palette, playback.repeats && count > 1);
        std::vector<uint8_t> pixels = palette.indexes(image, clearIndex);
        // What has not changed shows through from the frame before, unless the ground must.
        const bool opaque = image.channels == 3;
        const std::vector<uint8_t> before = std::exchange(shown, pixels);
        for (size_t at = 0; opaque && at < before.size(); ++at)
            pixels[at] = pixels[at] == before[at] ? clearIndex : pixels[at];

        // Delays are whole hundredths of a second, so each makes up for the rounding of those before it.
        const auto start = [&](size_t step) {
            return static_cast<int>(std::lround(100 * static_cast<double>(step) / playback.fps));
        };
        const GraphicsControlBlock control{opaque ? DISPOSE_DO_NOT : DISPOSE_BACKGROUND, false, start(i + 1) - start(i),
                                           clearIndex};
        std::array<GifByteType, 4> extension{};
        checkGif(EGifPutExtension(gif.get(), GRAPHICS_EXT_FUNC_CODE,
                                  static_cast<int>(EGifGCBToExtension(&control, extension.data())), extension.data()));
        checkGif(EGifPutImageDesc(gif.get(), 0, 0, image.width, image.height, false, nullptr));
        checkGif(EGifPutLine(gif.get(), pixels.data(), static_cast<int>(pixels.size())));
    }
    gif.reset();
    return bytes;
}

}  // namespace shadelab
