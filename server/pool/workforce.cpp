#include "server/pool/workforce.hpp"

#include "server/figures/figure_maker.hpp"

namespace shadelab {

Result Workforce::run(const Job& job, const FileSource& files, const Turn& turn) {
    return job.kind == "figure" ? makeFigure(job, files, turn) : pool_.run(job, files, turn);
}

Pool& Workforce::typesetters() {
    const std::lock_guard lock(mutex_);
    if (typesetters_) return *typesetters_;
    Settings few = settings_;
    few.workers = (settings_.workers + 1) / 2;  // setting type is the smaller part of a figure
    return typesetters_.emplace(few, WorkerKind::Typesetter);
}

Result Workforce::makeFigure(const Job& job, const FileSource& files, const Turn& turn) {
    std::mutex mutex;
    const auto runOn = [&](Pool& pool, const Job& step, Standing standing) {
        Timing timing;
        const auto abandoned = [&] {
            const std::lock_guard lock(mutex);
            return turn.abandoned && turn.abandoned();
        };
        Result result = pool.run(step, files, {standing, abandoned, &timing});
        const std::lock_guard lock(mutex);
        if (turn.timing != nullptr) *turn.timing += timing;
        return result;
    };
    const Standing later = std::max(turn.standing, Standing::Admitted);
    const FigureMaker maker{[&](const Job& step) { return runOn(pool_, step, turn.standing); },
                            [&](const Job& step) { return runOn(pool_, step, later); },
                            [&](const Job& step) { return runOn(typesetters(), step, later); }, settings_.workers,
                            turn.progress};
    return maker.make(job);
}

}  // namespace shadelab
