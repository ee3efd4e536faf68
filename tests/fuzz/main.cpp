// libFuzzer's entry. OCHLOS_READER names the parser.
#include <cstdint>
#include <cstdlib>

#include "fuzz/readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    static const char* const reader = std::getenv("OCHLOS_READER");
    ochlos::test::feed(reader != nullptr ? reader : "scene", {reinterpret_cast<const char*>(data), size});
    return 0;
}
