#include "server/http/problem_response.hpp"

#include <nlohmann/json.hpp>

#include "renderer/format/pretty_json.hpp"
#include "server/batch/records.hpp"

namespace shadelab::http {
namespace {

/// A problem of the type "about:blank" has its status's name as its title.
std::string titleOf(int status) {
    static const std::map<int, std::string> titles = {
        {400, "Bad Request"},           {401, "Unauthorized"},        {404, "Not Found"},
        {405, "Method Not Allowed"},    {408, "Request Timeout"},     {409, "Conflict"},
        {413, "Content Too Large"},     {414, "URI Too Long"},        {415, "Unsupported Media Type"},
        {422, "Unprocessable Content"}, {429, "Too Many Requests"},   {431, "Request Header Fields Too Large"},
        {500, "Internal Server Error"}, {503, "Service Unavailable"}, {507, "Insufficient Storage"},
    };
    return titles.contains(status) ? titles.at(status) : "Error";
}

}  // namespace

Response problemResponse(const Problem& problem) {
    Record body = {{"type", "about:blank"}, {"title", titleOf(problem.status)}};
    body.update(problemRecord(problem));
    Response response{problem.status, "application/problem+json", prettyJson(body)};
    if (problem.status == 409 || problem.status == 429 || problem.status == 503)
        response.headers.emplace_back("Retry-After", "1");
    if (problem.status == 401) response.headers.emplace_back("WWW-Authenticate", "Bearer");
    return response;
}

}  // namespace shadelab::http
