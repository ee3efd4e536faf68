// For tests that take each built-in model in turn.
#pragma once

#include <algorithm>
#include <string>

#include <gtest/gtest.h>

namespace ochlos::test {

inline auto every_model() { return testing::Values("particle", "grid", "direction-table"); }

/// GoogleTest allows no hyphen.
inline std::string test_name(std::string model)
{
    std::ranges::replace(model, '-', '_');
    return model;
}

} // namespace ochlos::test
