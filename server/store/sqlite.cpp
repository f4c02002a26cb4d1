#include "server/store/sqlite.hpp"

#include <sqlite3.h>

#include "server/store/store.hpp"

namespace shadelab::sqlite {
namespace {

[[noreturn]] void fail(sqlite3* connection) {
    const std::string reason = std::string(sqlite3_errmsg(connection)) + " (batches.sqlite under --data).";
    switch (sqlite3_errcode(connection)) {
        case SQLITE_FULL:
        case SQLITE_IOERR:
        case SQLITE_READONLY:
        case SQLITE_CANTOPEN: throw storeFull(reason + " Make room on its disk, and check that it may be written.");
        case SQLITE_CORRUPT:
        case SQLITE_NOTADB: throw storeUnavailable(reason + " Restore it from a backup, or move it away.");
        default: throw storeUnavailable(reason);
    }
}

struct Binder {
    sqlite3_stmt* statement;
    int place;

    int operator()(int64_t value) const { return sqlite3_bind_int64(statement, place, value); }
    int operator()(double value) const { return sqlite3_bind_double(statement, place, value); }
    // A null pointer would be bound as NULL.
    int operator()(std::string_view text) const {
        return sqlite3_bind_text64(statement, place, text.empty() ? "" : text.data(), text.size(), nullptr,
                                   SQLITE_UTF8);
    }
    int operator()(Blob blob) const {
        return sqlite3_bind_blob64(statement, place, blob.bytes.empty() ? "" : blob.bytes.data(), blob.bytes.size(),
                                   nullptr);
    }
};

}  // namespace

Rows::Rows(sqlite3_stmt* statement) : statement_(statement, sqlite3_reset) {
    next();
}

void Rows::next() {
    const int status = sqlite3_step(statement_.get());
    more_ = status == SQLITE_ROW;
    if (!more_ && status != SQLITE_DONE) fail(sqlite3_db_handle(statement_.get()));
}

int64_t Rows::integer(int column) const {
    return sqlite3_column_int64(statement_.get(), column);
}

double Rows::number(int column) const {
    return sqlite3_column_double(statement_.get(), column);
}

std::string Rows::bytes(int column) const {
    const auto* start = static_cast<const char*>(sqlite3_column_blob(statement_.get(), column));
    return start != nullptr ? std::string(start, sqlite3_column_bytes(statement_.get(), column)) : "";
}

Database::Database(const Path& file) : connection_(nullptr, sqlite3_close) {
    sqlite3* opened = nullptr;
    const int status = sqlite3_open_v2(absolute(file).c_str(), &opened,
                                       SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX, nullptr);
    connection_.reset(opened);
    if (status != SQLITE_OK) fail(opened);
    sqlite3_busy_timeout(opened, 10'000);
}

Rows Database::run(const char* sql, std::initializer_list<Value> values) {
    auto& statement = statements_.try_emplace(sql, nullptr, sqlite3_finalize).first->second;
    if (!statement) {
        sqlite3_stmt* compiled = nullptr;
        if (sqlite3_prepare_v2(connection_.get(), sql, -1, &compiled, nullptr) != SQLITE_OK) fail(connection_.get());
        statement.reset(compiled);
    }
    int place = 0;
    for (const Value& value : values) {
        if (std::visit(Binder{statement.get(), ++place}, value) != SQLITE_OK) fail(connection_.get());
    }
    return Rows(statement.get());
}

void Database::script(const std::string& sql) {
    if (sqlite3_exec(connection_.get(), sql.c_str(), nullptr, nullptr, nullptr) != SQLITE_OK) fail(connection_.get());
}

int Database::changes() const {
    return sqlite3_changes(connection_.get());
}

Transaction::Transaction(Database& database, Durability durability) : database_(database) {
    // This pragma acts when it is compiled, so it cannot be a kept statement.
    database_.script(durability == Durability::OnDisk ? "PRAGMA synchronous = FULL" : "PRAGMA synchronous = NORMAL");
    database_.run("BEGIN IMMEDIATE");
}

Transaction::~Transaction() {
    try {
        if (open_) database_.run("ROLLBACK");
    } catch (const std::exception&) {  // SQLite has already undone it, as it does when the disk is full
    }
}

void Transaction::commit() {
    database_.run("COMMIT");
    open_ = false;
}

}  // namespace shadelab::sqlite
