// tests/data/fuzz has a folder for each reader. A file named seed-* is a sound one that the fuzzer starts from, and
// any other once made the reader crash, hang or throw what is no InputError.
#include <gtest/gtest.h>

#include "fuzz/readers.hpp"
#include "support/files.hpp"

namespace ochlos::test {
namespace {

TEST(Fuzzing, SeedsAreAcceptedAndFindingsAreHandled)
{
    int seeds = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(project_file("tests/data/fuzz"))) {
        const std::filesystem::path& path = entry.path();
        if (entry.is_regular_file()) {
            bool accepted = false;
            EXPECT_NO_THROW(accepted = feed(path.parent_path().filename().string(), contents(path))) << path;
            const bool seed = path.filename().string().starts_with("seed-");
            EXPECT_TRUE(accepted || !seed) << path;
            seeds += seed ? 1 : 0;
        }
    }
    EXPECT_GE(seeds, 5);
}

} // namespace
} // namespace ochlos::test
