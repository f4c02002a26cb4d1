#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "renderer/base/limits.hpp"
#include "renderer/base/problem.hpp"
#include "renderer/figure/label.hpp"
#include "renderer/format/node.hpp"

namespace shadelab {

/// A value for a path of the scene, and the places in the figure that gave the two.
struct Change {
    std::vector<std::string> steps;
    std::shared_ptr<const Json> value;
    std::string pathPointer;
    std::string valuePointer;
    bool written = true;  ///< The value stands there as it is, and is no blend of others.
};

/// One step of an axis, a panel, or what the figure says for all its cells.
struct Case {
    Label label{};
    std::vector<Change> changes{};
    std::optional<Node> content{};  ///< A record that may have `scene`, `plot` and the rest.
};

/// The cases that hold in one cell. Later ones win.
struct Cell {
    std::vector<const Case*> cases;

    /// The last `key` that is given, if any is.
    [[nodiscard]] std::optional<Node> find(std::string_view key) const;
};

/// A figure file, with its axes spelled out. An axis that it does not have has one empty case.
struct Figure {
    std::shared_ptr<const Json> document;
    Node root;
    Case common;
    std::vector<Case> columns;  ///< Or the panels.
    std::vector<Case> rows;
    std::vector<Case> frames;

    /// The cells of all frames count, line by line.
    [[nodiscard]] size_t cellCount() const { return columns.size() * rows.size() * frames.size(); }
    [[nodiscard]] Cell cell(size_t index) const;
};

/// Applies `changes`, each of the form `path=value`, and throws one `Problem` with all the mistakes that do not
/// depend on the scene.
Figure readFigure(std::string_view bytes, const std::vector<std::string>& changes, const Limits& limits);

/// The steps of `columns`, `rows`, `frames` or `curves`. Their cases are `panels` in the first two.
std::vector<Case> readAxis(const Node& axis, bool panels, const Limits& limits, Faults& faults);

/// The members of a `set`.
std::vector<Change> readChanges(const Node& set, const Limits& limits);

Case readCase(const Node& node, bool panel, const Limits& limits, Faults& faults);

/// Refuses text that is too long to be a label.
Label readLabel(const Node& node, Faults& faults, const std::optional<std::string>& value = {});

}  // namespace shadelab
