#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "server/system/descriptor.hpp"

struct redisContext;

/// As much of hiredis as the Redis store needs. Failures are thrown as the store's problems.
namespace shadelab::redis {

struct Address {
    std::string host;
    int port = 6379;
    std::string user{};
    std::string password{};
    std::string database{};

    /// Without the password.
    [[nodiscard]] std::string shown() const { return "Redis at " + host + ":" + std::to_string(port); }
};

/// Reads `redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE]`. Its errors never repeat the URL.
Address parseUrl(std::string_view url);

struct Reply {
    bool nil = false;
    std::string text{};  ///< Numbers too.
    std::vector<Reply> items{};

    [[nodiscard]] int64_t integer() const { return text.empty() ? 0 : std::stoll(text); }
};

/// Any thread may use it. Connections are made as they are needed, and made again after a failure.
class Client {
public:
    /// `script` is the Lua that `call` runs.
    Client(Address address, std::string_view script) : address_(std::move(address)), script_(script) {}

    /// A command whose answer is lost is sent again, for as long as `patience`, so it must be harmless to repeat.
    Reply command(const std::vector<std::string_view>& words, Seconds patience);

    /// The script with these arguments, likewise.
    Reply call(std::vector<std::string_view> arguments, Seconds patience);

private:
    using Link = std::unique_ptr<redisContext, void (*)(redisContext*)>;

    Link connect();
    Reply attempt(const std::vector<std::string_view>& words);
    Reply exchange(Link& link, const std::vector<std::string_view>& words) const;

    const Address address_;
    const std::string_view script_;
    std::mutex mutex_;
    std::vector<Link> idle_;
    std::string scriptDigest_;
};

}  // namespace shadelab::redis
