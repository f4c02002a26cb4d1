#include "renderer/base/problem.hpp"

#include <algorithm>
#include <utility>

namespace shadelab {
namespace {

// A mistake repeated in every vertex of a mesh must not make an answer as large as the mesh.
constexpr size_t mostFaults = 100;
constexpr size_t mostWarnings = 16;

}  // namespace

Problem::Problem(int status, std::string code, std::string detail, std::vector<Fault> errors)
    : status(status), code(std::move(code)), detail(std::move(detail)), errors(std::move(errors)) {}

Problem Problem::at(const std::string& pointer) const {
    Problem placed = *this;
    if (placed.errors.empty()) placed.errors.push_back({pointer, detail});
    return placed;
}

Problem damagedFile(const std::string& place, const std::string& detail) {
    return {422, "invalid-file", place + ": " + detail};
}

void Faults::add(const std::string& pointer, std::string detail) {
    if (full()) return;
    const std::string prefix = pointer + "/";
    const bool known = std::ranges::any_of(
        faults_, [&](const Fault& fault) { return fault.pointer == pointer || fault.pointer.starts_with(prefix); });
    if (!known) addAlways(pointer, std::move(detail));
}

void Faults::addAlways(const std::string& pointer, std::string detail) {
    if (!full()) faults_.push_back({pointer, std::move(detail)});
}

bool Faults::full() const {
    return faults_.size() >= mostFaults;
}

void Faults::throwIfAny(const std::string& subject) const {
    if (!faults_.empty()) throw problem(subject);
}

Problem Faults::problem(const std::string& subject) const {
    const std::string count = (full() ? "at least " : "") + std::to_string(faults_.size());
    const Fault& first = faults_.front();
    const std::string lead = faults_.size() == 1 ? "a mistake" : count + " mistakes, the first";
    const std::string place = first.pointer.empty() ? "the top" : first.pointer;
    return Problem(422, "invalid-" + subject, "the " + subject + " has " + lead + " at " + place + ": " + first.detail,
                   faults_);
}

void Warnings::add(std::string warning) {
    if (warnings_.size() < mostWarnings && std::ranges::find(warnings_, warning) == warnings_.end()) {
        warnings_.push_back(std::move(warning));
    }
}

}  // namespace shadelab
