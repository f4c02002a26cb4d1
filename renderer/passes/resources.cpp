#include "renderer/passes/resources.hpp"

namespace shadelab {

const gl::Target& Resources::target(const gl::TargetFormat& format) {
    if (!target_ || target_->format() != format) {
        target_.reset();  // first, so that the two are never held at once
        target_ = std::make_unique<gl::Target>(format);
    }
    return *target_;
}

FragmentList& Resources::fragmentList(gl::Precision precision) {
    if (!fragmentList_ || fragmentList_->precision() != precision)
        fragmentList_ = std::make_unique<FragmentList>(precision);
    return *fragmentList_;
}

void Resources::trim() {
    meshFiles.trim();
    surfaces.trim();
    edges.trim();
    textures.trim();
    tables.trim();
    userMeshes.trim();
    programs.trim();
    userPrograms.trim();
}

}  // namespace shadelab
