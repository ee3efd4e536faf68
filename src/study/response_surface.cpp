#include "study/response_surface.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>

#include <nlopt.h>

namespace ochlos::study {
namespace {

using Vector = std::vector<double>;

double dot(std::span<const double> a, std::span<const double> b)
{
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// From the centre, with a 1 at the end for the plane's height.
Vector offset_from(std::span<const double> centre, std::span<const double> shares)
{
    Vector offset(centre.size() + 1, 1);
    std::ranges::transform(shares, centre, offset.begin(), std::minus());
    return offset;
}

/// By Gauss and Seidel, which converges since the matrix is positive definite.
Vector solved(const std::vector<Vector>& matrix, const Vector& right)
{
    Vector x(right.size());
    for (int sweep = 0; sweep < 500; ++sweep) {
        for (std::size_t i = 0; i < x.size(); ++i) {
            x[i] += (right[i] - dot(matrix[i], x)) / matrix[i][i];
        }
    }
    return x;
}

struct Promise {
    std::span<const double> centre;
    std::vector<Vector> planes;

    [[nodiscard]] double at(std::span<const double> shares) const
    {
        constexpr double inertia = 0.3; // a parameter that changes nothing stays where it is
        const Vector offset = offset_from(centre, shares);
        Vector errors(planes.size());
        std::ranges::transform(planes, errors.begin(),
                               [&](const Vector& plane) { return std::expm1(dot(plane, offset)); });
        return misfit(errors) * (1 + inertia * (dot(offset, offset) - 1));
    }
};

} // namespace

double misfit(std::span<const double> relative_errors)
{
    constexpr double bend = 0.3;
    return std::accumulate(relative_errors.begin(), relative_errors.end(), 0.0,
                           [](double sum, double error) { return sum + std::hypot(error, bend) - bend; });
}

void ResponseSurface::add(Vector shares, std::span<const double> relative_errors)
{
    Vector log_ratios(relative_errors.size());
    std::ranges::transform(relative_errors, log_ratios.begin(),
                           [](double error) { return std::log1p(std::max(error, -0.9)); });
    trials_.push_back({std::move(shares), std::move(log_ratios)});
}

std::vector<Vector> ResponseSurface::planes_at(std::span<const double> centre, double reach) const
{
    const std::size_t size = centre.size() + 1;
    std::vector<Vector> matrix(size, Vector(size));
    std::vector<Vector> planes(trials_.front().log_ratios.size(), Vector(size));
    for (const Trial& trial : trials_) {
        const Vector offset = offset_from(centre, trial.shares);
        const double remoteness = (dot(offset, offset) - 1) / (static_cast<double>(centre.size()) * reach * reach);
        const double weight = std::pow(1 + remoteness, -1.5);
        for (std::size_t i = 0; i < size; ++i) {
            for (std::size_t j = 0; j < size; ++j) {
                matrix[i][j] += weight * offset[i] * offset[j];
            }
            for (std::size_t figure = 0; figure < planes.size(); ++figure) {
                planes[figure][i] += weight * offset[i] * trial.log_ratios[figure];
            }
        }
    }
    for (std::size_t i = 0; i < centre.size(); ++i) {
        matrix[i][i] += 0.05 * reach * reach; // a slope of which the trials say nothing is 0
    }
    std::ranges::for_each(planes, [&](Vector& plane) { plane = solved(matrix, plane); });
    return planes;
}

Vector ResponseSurface::best_near(const Vector& centre, double reach) const
{
    if (trials_.empty()) {
        return centre;
    }
    Promise promise{centre, planes_at(centre, reach)};
    Vector low = centre;
    Vector high = centre;
    std::ranges::for_each(low, [&](double& share) { share = std::max(share - reach, 0.0); });
    std::ranges::for_each(high, [&](double& share) { share = std::min(share + reach, 1.0); });
    const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> optimiser(
        nlopt_create(NLOPT_LN_BOBYQA, static_cast<unsigned>(centre.size())), nlopt_destroy);
    nlopt_set_lower_bounds(optimiser.get(), low.data());
    nlopt_set_upper_bounds(optimiser.get(), high.data());
    nlopt_set_initial_step1(optimiser.get(), reach / 4);
    nlopt_set_xtol_abs1(optimiser.get(), 1e-4);
    nlopt_set_maxeval(optimiser.get(), 3000);
    const auto objective = [](unsigned count, const double* shares, double* /*gradient*/, void* data) {
        return static_cast<const Promise*>(data)->at({shares, count});
    };
    nlopt_set_min_objective(optimiser.get(), objective, &promise);
    Vector best = centre;
    double least = 0;
    nlopt_optimize(optimiser.get(), best.data(), &least);
    return best;
}

} // namespace ochlos::study
