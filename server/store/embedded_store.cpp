#include "server/store/embedded_store.hpp"

#include <thread>

#include <sys/statvfs.h>

#include "renderer/base/embedded.hpp"
#include "renderer/base/text.hpp"
#include "server/store/sqlite.hpp"
#include "server/store/upload_folder.hpp"

namespace shadelab {
namespace {

using sqlite::Blob;
using sqlite::Database;
using sqlite::Rows;
using sqlite::Transaction;

constexpr int64_t schemaVersion = 1;

void migrate(Database& database, const Path& file) {
    const auto version = [&] { return database.run("PRAGMA user_version").integer(0); };
    if (version() > schemaVersion) throw storeTooNew(quote(file.string()), version(), schemaVersion);
    // Overwriting what is deleted would take as much room in the log as deleting frees.
    database.script("PRAGMA secure_delete = FAST; PRAGMA journal_size_limit = 8388608");
    if (version() == schemaVersion) return;
    database.script("PRAGMA auto_vacuum = INCREMENTAL; PRAGMA journal_mode = WAL");
    Transaction transaction(database, Durability::OnDisk);
    for (int64_t next = version() + 1; next <= schemaVersion; ++next) {
        database.script(std::string(embeddedFiles().at("server/store/schema-" + std::to_string(next) + ".sql")));
    }
    transaction.commit();
}

class EmbeddedStore : public Store {
public:
    explicit EmbeddedStore(const Settings& settings)
        : settings_(settings), file_(Path(settings.data) / "batches.sqlite"), uploads_(settings) {
        opened();
    }

    void putUpload(const std::string& digest, std::string_view bytes, Tenure tenure) override {
        uploads_.put(digest, bytes, tenure, [&](int64_t size) {
            const std::lock_guard lock(mutex_);
            checkQuota(size);
            checkDisk(size);
        });
    }
    std::optional<std::string> upload(const std::string& digest) override { return uploads_.get(digest); }
    std::optional<int64_t> touchUpload(const std::string& digest) override { return uploads_.touch(digest); }
    bool removeUpload(const std::string& digest) override { return uploads_.remove(digest); }

    Receipt add(const NewBatch& batch) override {
        const std::lock_guard lock(mutex_);
        if (std::error_code error; !opened()) {
            std::filesystem::create_directories(settings_.data, error);
            open();
        }
        Transaction transaction(*database_, Durability::OnDisk);
        if (const Rows holder = run("SELECT id, fingerprint FROM batches WHERE key = ?", {batch.key})) {
            return {holder.bytes(0), holder.bytes(1)};
        }
        checkQuota(batch.bytes);
        checkDisk(2 * batch.bytes);
        run("INSERT INTO batches (id, key, fingerprint, total, bytes, created) VALUES (?, nullif(?, ''), ?, ?, ?, ?)",
            {batch.id, batch.key, batch.fingerprint, batch.total, batch.bytes, wallTime()});
        const int64_t number = numberOf(batch.id);
        run("INSERT INTO files VALUES (?, ?)", {number, Blob{batch.files}});
        for (int64_t i = 0; i < batch.total; ++i) {
            const NewItem item = batch.next();
            run("INSERT INTO items VALUES (?, ?, ?, ?)", {number, i, item.label, Blob{item.request}});
        }
        transaction.commit();
        return {batch.id, batch.fingerprint};
    }

    std::optional<BatchStatus> status(const std::string& id) override {
        const std::lock_guard lock(mutex_);
        if (!opened()) return std::nullopt;
        const Rows row =
            run("SELECT total, succeeded, failed, taken, cancelled, created, ended FROM batches WHERE id = ?", {id});
        if (!row) return std::nullopt;
        return BatchStatus{row.integer(0),      row.integer(1), row.integer(2), row.integer(3) > 0,
                           row.integer(4) != 0, row.number(5),  row.number(6)};
    }

    std::string filesOf(const std::string& id) override {
        const std::lock_guard lock(mutex_);
        return opened() ? run("SELECT names FROM files WHERE batch = ?", {numberOf(id)}).bytes(0) : "";
    }

    std::vector<StoredItem> list(const std::string& id, int64_t first, int64_t count) override {
        const std::lock_guard lock(mutex_);
        if (!opened()) return {};
        std::vector<StoredItem> items;
        for (Rows row = run("SELECT label, summary FROM items LEFT JOIN results USING (batch, item) "
                            "WHERE batch = ? AND item >= ? ORDER BY item LIMIT ?",
                            {numberOf(id), first, count});
             row; row.next()) {
            items.push_back({row.bytes(0), row.bytes(1)});
        }
        return items;
    }

    std::optional<std::string> body(const std::string& id, int64_t index) override {
        const std::lock_guard lock(mutex_);
        if (!opened()) return std::nullopt;
        const Rows row = run("SELECT body FROM results WHERE batch = ? AND item = ?", {numberOf(id), index});
        return row ? std::optional(row.bytes(0)) : std::nullopt;
    }

    void remove(const std::string& id) override {
        std::unique_lock lock(mutex_);
        if (!opened()) return;
        Transaction transaction(*database_, Durability::OnDisk);
        const int64_t number = numberOf(id);
        for (const char* sql : {"DELETE FROM files WHERE batch = ?", "DELETE FROM items WHERE batch = ?",
                                "DELETE FROM claims WHERE batch = ?", "DELETE FROM results WHERE batch = ?",
                                "DELETE FROM batches WHERE number = ? AND ended IS NOT NULL"}) {
            run(sql, {number});
        }
        run("UPDATE batches SET cancelled = 1, ended = ?, key = NULL, bytes = 0 WHERE number = ?",
            {wallTime(), number});
        transaction.commit();
        // Free pages go back to the system a few at a time, since each step needs room in the log.
        while (run("PRAGMA freelist_count").integer(0) > 256) {
            database_->script("PRAGMA incremental_vacuum(256); PRAGMA wal_checkpoint(PASSIVE)");
            lock.unlock();
            std::this_thread::yield();
            lock.lock();
        }
    }

    std::optional<Claim> claim() override {
        const std::lock_guard lock(mutex_);
        if (!opened() || !nextItem()) return std::nullopt;  // looking takes no turn from other writers
        checkDisk(0);
        Transaction transaction(*database_, Durability::Cached);
        const auto next = nextItem();
        if (!next) return std::nullopt;
        const auto [batch, item] = *next;
        run("INSERT INTO claims VALUES (?1, ?2, ?3, 1) ON CONFLICT DO UPDATE SET renewed = ?3, attempts = attempts + 1",
            {batch, item, wallTime()});
        run("UPDATE batches SET taken = max(taken, ? + 1), "
            "turn = (SELECT max(turn) + 1 FROM batches WHERE ended IS NULL) WHERE number = ?",
            {item, batch});
        const Claim claim = [&, batch = batch, item = item] {
            const Rows row =
                run("SELECT id, request, attempts FROM claims JOIN items USING (batch, item) "
                    "JOIN batches ON number = batch WHERE batch = ? AND item = ?",
                    {batch, item});
            return Claim{row.bytes(0), item, row.bytes(1), static_cast<int>(row.integer(2))};
        }();
        transaction.commit();
        return claim;
    }

    bool renew(const Claim& claim) override {
        const std::lock_guard lock(mutex_);
        run("UPDATE claims SET renewed = ? WHERE batch = ? AND item = ?",
            {wallTime(), numberOf(claim.batch), claim.index});
        return database_->changes() > 0;
    }

    void release(const Claim& claim, bool counts) override {
        const std::lock_guard lock(mutex_);
        run("UPDATE claims SET renewed = 0, attempts = ? WHERE batch = ? AND item = ?",
            {int64_t{claim.attempt - (counts ? 0 : 1)}, numberOf(claim.batch), claim.index});
    }

    void finish(const Claim& claim, const ItemResult& result) override {
        const std::lock_guard lock(mutex_);
        Transaction transaction(*database_, Durability::Cached);
        const int64_t batch = numberOf(claim.batch);
        run("DELETE FROM claims WHERE batch = ? AND item = ?", {batch, claim.index});
        if (database_->changes() == 0) return;
        const int64_t size = std::ssize(result.summary) + std::ssize(result.body);
        if (result.succeeded) checkQuota(size);
        checkDisk(2 * size);
        run("INSERT INTO results VALUES (?, ?, ?, ?)", {batch, claim.index, result.summary, Blob{result.body}});
        run("UPDATE batches SET succeeded = succeeded + ?1, failed = failed + 1 - ?1, bytes = bytes + ?2, "
            "ended = iif(succeeded + failed + 1 = total, ?3, NULL) WHERE number = ?4",
            {int64_t{result.succeeded}, size, wallTime(), batch});
        transaction.commit();
    }

    void sweep() override {
        std::vector<std::string> expired;
        double oldest = wallTime();
        if (const std::lock_guard lock(mutex_); opened()) {
            for (Rows row = run("SELECT id FROM batches WHERE ended < ?", {oldest - settings_.keep}); row; row.next()) {
                expired.push_back(row.bytes(0));
            }
            oldest = run("SELECT ifnull(min(created), ?) FROM batches WHERE ended IS NULL", {oldest}).number(0);
        }
        for (const std::string& id : expired) remove(id);
        uploads_.expire(oldest - settings_.keep);
    }

    StoreUsage usage() override {
        const std::lock_guard lock(mutex_);
        if (!opened()) return {uploads_.room()};
        const Rows row = run("SELECT count(*), sum(total - succeeded - failed) FROM batches WHERE ended IS NULL");
        return {uploads_.room() + batchBytes(), row.integer(0), row.integer(1)};
    }

    void check() override {}

private:
    void open() {
        Database database(file_);
        migrate(database, file_);
        database_.emplace(std::move(database));
    }

    /// False while there is no database. Another process may make it.
    bool opened() {
        if (std::error_code error; !database_ && exists(file_, error)) open();
        return database_.has_value();
    }

    Rows run(const char* sql, std::initializer_list<sqlite::Value> values = {}) { return database_->run(sql, values); }

    /// 0, which no batch has, for an unknown id.
    int64_t numberOf(const std::string& id) { return run("SELECT number FROM batches WHERE id = ?", {id}).integer(0); }

    int64_t batchBytes() { return opened() ? run("SELECT bytes FROM room").integer(0) : 0; }

    std::optional<std::pair<int64_t, int64_t>> nextItem() {
        // A renewal that lies in the future was made before the clock was set back.
        if (const Rows lapsed =
                run("SELECT batch, item FROM claims WHERE abs(? - renewed) > ?", {wallTime(), settings_.lease})) {
            return {{lapsed.integer(0), lapsed.integer(1)}};
        }
        std::optional<std::pair<int64_t, int64_t>> best;
        int64_t fewest = INT64_MAX;
        for (Rows row = run("SELECT number, taken, taken - succeeded - failed FROM batches "
                            "WHERE ended IS NULL AND taken < total ORDER BY turn");
             row && fewest > 0; row.next()) {
            if (row.integer(2) >= fewest) continue;
            fewest = row.integer(2);
            best = {row.integer(0), row.integer(1)};
        }
        return best;
    }

    void checkQuota(int64_t size) {
        const int64_t free = settings_.maxStored - batchBytes() - size;
        if (uploads_.room() > free && uploads_.recount() > free) throw quotaReached(settings_);
    }

    /// On a disk with no room at all, SQLite could not even delete. So some is always left.
    void checkDisk(int64_t size) const {
        struct statvfs disk {};
        if (statvfs(settings_.data.c_str(), &disk) != 0 || disk.f_blocks == 0) return;
        const uint64_t reserve = std::min<uint64_t>(32 << 20, disk.f_blocks * disk.f_frsize / 3);
        if (disk.f_bavail * disk.f_frsize >= reserve + size) return;
        throw storeFull("the disk of --data is full. Delete batches or uploads, or make room there.");
    }

    const Settings settings_;
    const Path file_;
    UploadFolder uploads_;
    std::mutex mutex_;
    std::optional<Database> database_;
};

}  // namespace

std::unique_ptr<Store> openEmbeddedStore(const Settings& settings) {
    return std::make_unique<EmbeddedStore>(settings);
}

}  // namespace shadelab
