#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "renderer/base/text.hpp"
#include "renderer/figure/blend.hpp"
#include "renderer/figure/figure.hpp"
#include "renderer/format/set_path.hpp"
#include "renderer/scene/keys.hpp"

namespace shadelab {
namespace {

/// The values that one path takes at given times.
struct Track {
    std::vector<double> times;
    std::vector<Change> changes;
};

/// A blend is rounded where the scene wants whole numbers.
void roundWhereWhole(Json& value, const Type* type) {
    const Type* match = type != nullptr ? type->matching(value) : nullptr;
    if (match == nullptr) return;
    if (match->kind == Type::Kind::Integer) value = std::round(value.get<double>());
    if (match->kind != Type::Kind::List) return;
    for (Json& item : value) roundWhereWhole(item, &match->item(0));
}

class AxisReader {
public:
    AxisReader(const Node& axis, const Limits& limits, Faults& faults)
        : axis_(axis), limits_(limits), faults_(faults) {}

    std::vector<Case> read(bool panels) {
        const bool range = axis_["from"].given() || axis_["to"].given();
        const std::vector<bool> ways = {axis_["values"].given(), range, axis_["keys"].given(), axis_["cases"].given()};
        if (std::count(ways.begin(), ways.end(), true) != 1) {
            faults_.add(axis_.pointer(),
                        R"(an axis needs exactly one of "values", "from" with "to", "keys" and "cases".)");
            return {Case()};
        }
        const Node listed = axis_[ways[0] ? "values" : "cases"];
        const bool blends = ways[1] || ways[2];
        for (const char* key : {"steps", "spacing", "easing"}) {
            if (!blends && axis_[key].given())
                faults_.add(axis_[key].pointer(), R"(this goes with "from" and "to", or "keys". Remove it.)");
        }
        const double count = blends ? axis_["steps"].number() : static_cast<double>(listed.size());
        blaming((blends ? axis_["steps"] : listed).pointer(),
                [&] { limits_.check(&Limits::cells, count, "this axis has"); });
        cases_.resize(std::max<size_t>(static_cast<size_t>(count), 1));
        shown_.resize(cases_.size());

        if (ways[0]) readValues(listed);
        if (ways[1]) readRange();
        if (ways[2]) readKeys();
        if (ways[3]) readCases(listed, panels);
        addLabels(ways[0] ? 12 : 3);
        return std::move(cases_);
    }

private:
    /// A change of each path of `vary` to that value.
    std::vector<Change> changesTo(const Node& value) {
        const Node vary = axis_["vary"];
        if (!vary.given())
            faults_.add(vary.pointer(), R"(the axis needs "vary": a path, such as "materials.m.shininess".)");
        std::vector<Change> changes;
        const auto shared = std::make_shared<Json>(value.json());
        for (size_t i = 0; vary.hasValue() && i < std::max<size_t>(vary.size(), 1); ++i) {
            const Node path = vary.size() > 0 ? vary[i] : vary;
            changes.push_back({blaming(path.pointer(), [&] { return pathSteps(path.text(), limits_); }), shared,
                               path.pointer(), value.pointer()});
        }
        return changes;
    }

    void readValues(const Node& values) {
        for (size_t i = 0; i < values.size(); ++i) {
            cases_[i].changes = changesTo(values[i]);
            shown_[i] = values[i].json();
        }
    }

    void readCases(const Node& cases, bool panels) {
        if (axis_["vary"].given())
            faults_.add(axis_["vary"].pointer(), R"(each of the "cases" has its own "set". Remove "vary".)");
        for (size_t i = 0; i < cases.size(); ++i) {
            cases_[i] = readCase(cases[i], panels, limits_, faults_);
            shown_[i] = i + 1;
        }
    }

    void readRange() {
        const Node from = axis_["from"];
        const Node to = axis_["to"];
        if (!from.hasValue() || !to.hasValue()) {
            return faults_.add((from.hasValue() ? to : from).pointer(), R"(an axis needs both "from" and "to".)");
        }
        if (!canBlend(from.json(), to.json(), false)) {
            return faults_.add(
                to.pointer(),
                R"(there is nothing between "from" and this. Both must be numbers, colours, or lists of one length. Or list the "values".)");
        }
        addKey(0, changesTo(from));
        addKey(1, changesTo(to));
        sampleTracks(0, 1);
        for (size_t i = 0; i < cases_.size() && !cases_[i].changes.empty(); ++i)
            shown_[i] = *cases_[i].changes[0].value;
    }

    void readKeys() {
        const Node keys = axis_["keys"];
        for (size_t i = 0; i < keys.size(); ++i) {
            const Node key = keys[i];
            if (i > 0 && key["at"].number() <= keys[i - 1]["at"].number()) {
                return faults_.add(key["at"].pointer(),
                                   "this key is no later than the one before it. List keys in order of time.");
            }
            if (!key["value"].given() && !key["set"].given())
                faults_.add(key.pointer(), R"(a key needs "value" or "set".)");
            if (key["value"].given()) addKey(key["at"].number(), changesTo(key["value"]));
            addKey(key["at"].number(), readChanges(key["set"], limits_));
        }
        if (keys.size() > 0) sampleTracks(keys[0]["at"].number(), keys[keys.size() - 1]["at"].number());
    }

    void addKey(double time, const std::vector<Change>& changes) {
        for (const Change& change : changes) {
            Track& track = tracks_[change.steps];
            const Json& before = track.changes.empty() ? *change.value : *track.changes.back().value;
            if (logarithmic() && canBlend(before, *change.value, false) && !canBlend(before, *change.value, true)) {
                faults_.add(axis_["spacing"].pointer(),
                            R"("log" cannot reach or cross 0. Use values above 0, or "linear".)");
            }
            track.times.push_back(time);
            track.changes.push_back(change);
        }
    }

    [[nodiscard]] bool logarithmic() const { return axis_["spacing"].text() == "log"; }

    [[nodiscard]] Change changeAt(const Track& track, double time) const {
        const size_t next = std::upper_bound(track.times.begin(), track.times.end(), time) - track.times.begin();
        if (next == 0) return track.changes.front();
        if (next == track.times.size() || time == track.times[next - 1]) return track.changes[next - 1];
        const double t =
            ease(axis_["easing"].text(), (time - track.times[next - 1]) / (track.times[next] - track.times[next - 1]));
        Change change = track.changes[next];
        Json value = blend(*track.changes[next - 1].value, *change.value, t, logarithmic());
        roundWhereWhole(value, typeAt(sceneType(), change.steps));
        change.value = std::make_shared<Json>(std::move(value));
        change.valuePointer = axis_.pointer();
        change.written = false;
        return change;
    }

    void sampleTracks(double start, double end) {
        for (size_t i = 0; i < cases_.size(); ++i) {
            const double part = static_cast<double>(i) / static_cast<double>(std::max<size_t>(cases_.size() - 1, 1));
            shown_[i] = blend(start, end, part, false);
            for (const auto& track : tracks_) cases_[i].changes.push_back(changeAt(track.second, shown_[i]));
        }
    }

    /// "shininess = {}", or "{}" alone for a word, which explains itself.
    [[nodiscard]] std::string usualLabel(size_t step) const {
        if (axis_["keys"].given()) return "t = {}";
        if (shown_[step].is_string() || cases_[step].changes.empty()) return "{}";
        const std::vector<std::string>& steps = cases_[step].changes[0].steps;
        const auto word =
            std::find_if(steps.rbegin(), steps.rend(), [](const std::string& one) { return !parseNumber(one); });
        return word != steps.rend() ? word->substr(0, 80) + " = {}" : "{}";
    }

    void addLabels(int digits) {
        const auto collide = [&](const Json& a, const Json& b) {
            return a != b && showValue(a, digits) == showValue(b, digits);
        };
        while (digits < 6 && std::adjacent_find(shown_.begin(), shown_.end(), collide) != shown_.end()) ++digits;
        const Node labels = axis_["labels"];
        if (labels.hasValue() && labels.size() != cases_.size()) {
            faults_.add(labels.pointer(), fmt::format("the axis has {0} steps, so it needs {0} labels, not {1}.",
                                                      cases_.size(), labels.size()));
        }
        for (size_t i = 0; i < cases_.size(); ++i) {
            const Node given = i < labels.size() ? labels[i] : axis_["label"];
            const std::string value = showValue(shown_[i], digits);
            if (given.hasValue() && cases_[i].label.empty()) cases_[i].label = readLabel(given, faults_, value);
            if (!given.hasValue() && !axis_["cases"].given()) cases_[i].label = readLabel(usualLabel(i), value);
        }
    }

    const Node& axis_;
    const Limits& limits_;
    Faults& faults_;
    std::vector<Case> cases_;
    std::vector<Json> shown_;  ///< What `{}` stands for in each case.
    std::map<std::vector<std::string>, Track> tracks_;
};

}  // namespace

std::vector<Case> readAxis(const Node& axis, bool panels, const Limits& limits, Faults& faults) {
    return axis.hasValue() ? AxisReader(axis, limits, faults).read(panels) : std::vector<Case>(1);
}

}  // namespace shadelab
