#pragma once

#include <string>
#include <string_view>

namespace ochlos::import {

bool is_utf8(std::string_view bytes);

/// `CP1253` if the letters past ASCII make whole words, as Greek ones do, and else `CP1252`.
std::string likely_code_page(std::string_view bytes);

/// Text that is UTF-8 stays as it is. Any other is read in the code page, or without one in the likely one.
std::string to_utf8(std::string bytes, const std::string& code_page = {});

} // namespace ochlos::import
