// Short names for long things.
#pragma once

#include <string>

#include "ochlos/random.hpp"

namespace ochlos {

/// The same on every machine, unlike `std::hash`.
constexpr std::uint64_t digest_of(std::string_view text)
{
    std::uint64_t digest = text.size();
    for (const char letter : text) {
        digest = mix_bits(digest + 0x9e3779b97f4a7c15ULL + static_cast<unsigned char>(letter));
    }
    return digest;
}

/// Sixteen digits, as a `state_hash` is printed.
inline std::string hexadecimal(std::uint64_t digest)
{
    std::string text(16, '0');
    for (auto digit = text.rbegin(); digit != text.rend(); ++digit, digest >>= 4U) {
        *digit = "0123456789abcdef"[digest & 15U];
    }
    return text;
}

} // namespace ochlos
