#include "server/http/job_routes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "renderer/base/text.hpp"
#include "renderer/compare/rules.hpp"
#include "server/grading/grader.hpp"
#include "server/http/request_files.hpp"

namespace shadelab::http {
namespace {

/// Makes a job out of a request, and an answer out of the job's result.
class Order {
public:
    /// `options` may come as query parameters or as fields of a form.
    Order(const Call& call, const std::string& kind, const std::vector<std::string>& options)
        : backend_(call.backend),
          request_(call.request),
          body_(request_.readBody()),
          files_{{}, {backend_.store, backend_.settings}} {
        job = {.kind = kind, .limits = backend_.settings.limits};
        const auto isOption = [&](const std::string& name) {
            return std::find(options.begin(), options.end(), canonicalName(name)) != options.end();
        };
        for (const auto& [name, value] : request_.query) {
            if (isOption(name)) {
                job.options.emplace(canonicalName(name), value);
            } else {
                warnings_.add("the query parameter " + quote(name) +
                              " has no effect. This route takes: " + join(options, ", ") + ".");
            }
        }
        const auto parts = parseMultipart(request_.header("content-type"), body_);
        isForm_ = parts.has_value();
        for (const Part& part : parts.value_or(std::vector<Part>())) {
            if (part.fileName.empty() && part.name != "mask" && isOption(part.name)) {
                job.options.emplace(canonicalName(part.name), part.bytes);
            } else {
                files_.parts.push_back(part);
            }
        }
    }

    /// The part of that name, or the whole body if it is no form.
    void takeDocument(const std::string& role) {
        if (isForm_) return take(role);
        job.inputs[role] = {role, std::move(body_)};
    }

    [[nodiscard]] bool has(const std::string& role) const {
        return std::any_of(files_.parts.begin(), files_.parts.end(),
                           [&](const Part& part) { return part.name == role; });
    }

    /// Makes the part with that field name an input.
    void take(const std::string& role) {
        std::vector<Part>& parts = files_.parts;
        const auto named = [&](const Part& part) { return part.name == role; };
        if (std::count_if(parts.begin(), parts.end(), named) != 1) {
            throw Problem(400, "bad-multipart",
                          fmt::format("the request must have one part named \"{0}\", as in curl -F {0}=@FILE.", role));
        }
        const auto part = std::find_if(parts.begin(), parts.end(), named);
        job.inputs[role] = {part->fileName.empty() ? role : baseName(part->fileName), std::string(part->bytes)};
        parts.erase(part);
    }

    /// Takes the parts with that field name out of the files. If there are none, all the files count, and stay.
    std::vector<Part> takeAll(const std::string& role) {
        std::vector<Part>& parts = files_.parts;
        if (!has(role)) return parts;
        const auto first =
            std::stable_partition(parts.begin(), parts.end(), [&](const Part& part) { return part.name != role; });
        std::vector<Part> taken(first, parts.end());
        parts.erase(first, parts.end());
        return taken;
    }

    [[nodiscard]] FileSource files() const { return std::cref(files_); }

    Result run() {
        return backend_.results.get(job, files(), [&](const FileSource& source) { return run(job, source); });
    }

    Result run(const Job& other, const FileSource& source) {
        return backend_.workforce.run(other, source,
                                      {std::exchange(standing_, Standing::Admitted), request_.clientLeft, &timing_});
    }

    Response answer(Result result) {
        for (std::string& warning : result.warnings) warnings_.add(std::move(warning));
        Response response{200, result.contentType, std::move(result.bytes)};
        for (const std::string& warning : warnings_.all()) response.headers.emplace_back("Shadelab-Warning", warning);
        response.headers.emplace_back("Server-Timing",
                                      fmt::format("queue;dur={:.1f}, job;dur={:.1f}", timing_.queued.count() * 1000,
                                                  timing_.running.count() * 1000));
        return response;
    }

    Job job;

private:
    const Backend& backend_;
    const Request& request_;
    std::string body_;
    RequestFiles files_;
    bool isForm_ = false;
    Warnings warnings_;
    Standing standing_ = Standing::New;
    Timing timing_;
};

}  // namespace

Response renderRoute(const Call& call) {
    Order order(call, "render", {"set"});
    order.takeDocument("scene");
    return order.answer(order.run());
}

Response probeRoute(const Call& call) {
    Order order(call, "probe", {"x", "y", "set"});
    order.takeDocument("scene");
    return order.answer(order.run());
}

Response figureRoute(const Call& call) {
    Order order(call, "figure", {"format", "set"});
    order.takeDocument("figure");
    return order.answer(order.run());
}

Response compareRoute(const Call& call) {
    std::vector<std::string> options = {"set", "diff"};
    for (const Key& key : rulesType().keys) options.push_back(canonicalName(key.name));
    Order order(call, "compare", options);
    order.take("expected");
    order.take("actual");
    Job& job = order.job;
    if (order.has("mask")) {
        order.take("mask");
        job.options.emplace("mask", job.inputs["mask"].name);
    }
    std::erase_if(job.options, [](const auto& option) {
        return option.first == "diff" && (option.second == "false" || option.second == "0");
    });
    if (call.request.header("accept") == "image/png") job.options.emplace("diff", "true");

    Result result = order.run();
    const std::string pass = result.extras["pass"];
    if (result.extras.contains("diff")) result = {"image/png", result.extras["diff"], result.warnings};
    Response response = order.answer(std::move(result));
    response.headers.emplace_back("Shadelab-Pass", pass);
    return response;
}

Response gradeRoute(const Call& call) {
    Order order(call, "grade", {"format", "audit"});
    const std::vector<std::string> formats = order.job.optionValues("format");
    const GradeFormat& format = gradeFormat(formats.empty() ? "" : formats.back());
    order.take("assignment");
    std::vector<std::pair<std::string, std::string_view>> files;
    for (const Part& part : order.takeAll("submission")) {
        files.emplace_back(part.fileName.empty() ? part.name : part.fileName, part.bytes);
    }
    const Grader grader(order.job.inputs.at("assignment"), order.files(), order.job.limits,
                        [&](const Job& job, const FileSource& files) { return order.run(job, files); });
    if (order.job.options.contains("audit")) return order.answer({"application/json", grader.audit().first});
    return order.answer({format.contentType, format.write(grader.grade(handedInFiles(files), format.pictureSide))});
}

}  // namespace shadelab::http
