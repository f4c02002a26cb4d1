#include "server/http/page_routes.hpp"

#include <nlohmann/json.hpp>

#include "renderer/base/embedded.hpp"
#include "renderer/base/problem.hpp"
#include "renderer/base/text.hpp"

namespace shadelab::http {
namespace {

std::string galleryJson() {
    nlohmann::json figures = nlohmann::json::array();
    for (const auto& [path, text] : embeddedFiles()) {
        if (!path.starts_with("configs/figures/")) continue;
        figures.push_back(
            {{"name", Path(path).stem()}, {"title", nlohmann::json::parse(text).value("title", "")}, {"text", text}});
    }
    return figures.dump();
}

}  // namespace

Response pageRoute(const Call& call) {
    static const std::map<std::string, std::string> types = {{".html", "text/html; charset=utf-8"},
                                                             {".css", "text/css; charset=utf-8"},
                                                             {".js", "text/javascript; charset=utf-8"},
                                                             {".json", "application/json"},
                                                             {".svg", "image/svg+xml"}};
    static const std::string gallery = galleryJson();
    const std::string path = "/playground/" + (call.blanks.empty() ? "index.html" : call.blanks[0]);
    const auto file = embeddedFiles().find("server/web" + path);
    const auto type = types.find(Path(path).extension());
    if (type == types.end() || (file == embeddedFiles().end() && path != "/playground/gallery.json")) {
        throw Problem(404, "not-found", "the playground has no file " + quote(path) + ".");
    }
    return {200,
            type->second,
            file != embeddedFiles().end() ? std::string(file->second) : gallery,
            {{"Content-Security-Policy", "default-src 'self'; img-src 'self' blob: data:; connect-src 'self' blob:"},
             {"Cache-Control", "no-cache"}}};
}

}  // namespace shadelab::http
