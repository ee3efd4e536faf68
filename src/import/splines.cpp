#include "import/splines.hpp"

#include <functional>

namespace ochlos::import {
namespace {

using Curve = std::function<Vec2(double)>;

/// Adds the points after the first.
void trace(const Curve& curve, double from, double to, double tolerance, int depth, std::vector<Vec2>& points)
{
    constexpr int least_depth = 2; // an S would pass for straight
    constexpr int most_depth = 10;
    const double middle = (from + to) / 2;
    const Segment chord{curve(from), curve(to)};
    if (depth >= most_depth ||
        (depth >= least_depth && length(chord.nearest(curve(middle)) - curve(middle)) <= tolerance)) {
        points.push_back(chord.b);
        return;
    }
    trace(curve, from, middle, tolerance, depth + 1, points);
    trace(curve, middle, to, tolerance, depth + 1, points);
}

/// De Boor's rule, within the span that begins at a knot.
Vec2 rational_point(const Spline& spline, std::size_t span, double t)
{
    const std::size_t degree = spline.degree;
    std::vector<std::pair<Vec2, double>> row;
    for (std::size_t i = span - degree; i <= span; ++i) {
        const double weight = i < spline.weights.size() ? spline.weights[i] : 1;
        row.emplace_back(spline.controls[i] * weight, weight);
    }
    for (std::size_t level = 1; level <= degree; ++level) {
        for (std::size_t j = degree; j >= level; --j) {
            const double low = spline.knots[j + span - degree];
            const double share = (t - low) / (spline.knots[j + span + 1 - level] - low);
            row[j] = {Segment{row[j - 1].first, row[j].first}.at(share),
                      std::lerp(row[j - 1].second, row[j].second, share)};
        }
    }
    return row[degree].first / row[degree].second;
}

/// The second derivatives of the natural cubic through points, with chord lengths as its parameter.
std::vector<Vec2> bends_of(const std::vector<Vec2>& points)
{
    std::vector<Vec2> bends(points.size());
    std::vector<double> factors(points.size());
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
        const Vec2 before = points[i] - points[i - 1];
        const Vec2 after = points[i + 1] - points[i];
        const double pivot = 2 * (length(before) + length(after)) - length(before) * factors[i - 1];
        factors[i] = length(after) / pivot;
        bends[i] = ((unit(after) - unit(before)) * 6 - bends[i - 1] * length(before)) / pivot;
    }
    for (std::size_t i = points.size() - 1; i-- > 1;) {
        bends[i] -= bends[i + 1] * factors[i];
    }
    return bends;
}

std::vector<Vec2> through(std::vector<Vec2> stops, bool closed, double tolerance)
{
    stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
    if (closed && stops.size() > 1 && stops.front() == stops.back()) {
        stops.pop_back();
    }
    if (stops.size() < 2) {
        return {};
    }
    // A closed one is the middle lap of five, whose ends are not felt there.
    const std::size_t count = stops.size();
    for (std::size_t i = 0; closed && i < 4 * count; ++i) {
        stops.push_back(Vec2(stops[i]));
    }
    const std::vector<Vec2> bends = bends_of(stops);
    std::vector<Vec2> points{stops.front()};
    for (std::size_t i = closed ? 2 * count : 0; i < (closed ? 3 * count : count - 1); ++i) {
        const Segment chord{stops[i], stops[i + 1]};
        const auto curve = [&](double t) {
            return chord.at(t) - (bends[i] * (2 - t) + bends[i + 1] * (1 + t)) *
                                     (t * (1 - t) * length_squared(chord.b - chord.a) / 6);
        };
        trace(curve, 0, 1, tolerance, 0, points);
    }
    return points;
}

} // namespace

std::vector<Vec2> Spline::points() const
{
    Box box;
    std::ranges::for_each(controls.empty() ? fit_points : controls, [&](Vec2 p) { box.include(p); });
    const double tolerance = 1e-5 * length(box.size());
    if (controls.empty()) {
        return through(fit_points, closed, tolerance);
    }
    if (degree < 1 || degree > 25 || controls.size() <= degree || knots.size() != controls.size() + degree + 1 ||
        !std::ranges::is_sorted(knots) || std::ranges::any_of(weights, [](double weight) { return weight <= 0; })) {
        return {};
    }
    std::vector<Vec2> result;
    for (std::size_t span = degree; span < controls.size(); ++span) {
        if (knots[span] < knots[span + 1]) {
            const auto curve = [&](double t) { return rational_point(*this, span, t); };
            if (result.empty()) {
                result.push_back(curve(knots[span]));
            }
            trace(curve, knots[span], knots[span + 1], tolerance, 0, result);
        }
    }
    return result;
}

} // namespace ochlos::import
