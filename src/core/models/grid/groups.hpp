// Groups follow an undrawn leader over advised tiles (section 4.2).
#pragma once

#include <span>
#include <vector>

#include "models/grid/settings.hpp"
#include "models/grid/walker_state.hpp"
#include "models/group_index.hpp"
#include "ochlos/limits.hpp"
#include "ochlos/model.hpp"

namespace ochlos::grid {

/// Shares of people, by the size of their group, from the shares of groups.
std::vector<double> group_sizes(const Settings& settings);

/// One group's move. The tiles last only as long as this object, so no other group ever sees them.
class GroupMove {
public:
    struct Tile {
        Vec2 place; ///< where in its cell a member should be
        std::size_t row = 0; ///< behind the leader, whose own three are in row 1
        int across = 0; ///< to the leader's left
        bool taken = false;
    };

    /// Without `all_tiles`, those that nobody is left to take are not laid.
    explicit GroupMove(bool all_tiles = true) : all_tiles_(all_tiles) {}

    /// The leader moves, and then each member, from the front. `wishes` are the velocities that people would have
    /// alone; those of the members are replaced. Reorders `members`.
    void plan(std::span<const Person> people, std::span<std::uint32_t> members, const Settings& settings,
              const CellMap& map, std::span<const WalkerState> states, std::span<Vec2f> wishes);

    [[nodiscard]] Vec2 leader() const { return leader_; }
    [[nodiscard]] Vec2f direction() const { return direction_; }
    [[nodiscard]] std::span<const Tile> tiles() const { return tiles_; }

private:
    void advise_behind(Tile mover);
    Tile* choose_tile(const Person& member, const CellMap& map, Footing footing);

    static constexpr int widest = limits::group_size + 1;

    bool all_tiles_;
    std::array<std::uint64_t, widest + 1> advised_{}; // a bit for each tile, by row
    Vec2 leader_;
    Vec2f direction_;
    double spacing_ = 0;
    std::vector<Tile> tiles_;
};

} // namespace ochlos::grid
