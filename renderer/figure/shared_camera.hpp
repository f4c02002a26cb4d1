#pragma once

#include <list>
#include <set>

#include "renderer/passes/placement.hpp"

namespace shadelab {

/// Where a framing camera is made to stand. It is trivially copyable, and travels between workers as its bytes.
struct Stance {
    dmat4 toEye;
    double height;  ///< Of an orthographic view.

    void applyTo(Camera& camera) const;
};

/// Frames the objects of many scenes together, so that they keep their sizes and places from cell to cell.
class SharedCamera {
public:
    /// `landmarks` are further points that must be in view. A scene that places its own camera takes no part.
    void add(size_t cell, Scene scene, const std::vector<dvec3>& landmarks, const Workshop& workshop);

    /// By cell. There are none if each scene would frame itself as all the others do.
    [[nodiscard]] std::map<size_t, Stance> stances() const;

private:
    std::list<Scene> scenes_;  ///< Those that `objects_` point into.
    std::vector<Placed> objects_;
    std::set<std::string> known_;
    std::map<size_t, Camera> cameras_;
    ivec2 size_{};
    bool alike_ = true;
};

}  // namespace shadelab
