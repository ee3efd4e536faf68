#pragma once

#include <unordered_map>

#include "ochlos/geometry.hpp"

namespace ochlos {

/// Places where people stand, for finding room among them.
class TakenPlaces {
public:
    explicit TakenPlaces(double reach) : reach_(reach) {}

    void add(Vec2 p)
    {
        const auto [entry, fresh] = last_in_cell_.try_emplace(key(cell(p.x), cell(p.y)), none);
        places_.push_back({p, entry->second});
        entry->second = places_.size() - 1;
    }

    /// `spacing` is at most the reach.
    [[nodiscard]] bool has_room(Vec2 p, double spacing) const
    {
        for (std::int64_t row = cell(p.y - spacing); row <= cell(p.y + spacing); ++row) {
            for (std::int64_t column = cell(p.x - spacing); column <= cell(p.x + spacing); ++column) {
                const auto entry = last_in_cell_.find(key(column, row));
                for (std::size_t i = entry == last_in_cell_.end() ? none : entry->second; i != none;
                     i = places_[i].earlier) {
                    if (length_squared(places_[i].position - p) < spacing * spacing) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

private:
    static constexpr std::size_t none = ~std::size_t{0};
    struct Place {
        Vec2 position;
        std::size_t earlier;
    };

    [[nodiscard]] std::int64_t cell(double coordinate) const
    {
        return static_cast<std::int64_t>(std::floor(coordinate / reach_));
    }
    static std::int64_t key(std::int64_t column, std::int64_t row) { return row * 1'000'003 + column; }

    double reach_;
    std::unordered_map<std::int64_t, std::size_t> last_in_cell_;
    std::vector<Place> places_;
};

} // namespace ochlos
