// What the direction-table paper's experiments measure, from frames alone. Each takes the example scene of its name.
#pragma once

#include "support/scenes.hpp"

namespace ochlos::test {

/// The mean of a figure over the seeds from the scene's own on.
double mean_over(std::uint64_t seeds, Scene scene, const std::function<double(const Scene&)>& figure);

/// How often bodies come to touch, counted for five people in a minute, as in the paper's Table 4.
double collisions(const Scene& scene);

/// Of those within 0.4 m to either side of someone and 5 m along the corridor, the share who go the same way.
/// Each of the scene's two injectors is one way. The corridor's middle half counts.
double lane_order(const Scene& scene);

/// Shares of their time that people spend on a road that runs along x.
struct RoadShares {
    double everyone = 0;
    double classical = 0;
    double fast = 0;
};
RoadShares time_on_road(const Scene& scene);

/// How often someone alone passes between two members of a group, for each lone walker.
double cuts_through_groups(const Scene& scene);

/// How often two people change order along x, for each person.
double overtakings(const Scene& scene);

} // namespace ochlos::test
