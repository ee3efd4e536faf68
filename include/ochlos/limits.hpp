// Input past these limits is refused before any work is done on it.
#pragma once

#include <cstddef>
#include <cstdint>

namespace ochlos::limits {

/// Metres across. Pair forces use single precision, which resolves 2 mm at the edge of such a site.
inline constexpr double extent = 40'000;
/// Metres from the origin; wide enough for every projected map.
inline constexpr double coordinate = 1e8;
/// People due in one scene with a `count`, and people present at once.
inline constexpr std::int64_t people = 10'000'000;
inline constexpr int layer_depth = 64;
inline constexpr int json_depth = 160;
inline constexpr std::size_t file_bytes = std::size_t{256} << 20U;
/// Seconds: a little over 115 days.
inline constexpr double duration = 1e7;
/// Metres a second.
inline constexpr double speed = 10;
inline constexpr std::size_t group_size = 20;
inline constexpr std::size_t zones = 10'000;
/// Of a road, in each direction.
inline constexpr int lanes = 8;
inline constexpr double frame_rate = 1000;
/// Positions in one set of trajectories, which take 24 bytes each.
inline constexpr std::size_t trajectory_rows = 50'000'000;
/// Cells of the grid model's map, which takes a byte for each.
inline constexpr std::int64_t grid_cells = 400'000'000;
inline constexpr std::int64_t image_pixels = 100'000'000;
/// Separate black patches in an image.
inline constexpr std::size_t image_buildings = 50'000;
/// In an imported plan, with its blocks expanded.
inline constexpr std::size_t plan_features = 1'000'000;
inline constexpr std::size_t plan_points = 20'000'000;
inline constexpr std::int64_t scan_pixels = 1'000'000'000;
/// Of a map of visual integration, which takes a bit for each pair of them.
inline constexpr std::size_t visibility_points = 40'000;

} // namespace ochlos::limits
