#pragma once

#include "renderer/base/files.hpp"
#include "renderer/figure/figure.hpp"
#include "renderer/figure/sheet.hpp"
#include "renderer/scene/scene.hpp"

namespace shadelab {

/// The scene of one cell, and the way back from its mistakes to the places in the figure that caused them.
class CellScene {
public:
    /// `files` are those beside the figure.
    CellScene(const Cell& cell, Files& files, const Limits& limits);

    /// The size that the scene gives its picture, if it does.
    [[nodiscard]] std::optional<dvec2> ownSize() const;

    /// The scene as `sheet` has it drawn. Throws a `Problem` that points into the figure.
    [[nodiscard]] Scene read(const Sheet& sheet) const;

    /// The files as the scene names them.
    [[nodiscard]] Files files() const;

    /// Runs `work` on the scene, and makes any `Problem` that it throws point into the figure.
    template <class Work>
    auto blamingFigure(const Work& work) const {
        try {
            return work();
        } catch (const Problem& problem) {
            throw placed(problem, false);
        }
    }

private:
    void load(const Node& scene);
    [[nodiscard]] Problem placed(Problem problem, bool fromReading) const;
    [[nodiscard]] Fault placed(const Fault& fault, bool causedByChanges) const;

    Files& files_;
    const Limits& limits_;
    std::string pointer_;   ///< Of the key `scene`.
    std::string fileName_;  ///< Empty for a scene in place.
    std::vector<Change> changes_;
    std::shared_ptr<const Json> original_;
    std::shared_ptr<Json> changed_;
};

}  // namespace shadelab
