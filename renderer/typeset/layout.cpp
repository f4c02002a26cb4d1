#include "renderer/typeset/layout.hpp"

#include <algorithm>
#include <span>

namespace shadelab {
namespace {

dvec2 largestOf(std::span<const Text> texts) {
    dvec2 size(0);
    for (const Text& text : texts) size = glm::max(size, text.size);
    return size;
}

/// On a 16:9 slide that the figure fills, this is about 20 points.
double usualFontSize(const Sheet& sheet) {
    const dvec2 grid = (sheet.cell + sheet.gap) * dvec2(sheet.across, sheet.rowLabels.size());
    return std::max(std::max(grid.x, 1.15 * grid.y * 16 / 9) / 46, 13.0);
}

/// Works down the page, with x measured from the left of the first cell until the width is known.
class Composer {
public:
    Composer(const Sheet& sheet, const Typeface& typeface)
        : sheet_(sheet),
          typeface_(typeface),
          em_(sheet.fontSize > 0 ? sheet.fontSize : usualFontSize(sheet)),
          cell_(dvec2(sheet.cellPixels()) / sheet.scale),
          signs_(typeface.fit(sheet.signs, {1.8 * em_, false, 4 * em_}, 1)) {
        const double widestSign = largestOf(signs_).x;
        step_ = snapped(cell_.x + std::max(sheet.gap, widestSign > 0 ? widestSign + 0.6 * em_ : 0));
        width_ = step_ * static_cast<double>(sheet.across - 1) + cell_.x;
        for (size_t i = 0; i < sheet.cells(); i += sheet.across) {
            if (signs_[i].layout) signRoom_ = step_ - cell_.x;
        }
    }

    Layout compose() {
        const double margin = 0.6 * em_;
        const std::vector<Text> rowLabels = typeface_.fitAlike(
            sheet_.rowLabels, {em_, false, 7.5 * em_}, std::clamp(static_cast<int>(cell_.y / (1.25 * em_)), 1, 3));
        const double rowRoom = signRoom_ + (largestOf(rowLabels).x > 0 ? largestOf(rowLabels).x + 0.5 * em_ : 0);
        const double lines = static_cast<double>(sheet_.rowLabels.size());
        const Text rowTitle = typeface_.fit({sheet_.rowTitle}, {em_, true, lines * cell_.y}, 2)[0];
        const double left = rowRoom + (rowTitle.layout ? rowTitle.size.y + 0.4 * em_ : 0);
        const double room = std::max(left + width_, 14 * em_);

        const double middle = (width_ - left) / 2;
        y_ = margin;
        double widest = addHeading(sheet_.title, {1.25 * em_, true, room}, middle, 0.5 * em_);
        const std::vector<Text> frameLabels = typeface_.fit(sheet_.frameLabels, {em_, false, room}, 1);
        for (const Text& text : frameLabels) layout_.frameLabels.push_back({text, {middle, y_}, {0.5, 0}});
        if (largestOf(frameLabels).y > 0) y_ += largestOf(frameLabels).y + 0.4 * em_;
        addHeading(sheet_.columnTitle, {em_, true, width_}, width_ / 2, 0.2 * em_);
        addCells(rowLabels);
        layout_.texts.push_back({rowTitle, {-left, (layout_.cells[0].corner.y + y_) / 2}, {0.5, 0}, false, true});
        if (!sheet_.caption.empty()) {
            const Text caption = typeface_.set(sheet_.caption, {0.9 * em_, false, room});
            layout_.texts.push_back({caption, {middle, y_ + 0.6 * em_}, {0.5, 0}, true});
            y_ += 0.6 * em_ + caption.size.y;
            widest = std::max(widest, caption.size.x);
        }
        widest = std::max({widest, largestOf(frameLabels).x, left + width_});
        return finish(snapped(margin + widest / 2 - middle), {widest + 2 * margin, y_ + margin});
    }

private:
    [[nodiscard]] double snapped(double length) const { return std::ceil(length * sheet_.scale - 1e-6) / sheet_.scale; }

    /// Gives its width.
    double addHeading(const Label& label, const TextStyle& style, double middle, double spaceBelow) {
        const Text text = typeface_.fit({label}, style, 2)[0];
        layout_.texts.push_back({text, {middle, y_}, {0.5, 0}});
        if (text.layout) y_ += text.size.y + spaceBelow;
        return text.size.x;
    }

    void addCells(const std::vector<Text>& rowLabels) {
        const std::vector<Text> labels =
            typeface_.fitAlike(sheet_.cellLabels, {em_, false, std::min(cell_.x, step_ - 0.5 * em_)}, 2);
        for (size_t first = 0; first < sheet_.cells(); first += sheet_.across) {
            const auto line = std::span(labels).subspan(first, std::min(sheet_.across, sheet_.cells() - first));
            double ascent = 0;
            double descent = 0;
            for (const Text& label : line) {
                ascent = std::max(ascent, label.size.y - label.descent);
                descent = std::max(descent, label.descent);
            }
            if (first > 0) y_ += sheet_.gap + (ascent > 0 ? 0.4 * em_ : 0);
            const double baseline = y_ + ascent;
            // A row's label may be taller than its cells.
            const Text& rowLabel = rowLabels[first / sheet_.across];
            const double spare = std::max(rowLabel.size.y - cell_.y, 0.0) / 2;
            y_ = snapped(y_ + (ascent > 0 ? ascent + descent + 0.25 * em_ : 0) + spare);
            for (size_t i = 0; i < line.size(); ++i) {
                const Rectangle& cell =
                    layout_.cells.emplace_back(Rectangle{{step_ * static_cast<double>(i), y_}, cell_});
                layout_.texts.push_back({line[i], {cell.at(0.5, 0).x, baseline + line[i].descent}, {0.5, 1}});
                layout_.texts.push_back(
                    {signs_[first + i], cell.at(0, 0.5) - dvec2((step_ - cell_.x) / 2, 0), {0.5, 0.5}});
            }
            layout_.texts.push_back({rowLabel, {-signRoom_ - 0.5 * em_, y_ + cell_.y / 2}, {1, 0.5}});
            y_ += cell_.y + spare;
        }
    }

    Layout finish(double shift, dvec2 size) {
        for (Rectangle& cell : layout_.cells) cell.corner.x += shift;
        for (PlacedText& text : layout_.texts) text.at.x += shift;
        for (PlacedText& text : layout_.frameLabels) text.at.x += shift;
        layout_.size = {snapped(size.x), snapped(size.y)};
        layout_.fontSize = em_;
        return std::move(layout_);
    }

    const Sheet& sheet_;
    const Typeface& typeface_;
    double em_;
    dvec2 cell_;
    std::vector<Text> signs_;
    double step_ = 0;      ///< From one cell to the next.
    double width_ = 0;     ///< Of a line of cells.
    double signRoom_ = 0;  ///< Before the first cell of a line.
    double y_ = 0;
    Layout layout_;
};

}  // namespace

Layout layOut(const Sheet& sheet, const Typeface& typeface) {
    return Composer(sheet, typeface).compose();
}

}  // namespace shadelab
