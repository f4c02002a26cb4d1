#pragma once

#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <variant>

#include "server/system/file_io.hpp"

struct sqlite3;
struct sqlite3_stmt;

/// As much of SQLite as the embedded store needs. Failures are thrown as the store's problems.
namespace shadelab::sqlite {

/// Bytes that need not be text.
struct Blob {
    std::string_view bytes;
};

using Value = std::variant<int64_t, double, std::string_view, Blob>;

/// The rows of a query, starting at the first. It is false when there are no more.
class Rows {
public:
    explicit Rows(sqlite3_stmt* statement);

    explicit operator bool() const { return more_; }
    void next();

    [[nodiscard]] int64_t integer(int column) const;
    [[nodiscard]] double number(int column) const;
    [[nodiscard]] std::string bytes(int column) const;

private:
    std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement_;
    bool more_ = false;
};

/// A connection, for one thread at a time.
class Database {
public:
    explicit Database(const Path& file);

    /// Runs one statement, whose `values` must last as long as the rows are read. `sql` is a literal: it is compiled
    /// once, and known by its address.
    Rows run(const char* sql, std::initializer_list<Value> values = {});

    /// Runs any number of statements.
    void script(const std::string& sql);

    /// How many rows the last statement changed.
    [[nodiscard]] int changes() const;

private:
    std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection_;
    std::map<const char*, std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)>> statements_;
};

/// Undoes what was done since it began, unless it is committed.
class Transaction {
public:
    /// A `Cached` one survives the end of the process, and an `OnDisk` one that of the machine too.
    Transaction(Database& database, Durability durability);
    ~Transaction();
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;

    void commit();

private:
    Database& database_;
    bool open_ = true;
};

}  // namespace shadelab::sqlite
