#pragma once

#include <memory>

#include "renderer/base/cache.hpp"
#include "renderer/geometry/edges.hpp"
#include "renderer/gl/program.hpp"
#include "renderer/gl/target.hpp"
#include "renderer/mesh_files/mesh_file.hpp"
#include "renderer/passes/fragment_list.hpp"
#include "renderer/passes/uploads.hpp"
#include "renderer/user/user_program.hpp"

namespace shadelab {

/// What a worker keeps from job to job. Every key names content, so no job can tell what came before it.
struct Resources {
    static constexpr size_t mebibyte = size_t{1} << 20;

    Cache<MeshFile> meshFiles{48 * mebibyte};
    Cache<GpuSurface> surfaces{64 * mebibyte};
    Cache<Edges> edges{16 * mebibyte};
    Cache<GpuTexture> textures{64 * mebibyte};
    Cache<gl::Table> tables{48 * mebibyte};
    Cache<UserMesh> userMeshes{32 * mebibyte};
    Cache<gl::Program> programs{48};
    Cache<UserProgram> userPrograms{8};
    gl::VertexArray noVertices = gl::makeVertexArray();

    /// Whether renderer/raster may stand in for the driver's rasteriser, since it gives the same pixels.
    bool listsFragments = rasterMatchesDriver();
    size_t listedTiles = 0;  ///< How often it has. The pixels cannot tell a test that.

    const gl::Target& target(const gl::TargetFormat& format);
    FragmentList& fragmentList(gl::Precision precision);

    /// Lets go of what is past the budgets. Call between jobs.
    void trim();

private:
    std::unique_ptr<gl::Target> target_;
    std::unique_ptr<FragmentList> fragmentList_;
};

/// What one job works with.
struct Workshop {
    Resources& resources;
    Files& files;
    const Limits& limits;
    Warnings& warnings;
};

}  // namespace shadelab
