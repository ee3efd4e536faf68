// Our own parsers, each behind one call, for the fuzzer and for the tests of what it has found.
#pragma once

#include <string_view>

namespace ochlos::test {

/// `reader` is scene, sweep, trajectories, vadere or recording. Returns whether the bytes were accepted.
/// Whatever it throws is a fault.
bool feed(std::string_view reader, std::string_view bytes);

} // namespace ochlos::test
