#pragma once

#include <memory>

#include "renderer/base/cache.hpp"
#include "renderer/base/files.hpp"
#include "renderer/gl/context.hpp"
#include "renderer/jobs/job.hpp"

namespace shadelab {

struct FigurePlan;
struct Reference;
struct Resources;

/// Runs jobs one at a time on one OpenGL context, which it starts when it first draws.
/// This is all that a worker needs of the renderer. A thread may use only one, since it has one current context.
class Engine {
public:
    /// `device` is as for `gl::Context`.
    explicit Engine(std::string device);
    ~Engine();

    /// Throws a `Problem` for bad input.
    Result run(const Job& job, const FileSource& source);

    /// These two start the context.
    const gl::DeviceInfo& device();
    Resources& resources();

    /// The references of tests, which a class's submissions share.
    Cache<Reference>& references() { return *references_; }

    Cache<FigurePlan>& plans() { return *plans_; }

private:
    std::string deviceName_;
    std::unique_ptr<gl::Context> context_;
    std::unique_ptr<Resources> resources_;
    std::unique_ptr<Cache<Reference>> references_;
    std::unique_ptr<Cache<FigurePlan>> plans_;
};

}  // namespace shadelab
