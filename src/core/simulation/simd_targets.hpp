#pragma once

#include <cstdint>
#include <string_view>

namespace ochlos {

/// The Highway targets that a choice of `Execution::simd` allows, as a bit set. Throws InputError.
std::int64_t simd_targets(std::string_view choice);

/// The entry of a Highway dispatch table for that choice.
std::size_t dispatch_index(std::string_view choice);

} // namespace ochlos
