#include "study/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace ochlos::study {

// The finite series for whole degrees of freedom: Abramowitz and Stegun, 26.7.3 and 26.7.4.
double two_sided_p(double t, std::size_t degrees_of_freedom)
{
    const double angle = std::atan(std::abs(t) / std::sqrt(static_cast<double>(degrees_of_freedom)));
    const double cosine = std::cos(angle);
    const bool odd = degrees_of_freedom % 2 == 1;
    double sum = 0;
    double term = odd ? cosine : 1;
    for (std::size_t power = odd ? 1 : 0; power + 2 <= degrees_of_freedom; power += 2) {
        sum += term;
        term *= cosine * cosine * static_cast<double>(power + 1) / static_cast<double>(power + 2);
    }
    sum *= std::sin(angle);
    return std::max(1 - (odd ? (angle + sum) * 2 / std::numbers::pi : sum), 0.0);
}

std::optional<Estimate> Estimate::of(std::span<const double> values)
{
    if (values.empty()) {
        return std::nullopt;
    }
    const auto count = static_cast<double>(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    double squares = 0;
    std::ranges::for_each(values, [&](double value) { squares += (value - mean) * (value - mean); });
    return Estimate{mean, std::sqrt(squares / std::max(count - 1, 1.0)), values.size()};
}

std::optional<double> Estimate::margin() const
{
    if (count < 2) {
        return std::nullopt;
    }
    double low = 0;
    double high = 16;
    while (high - low > 1e-6) {
        (two_sided_p((low + high) / 2, count - 1) > 0.05 ? low : high) = (low + high) / 2;
    }
    return high * sd / std::sqrt(static_cast<double>(count));
}

bool Estimate::differs_from_zero() const { return count > 1 && std::abs(mean) > *margin() + 1e-9; }

double discovery_threshold(std::vector<double> p_values, double false_share)
{
    std::ranges::sort(p_values);
    for (std::size_t rank = p_values.size(); rank > 0; --rank) {
        if (p_values[rank - 1] <= false_share * static_cast<double>(rank) / static_cast<double>(p_values.size())) {
            return p_values[rank - 1];
        }
    }
    return -1;
}

} // namespace ochlos::study
