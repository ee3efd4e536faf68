// What the trials of a calibration say of the values between them.
#pragma once

#include <span>
#include <vector>

namespace ochlos::study {

/// Like the square near zero, where a search needs a smooth bowl, and like the size far from it, so that one figure
/// that is out of reach does not drag the others along.
double misfit(std::span<const double> relative_errors);

/// A crowd's figures are rough functions of its parameters, so no single trial can be trusted, nor the difference of
/// two. A plane through all trials can. Parameters are shares of their ranges, from 0 to 1.
class ResponseSurface {
public:
    void add(std::vector<double> shares, std::span<const double> relative_errors);
    /// Where the planes promise the least misfit, at most `reach` from `centre` along each axis.
    [[nodiscard]] std::vector<double> best_near(const std::vector<double>& centre, double reach) const;

private:
    struct Trial {
        std::vector<double> shares;
        std::vector<double> log_ratios; ///< of each figure to its target
    };
    /// For each figure: its slope along each axis, then its value at the centre.
    [[nodiscard]] std::vector<std::vector<double>> planes_at(std::span<const double> centre, double reach) const;

    std::vector<Trial> trials_;
};

} // namespace ochlos::study
