// What those who run the service rely on: the token, CORS, metrics, logs and the description of the routes.

#include <set>

#include "renderer/base/text.hpp"
#include "server/http/routes.hpp"
#include "tests/support/jobs.hpp"
#include "tests/support/stores.hpp"

namespace shadelab::test {
namespace {

TEST(Operations, TheTokenGuardsAllButTheHealthRoutesAndThePage) {
    const Server server({"--token", "t", "--workers", "1"});
    const std::set<std::string_view> open = {"/", "/playground/{file}", "/healthz", "/readyz"};
    for (const http::Route& route : http::routes()) {
        const std::string line = std::string(route.method) + " " + std::string(route.path) + " HTTP/1.1\r\n";
        EXPECT_EQ(server.ask(line + "Authorization: Bearer u\r\n\r\n").status == 401, !open.contains(route.path))
            << line;
        EXPECT_NE(server.ask(line + "Authorization: Bearer t\r\n\r\n").status, 401) << line;
    }
}

TEST(Operations, OtherOriginsAreLetInOnlyWhenNamed) {
    const auto ask = [](const Server& server, const std::string& method, const std::string& origin) {
        return server.ask(method + " /v1/models HTTP/1.1\r\nAccess-Control-Request-Method: GET\r\nOrigin: " + origin +
                          "\r\n\r\n");
    };
    const std::string allowed = "access-control-allow-origin";
    const Server closed({"--workers", "1"});
    EXPECT_FALSE(ask(closed, "GET", "https://a.example").headers.contains(allowed));
    EXPECT_EQ(ask(closed, "OPTIONS", "https://a.example").status, 405);

    const Server open({"--workers", "1", "--token", "t", "--cors", "https://a.example/, https://b.example"});
    Answer preflight = ask(open, "OPTIONS", "https://b.example");
    EXPECT_EQ(preflight.status, 204);
    EXPECT_EQ(preflight.headers[allowed], "https://b.example");
    EXPECT_THAT(preflight.headers["access-control-allow-headers"], HasSubstr("Authorization"));
    Answer refusal = ask(open, "GET", "https://a.example");
    EXPECT_EQ(refusal.status, 401);
    EXPECT_EQ(refusal.headers[allowed], "https://a.example");
    EXPECT_FALSE(ask(open, "OPTIONS", "https://a.example.b.example").headers.contains(allowed));
}

TEST(Operations, MetricsAndLogsAreReadByPrograms) {
    const Server server({"--workers", "1"});
    EXPECT_EQ(server.ask(postRequest("/v1/render", quickScene, "X-Request-Id: mine\r\n")).status, 200);
    EXPECT_EQ(server.ask("BREW /%22%0A%FF HTTP/1.1\r\n\r\n").status, 404);
    awaitEnd(server, submit(server, sceneItem(quickScene) + "{}\n"));
    const Outcome parsed = Process({"/usr/bin/python3", "-c", R"(
import sys
from prometheus_client.parser import text_string_to_metric_families as families
for family in families(sys.stdin.read()):
    for sample in family.samples: print(sample.name, *sorted(sample.labels.values()), sample.value))"},
                                   {server.get("/metrics").body})
                               .wait();
    for (const char* line :
         {"shadelab_http_requests_total /v1/render 200 POST 1.0", "shadelab_http_requests_total 404 other other 1.0",
          "shadelab_http_request_duration_seconds_count /v1/render 1.0", "shadelab_workers 1.0",
          "shadelab_batch_items_total failed ", "shadelab_batch_items_pending 0.0", "shadelab_store_up 1.0"}) {
        EXPECT_THAT(parsed.out, HasSubstr(line)) << parsed.err;
    }
    std::map<std::string, Json> byId;
    const std::string log = server.process.errorsSoFar();
    for (const std::string_view line : split(trim(log), '\n')) {
        const Json entry = Json::parse(line);
        EXPECT_TRUE(entry.contains("time") && entry.contains("level") && entry.contains("message")) << line;
        byId[entry.value("request_id", "")] = entry;
    }
    EXPECT_EQ(byId["mine"]["path"], "/v1/render");
    EXPECT_EQ(byId["mine"]["status"], 200);
}

TEST(Operations, OpenApiIsValidAndTrueToEveryRoute) {
    const Server server({"--workers", "1"});
    const Folder folder;
    const Json document = server.get("/openapi.json").json();
    const Outcome validated = Process({sourcePath("tests/openapi/node_modules/.bin/validate-api"),
                                       folder.write("openapi.json", document.dump())})
                                  .wait();
    EXPECT_EQ(validated.status, 0) << validated.out << validated.err;

    Json exchanges = Json::array();
    std::set<std::string> succeeded;
    const auto record = [&](const std::string& route, const std::string& request, const Json& sent = nullptr) {
        Answer answer = server.ask(request);
        const bool isJson =
            answer.headers.contains("content-type") && answer.headers.at("content-type").ends_with("json");
        exchanges.push_back({{"route", route},
                             {"sent", sent},
                             {"status", answer.status},
                             {"headers", answer.headers},
                             {"body", isJson ? answer.json() : Json()}});
        if (answer.status < 300) succeeded.insert(route);
        return answer;
    };
    const auto post = [&](const std::string& path, const std::string& query, const std::string& body) {
        return record("POST " + path, postRequest(path + query, body), Json::parse(body));
    };
    const auto plain = [&](const std::string& route, const std::string& target) {
        return record(route, route.substr(0, route.find(' ') + 1) + target + " HTTP/1.1\r\n\r\n");
    };
    const std::string png = post("/v1/render", "", numberedScene(1, 64)).body;
    record("POST /v1/render", postRequest("/v1/render", R"({"ambient": "no"})"));
    for (const char* pixel : {"?x=0&y=0", "?x=8&y=8"}) post("/v1/probe", pixel, numberedScene(1));
    for (const char* format : {"?format=png", "?format=json"}) post("/v1/figure", format, R"({"plot": "lobe"})");
    for (const char* query : {"", "?metric=psnr", "?diff=true"}) {
        record("POST /v1/compare",
               formRequest(std::string("/v1/compare") + query, {{"expected", "a", png}, {"actual", "b", png}}));
    }
    record("POST /v1/compare", formRequest("/v1/compare", {{"expected", "a", png}, {"actual", "b", quickScene}}));
    const std::string assignment =
        R"({"tests": [{"name": "t", "image": "a.png", "scene": )" + numberedScene(1, 64) + "}]}";
    record("POST /v1/grade", formRequest("/v1/grade", {{"assignment", "", assignment}, {"submission", "a.png", png}}));
    const std::string upload = record("POST /v1/assets", postRequest("/v1/assets", png)).json()["id"];
    for (const char* route : {"GET /v1/assets/{id}", "DELETE /v1/assets/{id}", "GET /v1/assets/{id}"})
        plain(route, "/v1/assets/" + upload);
    const std::string batch =
        post("/v1/batches", "", R"({"items": [{"scene": {}}, {"scene": "lost"}]})").headers.at("location");
    awaitEnd(server, batch);
    for (const std::string part : {"", "/items", "/archive"}) plain("GET /v1/batches/{id}" + part, batch + part);
    for (const char* item : {"/items/0", "/items/1"}) plain("GET /v1/batches/{id}/items/{index}", batch + item);
    plain("DELETE /v1/batches/{id}", batch);
    plain("GET /playground/{file}", "/playground/main.js");
    for (const std::string path : {"/v1/models", "/v1/schema", "/openapi.json", "/metrics", "/", "/healthz", "/readyz"})
        plain("GET " + path, path);

    std::set<std::string> served;
    for (const http::Route& route : http::routes())
        served.insert(std::string(route.method) + " " + std::string(route.path));
    EXPECT_EQ(succeeded, served);
    const Outcome held =
        Process({"/usr/bin/python3", sourcePath("tests/openapi/hold.py")}, {Json{document, exchanges}.dump()}).wait();
    EXPECT_EQ(held.status, 0) << held.err;
}

}  // namespace
}  // namespace shadelab::test
