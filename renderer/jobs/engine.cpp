#include "renderer/jobs/engine.hpp"

#include "renderer/figure/plan.hpp"
#include "renderer/grading/reference.hpp"
#include "renderer/jobs/task.hpp"

namespace shadelab {

Engine::Engine(std::string device)
    : deviceName_(std::move(device)),
      references_(std::make_unique<Cache<Reference>>(96 * Resources::mebibyte)),
      plans_(std::make_unique<Cache<FigurePlan>>(2 * Resources::mebibyte)) {}

Engine::~Engine() = default;

const gl::DeviceInfo& Engine::device() {
    if (!context_) context_ = std::make_unique<gl::Context>(deviceName_);
    return context_->info();
}

Resources& Engine::resources() {
    device();
    if (!resources_) resources_ = std::make_unique<Resources>();
    return *resources_;
}

Result Engine::run(const Job& job, const FileSource& source) {
    static const std::map<std::string, Result (*)(Task&)> kinds = {
        {"render", renderJob},   {"probe", probeJob},     {"compare", compareJob}, {"check", checkJob},
        {"outline", outlineJob}, {"grade", gradeJob},     {"audit", auditJob},     {"plan", planJob},
        {"cell", cellJob},       {"measure", measureJob}, {"typeset", typesetJob}};
    const std::unique_ptr<Engine, void (*)(Engine*)> trimAfterwards(this, [](Engine* engine) {
        engine->references_->trim();
        engine->plans_->trim();
        if (engine->resources_) engine->resources_->trim();
    });
    Task task{*this, job, source};
    Result result = kinds.at(job.kind)(task);
    result.warnings = task.warnings.all();
    return result;
}

}  // namespace shadelab
