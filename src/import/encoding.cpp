#include "import/encoding.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <optional>

#include <iconv.h>

namespace ochlos::import {
namespace {

/// Absent for an unknown code page, and if `strict` for a byte that it lacks.
std::optional<std::string> converted(std::string bytes, const std::string& code_page, bool strict)
{
    iconv_t converter = iconv_open("UTF-8", code_page.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    std::string text(3 * bytes.size(), '\0');
    char* in = bytes.data();
    char* out = text.data();
    std::size_t unread = bytes.size();
    std::size_t room = text.size();
    while (iconv(converter, &in, &unread, &out, &room) == static_cast<std::size_t>(-1) && !strict && errno != E2BIG) {
        *out++ = '?';
        --room;
        ++in;
        --unread;
    }
    iconv_close(converter);
    text.resize(text.size() - room);
    return unread == 0 ? std::optional(text) : std::nullopt;
}

bool is_high(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }

} // namespace

bool is_utf8(std::string_view bytes)
{
    return std::ranges::none_of(bytes, is_high) || converted(std::string(bytes), "UTF-8", true).has_value();
}

std::string likely_code_page(std::string_view bytes)
{
    std::size_t high = 0;
    std::size_t in_a_row = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        high += is_high(bytes[i]) ? 1U : 0U;
        in_a_row += i > 0 && is_high(bytes[i]) && is_high(bytes[i - 1]) ? 1U : 0U;
    }
    return 2 * in_a_row > high ? "CP1253" : "CP1252";
}

std::string to_utf8(std::string bytes, const std::string& code_page)
{
    if (is_utf8(bytes)) {
        return bytes;
    }
    const std::optional<std::string> text = code_page.empty() ? std::nullopt : converted(bytes, code_page, false);
    return text ? *text : converted(bytes, likely_code_page(bytes), false).value();
}

} // namespace ochlos::import
