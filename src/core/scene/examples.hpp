#pragma once

#include <algorithm>
#include <filesystem>
#include <span>

namespace ochlos {

/// The file of this name, relative to `folder`; or, if there is none, the example whose stem it is.
inline std::filesystem::path file_or_example(const std::filesystem::path& name,
                                             std::span<const std::filesystem::path> examples,
                                             const std::filesystem::path& folder = {})
{
    std::error_code ignored;
    const auto example = std::ranges::find_if(examples, [&](const auto& path) { return path.stem() == name; });
    const bool own = std::filesystem::exists(folder / name, ignored) && !is_directory(folder / name, ignored);
    return own || example == examples.end() ? folder / name : *example;
}

} // namespace ochlos
