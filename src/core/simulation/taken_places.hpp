#pragma once

#include <vector>

#include "ochlos/geometry.hpp"

namespace ochlos {

/// Places where people stand, for finding room among them. Cells that share a chain only lengthen it.
class TakenPlaces {
public:
    explicit TakenPlaces(double reach) : reach_(reach), last_(64, none) {}

    void reserve(std::size_t places)
    {
        places_.reserve(places);
        earlier_.reserve(places);
    }

    void add(Vec2 p)
    {
        places_.push_back(p);
        if (places_.size() > last_.size()) {
            last_.assign(2 * last_.size(), none);
            earlier_.clear();
        }
        while (earlier_.size() < places_.size()) {
            const auto index = static_cast<std::uint32_t>(earlier_.size());
            std::uint32_t& last = last_[chain(cell(places_[index].x), cell(places_[index].y))];
            earlier_.push_back(last);
            last = index;
        }
    }

    /// `spacing` is at most the reach.
    [[nodiscard]] bool has_room(Vec2 p, double spacing) const
    {
        for (std::int64_t row = cell(p.y - spacing); row <= cell(p.y + spacing); ++row) {
            for (std::int64_t column = cell(p.x - spacing); column <= cell(p.x + spacing); ++column) {
                for (std::uint32_t i = last_[chain(column, row)]; i != none; i = earlier_[i]) {
                    if (length_squared(places_[i] - p) < spacing * spacing) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

private:
    static constexpr std::uint32_t none = ~0U;

    [[nodiscard]] std::int64_t cell(double coordinate) const
    {
        return static_cast<std::int64_t>(std::floor(coordinate / reach_));
    }
    /// Rows are scattered, and the cells of a row stay side by side in memory.
    [[nodiscard]] std::size_t chain(std::int64_t column, std::int64_t row) const
    {
        const std::uint64_t scattered = static_cast<std::uint64_t>(row) * 0x9E3779B97F4A7C15U >> 32U;
        return (scattered + static_cast<std::uint64_t>(column)) & (last_.size() - 1);
    }

    double reach_;
    std::vector<std::uint32_t> last_; // by chain; their number is a power of two
    std::vector<std::uint32_t> earlier_; // by place
    std::vector<Vec2> places_;
};

} // namespace ochlos
