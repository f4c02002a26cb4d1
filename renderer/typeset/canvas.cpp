#include "renderer/typeset/canvas.hpp"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <pango/pangocairo.h>

#include <numbers>

#include "renderer/base/version.hpp"
#include "renderer/typeset/late.hpp"

namespace shadelab {
namespace {

/// A unit is a CSS pixel, and PDF counts in points.
constexpr double pointsPerUnit = 0.75;

cairo_status_t append(void* bytes, const unsigned char* more, unsigned size) {
    try {
        static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(more), size);
        return CAIRO_STATUS_SUCCESS;
    } catch (const std::bad_alloc&) {
        return CAIRO_STATUS_NO_MEMORY;
    }
}

cairo_surface_t* makePages(FigureFormat format, dvec2 size, double scale, const std::string& title,
                           std::string* bytes) {
    if (format == FigureFormat::Svg) {
        cairo_surface_t* svg = LATE(cairo_svg_surface_create_for_stream)(append, bytes, size.x, size.y);
        LATE(cairo_svg_surface_set_document_unit)(svg, CAIRO_SVG_UNIT_PX);
        return svg;
    }
    if (format == FigureFormat::Pdf) {
        cairo_surface_t* pdf =
            LATE(cairo_pdf_surface_create_for_stream)(append, bytes, size.x * pointsPerUnit, size.y * pointsPerUnit);
        const auto describe = LATE(cairo_pdf_surface_set_metadata);
        if (!title.empty()) describe(pdf, CAIRO_PDF_METADATA_TITLE, title.c_str());
        describe(pdf, CAIRO_PDF_METADATA_CREATOR, (std::string("shadelab ") + version).c_str());
        describe(pdf, CAIRO_PDF_METADATA_CREATE_DATE, "");  // equal figures give equal bytes
        return pdf;
    }
    const ivec2 pixels = glm::round(size * scale);
    return LATE(cairo_image_surface_create)(CAIRO_FORMAT_ARGB32, pixels.x, pixels.y);
}

/// Cairo's pixels are words of alpha, red, green and blue, with the colours multiplied by alpha.
uint32_t* wordsOf(cairo_surface_t* surface) {
    LATE(cairo_surface_flush)(surface);
    auto* words = reinterpret_cast<uint32_t*>(LATE(cairo_image_surface_get_data)(surface));
    if (words == nullptr) throw std::bad_alloc();
    return words;
}

}  // namespace

Canvas::Canvas(FigureFormat format, dvec2 size, double scale, const std::string& title) : format_(format) {
    cairo_surface_t* pages = makePages(format, size, scale, title, bytes_.get());
    cairo_.reset(LATE(cairo_create)(pages), LATE(cairo_destroy));
    LATE(cairo_surface_destroy)(pages);
    check();
    const double factor = format == FigureFormat::Svg ? 1 : format == FigureFormat::Pdf ? pointsPerUnit : scale;
    LATE(cairo_scale)(cairo_.get(), factor, factor);
    LATE(cairo_set_line_join)(cairo_.get(), CAIRO_LINE_JOIN_ROUND);
    LATE(cairo_set_line_cap)(cairo_.get(), CAIRO_LINE_CAP_ROUND);
}

void Canvas::check() const {
    const cairo_status_t status = LATE(cairo_status)(cairo_.get());
    if (status == CAIRO_STATUS_NO_MEMORY || status == CAIRO_STATUS_INVALID_SIZE) throw std::bad_alloc();
    if (status != CAIRO_STATUS_SUCCESS)
        throw std::runtime_error(std::string("Cairo: ") + LATE(cairo_status_to_string)(status));
}

void Canvas::trace(const std::vector<dvec2>& points) {
    LATE(cairo_new_path)(cairo_.get());
    for (const dvec2& point : points) LATE(cairo_line_to)(cairo_.get(), point.x, point.y);
}

void Canvas::use(const Pen& pen) {
    std::vector<double> dashes = pen.dashes;
    for (double& length : dashes) length *= pen.width;
    LATE(cairo_set_source_rgba)(cairo_.get(), pen.color.r, pen.color.g, pen.color.b, pen.color.a);
    LATE(cairo_set_line_width)(cairo_.get(), pen.width);
    LATE(cairo_set_dash)(cairo_.get(), dashes.data(), static_cast<int>(dashes.size()), 0);
}

void Canvas::stroke(const std::vector<dvec2>& points, const Pen& pen) {
    trace(points);
    use(pen);
    LATE(cairo_stroke)(cairo_.get());
}

void Canvas::fill(const std::vector<dvec2>& points, const dvec4& color) {
    trace(points);
    use({color, 1});
    LATE(cairo_fill)(cairo_.get());
}

void Canvas::fillPage(const dvec4& color) {
    use({color, 1});
    if (color.a > 0) LATE(cairo_paint)(cairo_.get());
}

void Canvas::write(const Text& text, dvec2 at, dvec2 anchor, const dvec4& color, bool upwards) {
    if (!text.layout) return;
    cairo_t* cairo = cairo_.get();
    LATE(cairo_save)(cairo);
    LATE(cairo_translate)(cairo, at.x, at.y);
    if (upwards) LATE(cairo_rotate)(cairo, -std::numbers::pi / 2);
    trace({-anchor * text.size - text.corner});
    use({color, 1});
    // As outlines, glyphs owe nothing to the machine's settings for smoothing. A PDF needs them as text.
    if (format_ == FigureFormat::Pdf || format_ == FigureFormat::Svg) {
        LATE(pango_cairo_show_layout)(cairo, static_cast<PangoLayout*>(text.layout.get()));
    } else {
        LATE(pango_cairo_layout_path)(cairo, static_cast<PangoLayout*>(text.layout.get()));
        LATE(cairo_fill)(cairo);
    }
    LATE(cairo_restore)(cairo);
}

void Canvas::halo(const Text& text, dvec2 at, dvec2 anchor, const Pen& pen) {
    if (!text.layout) return;
    trace({at - anchor * text.size - text.corner});
    LATE(pango_cairo_layout_path)(cairo_.get(), static_cast<PangoLayout*>(text.layout.get()));
    use(pen);
    LATE(cairo_stroke)(cairo_.get());
}

void Canvas::show(const Image& image, const Rectangle& place) {
    const std::shared_ptr<cairo_surface_t> surface(
        LATE(cairo_image_surface_create)(CAIRO_FORMAT_ARGB32, image.width, image.height), LATE(cairo_surface_destroy));
    uint32_t* word = wordsOf(surface.get());
    for (size_t i = 0; i < image.samples.size(); i += 4) {
        const uint32_t alpha = image.samples[i + 3];
        const auto covered = [&](int c) { return (image.samples[i + c] * alpha + 127) / 255; };
        *word++ = alpha << 24 | covered(0) << 16 | covered(1) << 8 | covered(2);
    }
    LATE(cairo_surface_mark_dirty)(surface.get());
    cairo_t* cairo = cairo_.get();
    LATE(cairo_save)(cairo);
    LATE(cairo_translate)(cairo, place.corner.x, place.corner.y);
    LATE(cairo_scale)(cairo, place.size.x / image.width, place.size.y / image.height);
    // Rounding errors in the matrix must not turn a copy into a resampling.
    cairo_matrix_t matrix{};
    LATE(cairo_get_matrix)(cairo, &matrix);
    for (double* number : {&matrix.xx, &matrix.yy, &matrix.x0, &matrix.y0}) {
        if (std::abs(*number - std::round(*number)) < 1e-6 &&
            (*number > 0.5 || number == &matrix.x0 || number == &matrix.y0))
            *number = std::round(*number);
    }
    LATE(cairo_set_matrix)(cairo, &matrix);
    LATE(cairo_set_source_surface)(cairo, surface.get(), 0, 0);
    LATE(cairo_paint)(cairo);
    LATE(cairo_restore)(cairo);
}

void Canvas::clip(const Rectangle& rectangle) {
    LATE(cairo_save)(cairo_.get());
    trace({rectangle.at(0, 0), rectangle.at(1, 0), rectangle.at(1, 1), rectangle.at(0, 1)});
    LATE(cairo_clip)(cairo_.get());
}

void Canvas::unclip() {
    LATE(cairo_restore)(cairo_.get());
}

Image Canvas::endPage(int channels) {
    check();
    if (format_ == FigureFormat::Pdf) LATE(cairo_show_page)(cairo_.get());
    if (format_ == FigureFormat::Pdf || format_ == FigureFormat::Svg) return {};
    cairo_surface_t* surface = LATE(cairo_get_target)(cairo_.get());
    Image image(LATE(cairo_image_surface_get_width)(surface), LATE(cairo_image_surface_get_height)(surface), channels);
    uint32_t* word = wordsOf(surface);
    for (size_t i = 0; i < image.samples.size(); i += channels, ++word) {
        const uint32_t alpha = *word >> 24;
        for (int c = 0; c < 3 && alpha > 0; ++c) {
            const uint32_t covered = *word >> (16 - 8 * c) & 255;
            image.samples[i + c] = static_cast<uint8_t>(alpha == 255 ? covered : (covered * 255 + alpha / 2) / alpha);
        }
        if (channels == 4) image.samples[i + 3] = static_cast<uint8_t>(alpha);
        *word = 0;
    }
    LATE(cairo_surface_mark_dirty)(surface);
    return image;
}

std::string Canvas::finish() {
    check();
    cairo_surface_t* surface = LATE(cairo_get_target)(cairo_.get());
    LATE(cairo_surface_finish)(surface);
    if (LATE(cairo_surface_status)(surface) != CAIRO_STATUS_SUCCESS)
        throw std::runtime_error("Cairo could not finish the document");
    return std::move(*bytes_);
}

}  // namespace shadelab
