// A thin owner of SQLite's handles. Values are always bound, never spliced into SQL.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

struct sqlite3;
struct sqlite3_stmt;

namespace ochlos {

class DatabaseError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

class Statement {
public:
    explicit Statement(sqlite3_stmt* handle);

    /// Binds the values in order, and runs to the end.
    template <class... Values> void run(const Values&... values)
    {
        with(values...);
        while (next_row()) {
        }
    }

    /// Only binds them. Text must last until the rows have been read.
    template <class... Values> Statement& with(const Values&... values)
    {
        bind_after(0, values...);
        return *this;
    }
    template <class... Values> void bind_after([[maybe_unused]] int index, const Values&... values)
    {
        (bind(++index, values), ...);
    }

    bool next_row();
    [[nodiscard]] bool is_null(int column) const;
    [[nodiscard]] std::int64_t integer(int column) const;
    [[nodiscard]] double real(int column) const;
    [[nodiscard]] std::string text(int column) const;

private:
    void bind(int index, std::int64_t value);
    void bind(int index, double value);
    void bind(int index, std::string_view value);
    void bind(int index, std::nullopt_t none);
    template <class Value> void bind(int index, const std::optional<Value>& value)
    {
        value ? bind(index, *value) : bind(index, std::nullopt);
    }
    void check(int status) const;

    std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> handle_;
};

class Database {
public:
    enum class Access : std::uint8_t { read, write };

    Database(const std::filesystem::path& path, Access access);

    /// Undoes what a writer left half done, if it can. A reader may not do that itself.
    static void recover(const std::filesystem::path& path);

    void execute(const char* sql);
    Statement prepare(const char* sql);
    /// A view does not count, since one can be made to run without end.
    [[nodiscard]] bool has_table(std::string_view name);

private:
    void check(int status) const;

    std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_;
};

} // namespace ochlos
