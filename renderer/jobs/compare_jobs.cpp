#include <fmt/format.h>

#include <future>
#include <nlohmann/json.hpp>

#include "renderer/base/text.hpp"
#include "renderer/compare/comparison.hpp"
#include "renderer/compare/heat_map.hpp"
#include "renderer/figure/figure.hpp"
#include "renderer/figure/keys.hpp"
#include "renderer/format/parse_json.hpp"
#include "renderer/format/pretty_json.hpp"
#include "renderer/image/animated_png.hpp"
#include "renderer/image/decode.hpp"
#include "renderer/image/png_writer.hpp"
#include "renderer/jobs/task.hpp"
#include "renderer/scene/keys.hpp"
#include "renderer/scene/scene.hpp"

namespace shadelab {
namespace {

/// One side of a comparison.
struct Side {
    Image image;
    std::map<std::string, std::string> notes;
    Json rules = Json::object();  ///< A scene's own, with its mask named as the job would name it.
};

Side decodeSide(const Input& input, const Limits& limits) {
    const File file(quote(input.name), input.bytes);
    return {decodeImage(file, limits, &Limits::side), pngNotes(file.bytes)};
}

Json rulesBeside(const Input& input, Json rules) {
    if (rules.contains("mask")) rules["mask"] = nameBeside(input.name, rules["mask"]);
    return rules;
}

Side drawSide(Task& task, const Input& input) {
    const Scene scene = task.sceneOf(input);
    return {task.draw(scene, input), task.pngNotes(), rulesBeside(input, *scene.compare)};
}

Side loadSide(Task& task, const Input& input) {
    try {
        return isScene(input) ? drawSide(task, input) : decodeSide(input, task.job.limits);
    } catch (Problem& problem) {
        if (isScene(input) && problem.status < 500) problem.detail = quote(input.name) + ": " + problem.detail;
        throw;
    }
}

/// A likely cause of a failure, if the two sides record different makers.
std::string otherMaker(const Side& expected, const Side& actual) {
    const auto differ = [&](const std::string& key, const std::string& maker) -> std::string {
        if (!expected.notes.contains(key) || !actual.notes.contains(key)) return "";
        if (!expected.notes.contains("Software") || !expected.notes.at("Software").starts_with("shadelab ")) return "";
        if (expected.notes.at(key) == actual.notes.at(key)) return "";
        return fmt::format(" The baseline came from another {}: {}, where this is {}.", maker,
                           quote(expected.notes.at(key)), quote(actual.notes.at(key)));
    };
    return differ("Source", "Mesa or device") + differ("Software", "release");
}

Comparison compareSides(const Task& task, Side expected, Side actual, const Rules& rules) {
    std::optional<Image> mask;
    if (task.job.inputs.contains("mask") && rules.mask == task.job.inputs.at("mask").name) {
        mask = decodeSide(task.job.inputs.at("mask"), task.job.limits).image;
    } else if (!rules.mask.empty()) {
        mask = decodeImage(*Files(task.source).get(rules.mask), task.job.limits, &Limits::side);
    }
    Comparison result =
        compare(std::move(expected.image), withAlpha(std::move(actual.image)), rules, mask ? &*mask : nullptr);
    if (!result.reason.empty()) result.reason += otherMaker(expected, actual);
    return result;
}

std::string summaryOf(const Comparison& result, const Rules& rules) {
    if (!result.reason.empty()) return result.reason;
    if (result.maxDifference == 0) return "the compared pixels are equal.";
    const std::string value = result.value ? fmt::format("{:.6g}", *result.value) : "infinite";
    return fmt::format("{} is {}; the greatest difference is {} levels.",
                       rules.metric <= Metric::Pixelmatch ? "the count of different pixels" : rules.metricName, value,
                       result.maxDifference.value_or(0));
}

std::string reportOf(const Comparison& result, const Rules& rules) {
    using Report = nlohmann::ordered_json;
    const auto orNull = [](const auto& optional) { return optional ? Report(*optional) : Report(); };
    return prettyJson(
        {{"pass", result.reason.empty()},
         {"metric", rules.metricName},
         {"value", rules.metric <= Metric::Pixelmatch ? orNull(result.differentPixels) : orNull(result.value)},
         {"different_pixels", orNull(result.differentPixels)},
         {"max_difference", orNull(result.maxDifference)},
         {"reason", result.reason.empty() ? Report() : Report(result.reason)}});
}

/// Whether JSON that has no baseline is meant as a scene.
bool meantAsScene(const Json& document) {
    if (!document.is_object()) return false;
    for (const auto& member : document.items()) {
        const Key* key = sceneType().findKey(member.key());
        const bool everyonesKey = key != nullptr && (key->type.kind == Type::Kind::Text || key->name == "version");
        const bool listsShapes = member.value().is_array() && !member.value().empty() &&
                                 (member.value()[0].contains("shape") || member.value()[0].contains("mesh"));
        if ((key != nullptr && !everyonesKey && !member.value().is_string()) || listsShapes) return true;
    }
    return false;
}

bool samePixels(const Image& expected, const Image& actual) {
    if (expected.width != actual.width || expected.height != actual.height) return false;
    const Pair pair(expected, withAlpha(actual), std::vector(expected.samples.size() / 4, Pair::Same));
    return std::find(pair.marks.begin(), pair.marks.end(), Pair::Counted) == pair.marks.end();
}

/// The baseline, if there is one. An update replaces one that is damaged.
std::optional<Side> baselineOf(const Job& job, const std::optional<Input>& input) {
    if (!input) return std::nullopt;
    try {
        return decodeSide(*input, job.limits);
    } catch (const Problem& problem) {
        if (problem.code != "invalid-file" || !job.options.contains("update")) throw;
        return std::nullopt;
    }
}

/// `newBaseline` is asked for if the pixels differ at all.
Result checkPicture(const Task& task, const std::optional<Input>& baseline, const Side& actual,
                    const std::function<std::string()>& newBaseline) {
    const Job& job = task.job;
    const std::optional<Side> expected = baselineOf(job, baseline);
    Result result{.extras = {{"status", "new"}, {"summary", "there is no baseline. --update writes it."}}};
    if (!expected || !samePixels(expected->image, actual.image)) result.extras["baseline"] = newBaseline();
    Comparison comparison;
    if (expected) {
        const Rules rules = combineRules(rulesFromOptions(job.options), actual.rules);
        comparison = compareSides(task, *expected, actual, rules);
        result.extras["status"] = comparison.reason.empty() ? "passed" : "changed";
        result.extras["summary"] = summaryOf(comparison, rules);
    }
    if (job.options.contains("pictures") && result.extras["status"] != "passed") {
        result.extras["actual"] = encodePng(actual.image);
        if (expected) result.extras["expected"] = encodePng(expected->image);
        if (comparison.pair) result.extras["diff"] = encodePng(heatMap(*comparison.pair));
    }
    return result;
}

/// An animation is as good as its first frame that fails.
Result checkFigure(const Task& task, std::optional<Input> baseline, const Json& document) {
    const Input& input = task.job.inputs.at("actual");
    const std::string& png = task.job.inputs.at("figure").bytes;
    const std::vector<std::string> frames = framesOfPng(png);
    const std::vector<std::string> expected = baseline ? framesOfPng(baseline->bytes) : frames;
    Result result;
    bool differs = expected.size() != frames.size();
    for (size_t i = 0; i < std::min(frames.size(), expected.size()); ++i) {
        Side actual = decodeSide({input.name, frames[i]}, task.job.limits);
        actual.rules = rulesBeside(input, document.value("compare", Json::object()));
        if (baseline) baseline->bytes = expected[i];
        result = checkPicture(task, baseline, actual, [] { return ""; });
        differs = differs || result.extras.contains("baseline");
        if (result.extras["status"] == "passed") continue;
        if (baseline && frames.size() > 1) result.extras["summary"].insert(0, fmt::format("in frame {}, ", i));
        break;
    }
    if (expected.size() != frames.size()) {
        result.extras["status"] = "changed";
        result.extras["summary"] =
            fmt::format("the baseline has {} frames, and the figure {}.", expected.size(), frames.size());
    }
    if (differs) result.extras["baseline"] = png;
    return result;
}

}  // namespace

bool isScene(const Input& input) {
    const std::string opening(trim(decodeText(std::string_view(input.bytes).substr(0, 4096))));
    return !looksLikeImage(input.bytes) &&
           (opening.starts_with('{') || opening.starts_with('/') || lowercase(input.name).ends_with(".json"));
}

Result compareJob(Task& task) {
    const Json given = rulesFromOptions(task.job.options);
    const Input& first = task.job.inputs.at("expected");
    // Inflating is most of the time that two images take, and needs no OpenGL, so they share it between two threads.
    auto decoded =
        isScene(first) ? std::future<Side>() : std::async([&] { return decodeSide(first, task.job.limits); });
    Side actual = loadSide(task, task.job.inputs.at("actual"));
    Side expected = decoded.valid() ? decoded.get() : loadSide(task, first);
    expected.image = withAlpha(std::move(expected.image));

    const Rules rules = combineRules(actual.rules.empty() ? expected.rules : actual.rules, given);
    const Comparison comparison = compareSides(task, std::move(expected), std::move(actual), rules);
    Result result{"application/json", reportOf(comparison, rules)};
    result.extras = {{"pass", comparison.reason.empty() ? "true" : "false"}, {"summary", summaryOf(comparison, rules)}};
    if (task.job.options.contains("diff") && comparison.pair)
        result.extras["diff"] = encodePng(heatMap(*comparison.pair));
    return result;
}

Result checkJob(Task& task) {
    const Job& job = task.job;
    const Input& input = job.inputs.at("actual");
    const auto baseline = job.inputs.contains("expected") ? std::optional(job.inputs.at("expected")) : std::nullopt;
    if (!lowercase(input.name).ends_with(".json")) {
        return checkPicture(task, baseline, decodeSide(input, job.limits), [&] { return input.bytes; });
    }
    Faults ignored;
    const Json document = parseJson(input.bytes, job.limits, ignored);
    if (meantAsFigure(document)) {
        if (!job.inputs.contains("figure")) return {.extras = {{"status", "figure"}}};
        return checkFigure(task, baseline, *readFigure(input.bytes, job.optionValues("set"), job.limits).document);
    }
    if (!baseline && !meantAsScene(document)) {
        return {.extras = {{"status", "skipped"}, {"summary", "this JSON is no scene, and has no baseline."}}};
    }
    const Side actual = drawSide(task, input);
    return checkPicture(task, baseline, actual, [&] { return encodePng(actual.image, actual.notes); });
}

}  // namespace shadelab
