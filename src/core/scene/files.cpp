#include "scene/files.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>

#include <fmt/format.h>
#include <unistd.h>

#include "ochlos/limits.hpp"
#include "ochlos/problem.hpp"

namespace ochlos {
namespace fs = std::filesystem;
namespace {

std::string last_error() { return std::generic_category().message(errno); }

void append_utf8(std::uint32_t code, std::string& text)
{
    const unsigned tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr std::array<std::uint32_t, 4> lead{0x00, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(lead.at(tail) | (code >> (6 * tail)));
    for (unsigned i = tail; i > 0; --i) {
        text += static_cast<char>(0x80U | ((code >> (6 * (i - 1))) & 0x3FU));
    }
}

std::string decode_wide(std::string_view bytes, std::size_t width, bool big_endian, const std::string& file)
{
    const auto broken = [&] {
        return InputError(fmt::format("the text looks like UTF-{} but is damaged; save it as UTF-8", 8 * width), file);
    };
    const auto unit_at = [&](std::size_t at) {
        if (at + width > bytes.size()) {
            throw broken();
        }
        std::uint32_t unit = 0;
        for (std::size_t i = 0; i < width; ++i) {
            unit = (unit << 8U) | static_cast<unsigned char>(bytes[at + (big_endian ? i : width - 1 - i)]);
        }
        return unit;
    };
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += width) {
        std::uint32_t code = unit_at(at);
        if (code >= 0xD800 && code < 0xDC00 && (unit_at(at + width) & 0xFFFFFC00U) == 0xDC00) {
            at += width;
            code = 0x10000 + ((code - 0xD800) << 10U) + (unit_at(at) - 0xDC00);
        }
        if ((code >= 0xD800 && code < 0xE000) || code > 0x10FFFF) {
            throw broken();
        }
        append_utf8(code, text);
    }
    return text;
}

} // namespace

std::string read_file(const fs::path& path)
{
    std::error_code ignored;
    if (fs::is_directory(path, ignored)) {
        throw InputError("this is a folder; name a file", path.string());
    }
    const auto too_large = [&] {
        return InputError(fmt::format("the file is larger than the limit of {} MiB", limits::file_bytes >> 20U),
                          path.string());
    };
    if (fs::is_regular_file(path, ignored) && fs::file_size(path, ignored) > limits::file_bytes) {
        throw too_large();
    }
    std::ifstream stream(path, std::ios::binary);
    if (!stream) {
        throw InputError("cannot open the file: " + last_error(), path.string());
    }
    std::string bytes;
    std::array<char, 1 << 16> block{};
    while (stream.read(block.data(), block.size()).gcount() > 0) {
        bytes.append(block.data(), static_cast<std::size_t>(stream.gcount()));
        if (bytes.size() > limits::file_bytes) {
            throw too_large();
        }
    }
    if (stream.bad()) {
        throw InputError("cannot read the file: " + last_error(), path.string());
    }
    return bytes;
}

std::string decode_text(std::string_view bytes, const std::string& file)
{
    using namespace std::string_view_literals;
    const auto zero = [&](std::size_t at) { return at < bytes.size() && bytes[at] == 0; };
    const bool big_endian = zero(0) || bytes.starts_with("\xFE\xFF"sv);
    const bool little_endian = zero(1) || bytes.starts_with("\xFF\xFE"sv);
    const bool four_bytes = (zero(0) && zero(1)) || (zero(2) && zero(3));
    std::string text =
        big_endian || little_endian ? decode_wide(bytes, four_bytes ? 4 : 2, big_endian, file) : std::string(bytes);
    while (text.starts_with("\xEF\xBB\xBF"sv)) {
        text.erase(0, 3);
    }
    return text;
}

std::string lower_case(std::string_view text)
{
    std::string lower(text);
    std::ranges::transform(lower, lower.begin(), [](char letter) {
        return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    });
    return lower;
}

std::string ending_of(const fs::path& path) { return lower_case(path.extension().string()); }

void prepare_folder(const fs::path& folder)
{
    std::error_code error;
    fs::create_directories(folder, error);
    if (error || access(folder.c_str(), W_OK) != 0) {
        throw InputError("cannot write into this folder: " + (error ? error.message() : last_error()), folder.string());
    }
}

void write_file(const fs::path& path, std::string_view bytes)
{
    PendingFile file(path);
    file.write(bytes);
    file.commit();
}

PendingFile::PendingFile(const fs::path& destination) : destination_(destination)
{
    if (destination.empty()) {
        throw InputError("the name of the file to write is empty; give one");
    }
    std::error_code ignored;
    if (fs::exists(destination, ignored)) {
        if (!fs::is_regular_file(destination, ignored)) {
            throw InputError("cannot write here: it is a folder or a device, not a file", destination.string());
        }
        if (access(destination.c_str(), W_OK) != 0) {
            throw InputError("cannot write the file: " + last_error(), destination.string());
        }
        destination_ = fs::canonical(destination); // writes through a link, and keeps the link
    }
    for (int attempt = 0; stream_ == nullptr; ++attempt) {
        temporary_ = fs::absolute(destination_).parent_path() / fmt::format(".ochlos-{}-{}.part", getpid(), attempt);
        stream_ = std::fopen(temporary_.c_str(), "wbx");
        if (stream_ == nullptr && errno != EEXIST) {
            const std::string cause = errno == ENOENT ? "its folder does not exist" : last_error();
            throw InputError("cannot write the file: " + cause, destination.string());
        }
    }
}

PendingFile::~PendingFile()
{
    if (stream_ != nullptr) {
        static_cast<void>(std::fclose(stream_));
        std::error_code ignored;
        fs::remove(temporary_, ignored);
    }
}

void PendingFile::fail(const std::string& cause) const
{
    throw std::runtime_error(fmt::format("{}: cannot write the file: {}; any earlier file of that name is unchanged",
                                         destination_.string(), cause));
}

void PendingFile::write(std::string_view bytes)
{
    if (std::fwrite(bytes.data(), 1, bytes.size(), stream_) != bytes.size()) {
        fail(last_error());
    }
}

void PendingFile::commit() { commit_from(temporary_); }

void PendingFile::commit_from(const fs::path& moved)
{
    if (std::fflush(stream_) != 0 || fsync(fileno(stream_)) != 0) {
        fail(last_error());
    }
    std::error_code error;
    if (fs::exists(destination_, error)) {
        fs::permissions(moved, fs::status(destination_, error).permissions(), error);
    }
    fs::rename(moved, destination_, error);
    if (error) {
        fail(error.message());
    }
    static_cast<void>(std::fclose(stream_));
    stream_ = nullptr;
}

} // namespace ochlos
