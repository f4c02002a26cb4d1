#include "renderer/typeset/text.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fontconfig/fontconfig.h>
#include <pango/pangocairo.h>

#include "renderer/base/text.hpp"
#include "renderer/typeset/late.hpp"

namespace shadelab {
namespace {

constexpr const char* usualFamily = "DejaVu Sans";

std::shared_ptr<void> owned(void* object) {
    return {object, LATE(g_object_unref)};
}

PangoFontMap* fontMap() {
    PangoFontMap* map = LATE(pango_cairo_font_map_get_default)();
#ifdef SHADELAB_SANITIZED
    // Fontconfig links its parts by offsets, which LeakSanitizer cannot follow, so what it still holds looks lost.
    [[maybe_unused]] static const int atExit = std::atexit([] {
        LATE(pango_cairo_font_map_set_default)(nullptr);
        LATE(cairo_debug_reset_static_data)();
        LATE(FcFini)();
    });
#endif
    return map;
}

/// Pango keeps about 20 kB for each size of type that a font map has set, so every so often the map is a new one.
PangoContext* newContext() {
    constexpr unsigned contextsPerMap = 64;
    thread_local unsigned made = 0;
    if (++made % contextsPerMap == 0) LATE(pango_cairo_font_map_set_default)(nullptr);
    return LATE(pango_font_map_create_context)(fontMap());
}

void measure(Text& text) {
    auto* layout = static_cast<PangoLayout*>(text.layout.get());
    PangoRectangle ink{};
    PangoRectangle box{};
    LATE(pango_layout_get_extents)(layout, &ink, &box);
    // Accents that are piled up, and some scripts, reach beyond the font's own height.
    const dvec2 low = glm::min(ivec2(box.x, box.y), ink.width > 0 ? ivec2(ink.x, ink.y) : ivec2(box.x, box.y));
    const dvec2 high =
        glm::max(ivec2(box.x + box.width, box.y + box.height), ivec2(ink.x + ink.width, ink.y + ink.height));
    PangoLayoutIter* line = LATE(pango_layout_get_iter)(layout);
    for (text.lines = 1; LATE(pango_layout_iter_next_line)(line) != 0;) ++text.lines;
    text.descent = (high.y - LATE(pango_layout_iter_get_baseline)(line)) / PANGO_SCALE;
    LATE(pango_layout_iter_free)(line);
    text.corner = low / double{PANGO_SCALE};
    text.size = (high - low) / double{PANGO_SCALE};
}

}  // namespace

Typeface::Typeface(const std::string& family, Warnings& warnings)
    : families_(family + "," + usualFamily), context_(owned(newContext())), warnings_(warnings) {
    // Without hinting, text takes the same room at every scale and in every format.
    auto* context = static_cast<PangoContext*>(context_.get());
    cairo_font_options_t* options = LATE(cairo_font_options_create)();
    LATE(cairo_font_options_set_hint_style)(options, CAIRO_HINT_STYLE_NONE);
    LATE(cairo_font_options_set_hint_metrics)(options, CAIRO_HINT_METRICS_OFF);
    LATE(pango_cairo_context_set_font_options)(context, options);
    LATE(cairo_font_options_destroy)(options);
    LATE(pango_context_set_round_glyph_positions)(context, FALSE);
    if (LATE(pango_font_map_get_family)(fontMap(), family.c_str()) == nullptr) {
        warnings.add("the font " + quote(family) +
                     " is not installed, so another is used. fc-list shows what there is.");
    }
}

Text Typeface::set(const Label& label, const TextStyle& style, bool breakWords) const {
    if (label.empty()) return {};
    Text text{owned(LATE(pango_layout_new)(static_cast<PangoContext*>(context_.get())))};
    auto* layout = static_cast<PangoLayout*>(text.layout.get());
    PangoFontDescription* font = LATE(pango_font_description_new)();
    LATE(pango_font_description_set_family)(font, style.serif ? "DejaVu Serif,serif" : families_.c_str());
    LATE(pango_font_description_set_absolute_size)(font, std::max(style.size, 1.0) * PANGO_SCALE);
    LATE(pango_font_description_set_weight)(font, style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    LATE(pango_layout_set_font_description)(layout, font);
    LATE(pango_font_description_free)(font);
    LATE(pango_layout_set_alignment)(layout, PANGO_ALIGN_CENTER);
    LATE(pango_layout_set_wrap)(layout, breakWords ? PANGO_WRAP_WORD_CHAR : PANGO_WRAP_WORD);
    if (style.width > 0)
        LATE(pango_layout_set_width)(layout, static_cast<int>(std::min(style.width, 1e6) * PANGO_SCALE));
    LATE(pango_layout_set_markup)(layout, markupOf(label).c_str(), -1);
    measure(text);
    if (LATE(pango_layout_get_unknown_glyphs_count)(layout) > 0) {
        warnings_.add("no installed font has all the characters of " + quote(plainTextOf(label)) +
                      ". Install one for that script, such as fonts-noto-core or fonts-noto-cjk.");
    }
    return text;
}

std::vector<Text> Typeface::fit(const std::vector<Label>& labels, TextStyle style, int lines) const {
    const double smallest = 0.55 * style.size;
    for (const Label& label : labels) {
        const auto fits = [&] {
            const Text text = set(label, style, false);
            return text.size.x <= style.width + 0.5 && text.lines <= lines + std::ranges::count(label, '\n');
        };
        while (style.size > smallest && !fits()) style.size *= 0.95;
    }
    std::vector<Text> texts;
    texts.reserve(labels.size());
    for (const Label& label : labels) texts.push_back(set(label, style));
    return texts;
}

std::vector<Text> Typeface::fitAlike(std::vector<Label> labels, const TextStyle& style, int lines) const {
    double widest = 0;
    for (const Label& label : labels) widest = std::max(widest, set(label, {style.size, style.bold}).size.x);
    if (lines == 1 || 0.85 * widest <= style.width) return fit(labels, style, 1);
    const auto breaks = [](const Label& label) {
        return label.empty() || (label.find(" = ") != Label::npos && label.find('\n') == Label::npos);
    };
    if (!std::ranges::all_of(labels, breaks)) return fit(labels, style, lines);
    for (Label& label : labels) {
        if (!label.empty()) label[label.find(" = ")] = '\n';
    }
    return fit(labels, style, lines - 1);
}

TypesetterInfo startTypesetter() {
    Warnings ignored;
    std::ignore = Typeface(usualFamily, ignored).set("a", {12});
    TypesetterInfo info{fmt::format("Pango {}, Cairo {}", LATE(pango_version_string)(), LATE(cairo_version_string)()),
                        {}};
    FcStrList* folders = LATE(FcConfigGetFontDirs)(nullptr);
    while (const FcChar8* folder = LATE(FcStrListNext)(folders))
        info.fontFolders.emplace_back(reinterpret_cast<const char*>(folder));
    LATE(FcStrListDone)(folders);
    return info;
}

}  // namespace shadelab
