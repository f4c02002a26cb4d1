// Lets pages of the origins in `--cors` call the service, as the Fetch standard describes.

#pragma once

#include "server/http/message.hpp"
#include "server/settings/settings.hpp"

namespace shadelab::http {

/// Whether a browser asks, for an allowed origin, if it may send a request. It never has the token yet.
bool isPreflight(const Settings& settings, const Request& request);
Response preflightAnswer();

void addCorsHeaders(const Settings& settings, const Request& request, Response& response);

}  // namespace shadelab::http
