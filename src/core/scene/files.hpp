// Reading users' files, and writing ours without ever leaving half of one.
#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace ochlos {

/// Throws InputError if the file cannot be read or is past the size limit.
std::string read_file(const std::filesystem::path& path);

/// UTF-8 without a byte-order mark, from UTF-8, UTF-16 or UTF-32 text that begins with an ASCII character or a mark.
std::string decode_text(std::string_view bytes, const std::string& file);

/// Only ASCII letters change.
std::string lower_case(std::string_view text);

/// The ending in lower case, with its dot.
std::string ending_of(const std::filesystem::path& path);

/// A temporary file beside `destination`. It takes the destination's place in `commit` and is otherwise removed.
class PendingFile {
public:
    /// Throws InputError if the destination cannot be written.
    explicit PendingFile(const std::filesystem::path& destination);
    ~PendingFile();
    PendingFile(const PendingFile&) = delete;
    PendingFile& operator=(const PendingFile&) = delete;
    PendingFile(PendingFile&&) = delete;
    PendingFile& operator=(PendingFile&&) = delete;

    [[nodiscard]] const std::filesystem::path& temporary() const { return temporary_; }
    /// With any link followed.
    [[nodiscard]] const std::filesystem::path& destination() const { return destination_; }
    void write(std::string_view bytes);
    void commit();
    /// The temporary file has been moved away, and its name may now be another's.
    void release_name() { temporary_.clear(); }
    /// Where it has been moved to.
    void commit_from(const std::filesystem::path& moved);
    /// Throws the error of a write that failed.
    [[noreturn]] void fail(const std::string& cause) const;

private:
    std::filesystem::path destination_;
    std::filesystem::path temporary_;
    std::FILE* stream_ = nullptr;
};

/// Creates it if need be. Throws InputError if it cannot be written.
void prepare_folder(const std::filesystem::path& folder);

/// Through a `PendingFile`.
void write_file(const std::filesystem::path& path, std::string_view bytes);

} // namespace ochlos
