#include "server/store/redis.hpp"

#include <fcntl.h>
#include <hiredis/hiredis.h>
#include <poll.h>

#include <thread>

#include "renderer/base/text.hpp"
#include "server/store/store.hpp"

namespace shadelab::redis {
namespace {

/// A failure that a new connection, a little later, may not meet.
struct Passing {
    std::string reason;
};

Problem badUrl(const std::string& detail) {
    return {422, "invalid-option", "--store " + detail + " Write redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE]."};
}

bool isNumber(std::string_view text) {
    return !text.empty() && text.size() <= 5 && text.find_first_not_of("0123456789") == std::string_view::npos;
}

Reply convert(const redisReply& reply) {
    Reply converted{.nil = reply.type == REDIS_REPLY_NIL};
    if (reply.type == REDIS_REPLY_INTEGER) converted.text = std::to_string(reply.integer);
    if (reply.str != nullptr) converted.text.assign(reply.str, reply.len);
    for (size_t i = 0; i < reply.elements; ++i) converted.items.push_back(convert(*reply.element[i]));
    return converted;
}

[[noreturn]] void refuse(const Address& address, const std::string& error) {
    const std::string said = address.shown() + " says " + quote(error) + ".";
    // Before release 7, Redis puts the error of a script's command after words of its own.
    const auto is = [&](const char* code) { return error.find(code) != std::string::npos; };
    if (is("LOADING") || is("NOSCRIPT") || is("BUSY ") || is("READONLY")) throw Passing{said};
    if (is("OOM ")) throw storeFull(said + " Delete batches or uploads, or raise its maxmemory.");
    if (is("MISCONF")) throw storeFull(said + " Make room on its disk.");
    if (is("NOAUTH") || is("WRONGPASS") || is("AUTH ") || is("NOPERM")) {
        throw storeUnavailable(said + " Check the user and the password in --store.");
    }
    throw storeUnavailable(said);
}

}  // namespace

Address parseUrl(std::string_view url) {
    if (url.starts_with("rediss://")) throw badUrl("cannot use TLS. Reach Redis over a private network or a tunnel.");
    if (!url.starts_with("redis://")) throw badUrl("is not a Redis URL. Leave it out for the embedded store.");
    url.remove_prefix(url.find("//") + 2);
    Address address;
    if (const size_t at = url.rfind('@'); at != std::string_view::npos) {
        std::string_view credentials = url.substr(0, at);
        if (credentials.find(':') != std::string_view::npos) address.user = percentDecode(takeUntil(credentials, ':'));
        address.password = percentDecode(credentials);
        url.remove_prefix(at + 1);
    }
    std::string_view place = takeUntil(url, '/');
    if (!url.empty() && !isNumber(url)) throw badUrl("has something other than a database's number after the host.");
    address.database = url;
    const bool bracketed = place.starts_with('[');
    address.host = bracketed ? takeUntil(place, ']').substr(1) : takeUntil(place, ':');
    if (bracketed && place.starts_with(':')) place.remove_prefix(1);
    if (address.host.empty()) throw badUrl("names no host.");
    if (!place.empty()) address.port = isNumber(place) ? std::stoi(std::string(place)) : 0;
    if (address.port < 1 || address.port > 65535) throw badUrl("has a port that is not from 1 to 65535.");
    return address;
}

Client::Link Client::connect() {
    Link link(redisConnectWithTimeout(address_.host.c_str(), address_.port, {2, 0}), redisFree);
    if (!link) throw std::bad_alloc();
    if (link->err != 0) throw Passing{address_.shown() + " cannot be reached: " + link->errstr + "."};
    fcntl(link->fd, F_SETFD, FD_CLOEXEC);
    redisSetTimeout(link.get(), {15, 0});
    redisEnableKeepAlive(link.get());
    if (!address_.user.empty()) exchange(link, {"AUTH", address_.user, address_.password});
    if (address_.user.empty() && !address_.password.empty()) exchange(link, {"AUTH", address_.password});
    if (!address_.database.empty()) exchange(link, {"SELECT", address_.database});
    const std::string digest = exchange(link, {"SCRIPT", "LOAD", script_}).text;
    const std::lock_guard lock(mutex_);
    if (scriptDigest_.empty()) scriptDigest_ = digest;
    return link;
}

Reply Client::exchange(Link& link, const std::vector<std::string_view>& words) const {
    std::vector<const char*> starts;
    std::vector<size_t> sizes;
    for (const std::string_view word : words) {
        starts.push_back(word.empty() ? "" : word.data());
        sizes.push_back(word.size());
    }
    const std::unique_ptr<redisReply, void (*)(void*)> reply(
        static_cast<redisReply*>(
            redisCommandArgv(link.get(), static_cast<int>(words.size()), starts.data(), sizes.data())),
        freeReplyObject);
    if (!reply) throw Passing{address_.shown() + " gave no answer: " + link->errstr + "."};
    if (reply->type == REDIS_REPLY_ERROR) refuse(address_, {reply->str, reply->len});
    return convert(*reply);
}

Reply Client::attempt(const std::vector<std::string_view>& words) {
    Link link(nullptr, redisFree);
    {
        const std::lock_guard lock(mutex_);
        // An idle connection has something to read only if it was closed.
        for (; !link && !idle_.empty(); idle_.pop_back()) {
            if (waitFor(idle_.back()->fd, POLLIN, {}) == 0) link = std::move(idle_.back());
        }
    }
    if (!link) link = connect();
    std::vector<std::string_view> filled = words;
    if (words[0] == "EVALSHA") filled[1] = scriptDigest_;
    Reply reply = exchange(link, filled);
    constexpr size_t mostIdle = 16;
    const std::lock_guard lock(mutex_);
    if (idle_.size() < mostIdle) idle_.push_back(std::move(link));
    return reply;
}

Reply Client::command(const std::vector<std::string_view>& words, Seconds patience) {
    for (const auto deadline = after(patience);; std::this_thread::sleep_for(Seconds(0.05))) {
        try {
            return attempt(words);
        } catch (const Passing& failure) {
            if (Clock::now() >= deadline) throw storeUnavailable(failure.reason);
        }
    }
}

Reply Client::call(std::vector<std::string_view> arguments, Seconds patience) {
    arguments.insert(arguments.begin(), {"EVALSHA", "", "0"});
    return command(arguments, patience);
}

}  // namespace shadelab::redis
