#pragma once

namespace ochlos {

/// Starts to load memory that will soon be read.
inline void fetch_ahead(const void* address)
{
    __builtin_prefetch(address);
    // GCC drops calls to functions that do nothing but prefetch.
    asm volatile("");
}

} // namespace ochlos
