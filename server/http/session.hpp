#pragma once

#include <atomic>

#include "server/http/connection.hpp"
#include "server/http/message.hpp"
#include "server/settings/settings.hpp"

namespace shadelab::http {

/// What all connections share.
struct Service {
    const Settings& settings;
    Handler handler;
    /// Sees every answer before it is sent, refusals too.
    std::function<void(const Request&, Response&, Seconds taken)> finish = [](const auto&, auto&, auto) {};
    std::atomic<int64_t> buffered = 0;  ///< Bytes of request bodies.
    std::atomic<bool> stopping = false;
};

/// Answers the requests of one connection until it ends.
void runSession(Connection& connection, Service& service);

}  // namespace shadelab::http
