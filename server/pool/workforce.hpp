#pragma once

#include "server/pool/pool.hpp"

namespace shadelab {

/// The workers that draw, and those that set the type of figures, which start with the first figure.
class Workforce {
public:
    explicit Workforce(const Settings& settings, WorkerKind kind = WorkerKind::Renderer)
        : settings_(settings), pool_(settings, kind) {}

    /// As `Pool::run`. A job of the kind "figure" is spread over the workers, and `files` is then called from several
    /// threads.
    Result run(const Job& job, const FileSource& files, const Turn& turn = {});

    Pool& pool() { return pool_; }
    Pool& typesetters();

private:
    Result makeFigure(const Job& job, const FileSource& files, const Turn& turn);

    const Settings settings_;
    Pool pool_;
    std::mutex mutex_;
    std::optional<Pool> typesetters_;
};

}  // namespace shadelab
