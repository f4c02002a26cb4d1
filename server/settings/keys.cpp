// Every setting. Each is a flag, a SHADELAB_* variable and a key of the settings file.

#include "server/settings/keys.hpp"

#include "renderer/base/limits.hpp"

namespace shadelab {

using namespace types;

const std::vector<Key>& jobSettings() {
    static const std::vector<Key> keys = [] {
        std::vector<Key> all = {
            {"workers", integer(1, 1024), "", "Worker processes. By default, one for each CPU that may be used."},
            {"device", text(), R"("software")", "`software` for llvmpipe, `gpu`, or the number of an EGL device."},
            {"timeout", between(0, 1e6), "30", "Seconds that a job may run."},
            {"data", text(), R"("shadelab-data")", "The folder of uploads and batches. It is made on first use."},
            {"max-memory", integer(128 << 20), "2147483648", "Most bytes of memory in a worker."},
        };
        for (const LimitSetting& limit : limitSettings()) {
            all.emplace_back(limit.name, integer(1, static_cast<double>(limit.highest)),
                             std::to_string(Limits().*limit.field), limit.help);
        }
        return all;
    }();
    return keys;
}

const std::vector<Key>& storeSettings() {
    static const std::vector<Key> keys = {
        {"store", text(), "", "`redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE]`. By default, SQLite under `--data`."},
        {"assets", text(), "", "A folder of files that scenes may name."},
        {"keep", number(1, 1e10), "604800", "Seconds that a finished batch, or an unused temporary upload, is kept."},
        {"lease", number(0.1, 3600), "10", "Seconds of silence after which a process loses its batch items."},
        {"max-attempts", integer(1, 1000), "5", "Most times that a batch item is begun."},
        {"max-stored", integer(0, 1e15), "10737418240", "Most bytes of uploads, batches and results together."},
        {"log-level", choice({"debug", "info", "warning", "error", "off"}), R"("info")",
         "`info` logs a line for each request, and `debug` two for each batch item."},
        {"log-format", choice({"auto", "json", "text"}), R"("auto")",
         "`auto` is text on a terminal, and JSON elsewhere."},
    };
    return keys;
}

const std::vector<Key>& serviceSettings() {
    static const std::vector<Key> keys = {
        {"host", text(), R"("127.0.0.1")", "The address to listen on."},
        {"port", integer(0, 65535), "8080", "The port to listen on. With 0 the system picks one, and the log tells."},
        {"queue", integer(0, 1e6), "256", "Jobs that may wait for a worker. Further ones get 429."},
        {"token", text(), "", "Demands `Authorization: Bearer TOKEN` on all but the health routes and the page."},
        {"cors", text(), "", "Origins whose pages may call the service, with commas between, or `*` for all."},
        {"run-batches", boolean(), "true", "`false` leaves batch items to `worker` processes."},
        {"client-timeout", between(0, 1e6), "30", "Seconds that a client may stay silent, or take over its headers."},
        {"max-connections", integer(1, 1e5), "1024", "Most open connections. The longest idle one makes room."},
        {"max-body", integer(1), "67108864", "Most bytes in the body of a request, after decompression."},
        {"max-buffered", integer(1), "1073741824", "Most bytes in all request bodies together. Past it, 429."},
        {"max-items", integer(1, 1e7), "100000", "Most items in a batch."},
        {"max-cached", integer(0, 1e15), "67108864", "Most bytes of results kept in memory for repeated requests."},
    };
    return keys;
}

const Type& settingsType() {
    static const Type type = [] {
        std::vector<Key> keys = serviceSettings();
        keys.insert(keys.end(), storeSettings().begin(), storeSettings().end());
        keys.insert(keys.end(), jobSettings().begin(), jobSettings().end());
        return record("the settings", keys);
    }();
    return type;
}

}  // namespace shadelab
