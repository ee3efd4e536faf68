// A map with one value for each square of a site.
#pragma once

#include "ochlos/geometry.hpp"

namespace ochlos {

/// In the scene's own coordinates.
struct Raster {
    static constexpr float none = std::numeric_limits<float>::quiet_NaN();

    std::string title; ///< with the unit
    Vec2 low;
    double cell = 1;
    std::size_t columns = 1;
    std::vector<float> values = {}; ///< row by row from the south

    /// With no value anywhere.
    static Raster over(const Box& box, double cell, std::string title)
    {
        const auto count = [&](double extent) {
            return static_cast<std::size_t>(std::max(std::ceil(extent / cell - 1e-9), 1.0));
        };
        return {std::move(title), box.low, cell, count(box.size().x),
                std::vector(count(box.size().x) * count(box.size().y), none)};
    }

    [[nodiscard]] std::size_t rows() const { return values.size() / columns; }
    [[nodiscard]] Box box() const { return {low, corner(columns, rows())}; }
    [[nodiscard]] Box box_of(std::size_t index) const
    {
        return {corner(index % columns, index / columns), corner(index % columns + 1, index / columns + 1)};
    }
    /// `none` outside.
    [[nodiscard]] float at(Vec2 p) const
    {
        const Vec2 place = (p - low) / cell;
        const bool inside = place.x >= 0 && place.y >= 0 && place.x < static_cast<double>(columns) &&
                            place.y < static_cast<double>(rows());
        return inside ? values[static_cast<std::size_t>(place.y) * columns + static_cast<std::size_t>(place.x)] : none;
    }

private:
    [[nodiscard]] Vec2 corner(std::size_t column, std::size_t row) const
    {
        return low + Vec2{static_cast<double>(column), static_cast<double>(row)} * cell;
    }
};

} // namespace ochlos
