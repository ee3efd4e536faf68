// Telling a finding from noise.
#pragma once

#include <optional>
#include <span>
#include <vector>

namespace ochlos::study {

/// The chance that Student's t lies farther than this from zero.
double two_sided_p(double t, std::size_t degrees_of_freedom);

struct Estimate {
    double mean = 0;
    double sd = 0;
    std::size_t count = 0;

    /// Absent for no values.
    static std::optional<Estimate> of(std::span<const double> values);
    /// Half the width of the mean's 95% confidence interval. Absent for a single value.
    [[nodiscard]] std::optional<double> margin() const;
    [[nodiscard]] bool differs_from_zero() const;
};

/// The largest p that still counts, if at most a share of those that count may be false, by Benjamini and Hochberg
/// (1995). Negative if none does.
double discovery_threshold(std::vector<double> p_values, double false_share);

} // namespace ochlos::study
