#include "recording/database.hpp"

#include <sqlite3.h>

namespace ochlos {

Statement::Statement(sqlite3_stmt* handle) : handle_(handle, sqlite3_finalize) {}

void Statement::check(int status) const
{
    if (status != SQLITE_OK) {
        throw DatabaseError(sqlite3_errmsg(sqlite3_db_handle(handle_.get())));
    }
}

bool Statement::next_row()
{
    if (sqlite3_step(handle_.get()) == SQLITE_ROW) {
        return true;
    }
    check(sqlite3_reset(handle_.get())); // reports the step's error, if it had one
    return false;
}

bool Statement::is_null(int column) const { return sqlite3_column_type(handle_.get(), column) == SQLITE_NULL; }
std::int64_t Statement::integer(int column) const { return sqlite3_column_int64(handle_.get(), column); }
double Statement::real(int column) const { return sqlite3_column_double(handle_.get(), column); }

std::string Statement::text(int column) const
{
    const auto* bytes = static_cast<const char*>(sqlite3_column_blob(handle_.get(), column));
    const auto size = static_cast<std::size_t>(sqlite3_column_bytes(handle_.get(), column));
    return bytes == nullptr ? std::string() : std::string(bytes, size);
}

void Statement::bind(int index, std::int64_t value) { check(sqlite3_bind_int64(handle_.get(), index, value)); }
void Statement::bind(int index, double value) { check(sqlite3_bind_double(handle_.get(), index, value)); }
void Statement::bind(int index, std::nullopt_t /*none*/) { check(sqlite3_bind_null(handle_.get(), index)); }

void Statement::bind(int index, std::string_view value)
{
    check(sqlite3_bind_text64(handle_.get(), index, value.data(), value.size(), nullptr, SQLITE_UTF8));
}

Database::Database(const std::filesystem::path& path, Access access) : handle_(nullptr, sqlite3_close_v2)
{
    if (access == Access::read) {
        recover(path);
    }
    sqlite3* opened = nullptr;
    const int flags = SQLITE_OPEN_NOMUTEX | (access == Access::read ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE);
    // An absolute path cannot be taken for a `file:` URI.
    const int status = sqlite3_open_v2(std::filesystem::absolute(path).c_str(), &opened, flags, nullptr);
    handle_.reset(opened);
    check(status);
    if (access == Access::read) {
        sqlite3_busy_timeout(opened, 2000); // it may still be being recorded
    }
}

void Database::recover(const std::filesystem::path& path)
{
    std::error_code ignored;
    if (exists(std::filesystem::weakly_canonical(path, ignored).concat("-journal"), ignored) && exists(path, ignored)) {
        sqlite3_exec(Database(path, Access::write).handle_.get(), "PRAGMA schema_version", nullptr, nullptr, nullptr);
    }
}

void Database::check(int status) const
{
    if (status != SQLITE_OK) {
        throw DatabaseError(sqlite3_errmsg(handle_.get()));
    }
}

void Database::execute(const char* sql) { check(sqlite3_exec(handle_.get(), sql, nullptr, nullptr, nullptr)); }

bool Database::has_table(std::string_view name)
{
    for (Statement tables = prepare("SELECT name FROM sqlite_master WHERE type = 'table'"); tables.next_row();) {
        if (tables.text(0) == name) {
            return true;
        }
    }
    return false;
}

Statement Database::prepare(const char* sql)
{
    sqlite3_stmt* statement = nullptr;
    check(sqlite3_prepare_v2(handle_.get(), sql, -1, &statement, nullptr));
    return Statement(statement);
}

} // namespace ochlos
