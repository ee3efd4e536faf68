#include "models/grid/groups.hpp"

namespace ochlos::grid {
namespace {

constexpr double lost_beyond = 3; // metres from the nearest tile
constexpr float haste = 1.25F; // shares of the free speed
constexpr float dawdle = 0.6F;

} // namespace

std::vector<double> group_sizes(const Settings& settings)
{
    constexpr int largest = 10;
    if (settings.groups == 0) {
        return {};
    }
    const double small = 1 - settings.large_share;
    std::vector<double> shares{small * (1 - settings.pair_share), 2 * small * settings.pair_share};
    for (int size = 3; size <= largest; ++size) {
        shares.push_back(size * double{settings.large_share} / (largest - 2));
    }
    return shares;
}

void GroupMove::advise_behind(Tile mover)
{
    for (const int across : {mover.across, mover.across + 1, mover.across - 1}) {
        const std::uint64_t bit = std::uint64_t{1} << static_cast<unsigned>(across + widest);
        if ((advised_.at(mover.row + 1) & bit) == 0) {
            advised_[mover.row + 1] |= bit;
            const Vec2 offset =
                widen(left_of(direction_)) * across - widen(direction_) * static_cast<double>(mover.row + 1);
            tiles_.push_back({leader_ + offset * spacing_, mover.row + 1, across});
        }
    }
}

/// The nearest free tile that can be walked to. Those further forward count as nearer, which keeps people abreast.
GroupMove::Tile* GroupMove::choose_tile(const Person& member, const CellMap& map, Footing footing)
{
    constexpr double forward_bias = 0.8;
    const auto cost = [&](const Tile& tile) {
        const Vec2 offset = tile.place - member.position;
        return tile.taken ? Box::far : length(offset) - forward_bias * dot(offset, widen(direction_));
    };
    for (double above = -Box::far;;) {
        Tile* best = nullptr;
        double least = Box::far;
        for (Tile& tile : tiles_) {
            if (const double own = cost(tile); own > above && own < least) {
                best = &tile;
                least = own;
            }
        }
        if (best == nullptr) {
            return nullptr;
        }
        const Vec2 offset = best->place - member.position;
        const auto tiles = static_cast<float>(length(offset) * map.lattice().per_metre);
        if (length(offset) < lost_beyond && map.open_ahead(member.position, unit(narrow(offset)), tiles, footing)) {
            return best;
        }
        above = least;
    }
}

void GroupMove::plan(std::span<const Person> people, std::span<std::uint32_t> members, const Settings& settings,
                     const CellMap& map, std::span<const WalkerState> states, std::span<Vec2f> wishes)
{
    tiles_.clear();
    const auto walking = std::partition(members.begin(), members.end(), [&](std::uint32_t index) {
        return people[index].activity != Activity::staying;
    });
    members = members.first(static_cast<std::size_t>(walking - members.begin()));
    if (members.size() < 2 || settings.advised_tiles == 0) {
        return;
    }
    Vec2 onward;
    for (const std::uint32_t index : members) {
        onward += widen(people[index].way);
    }
    const auto rank = [&](std::uint32_t index) {
        return std::pair(-dot(people[index].position, onward), people[index].id);
    };
    std::ranges::sort(members, {}, rank);

    // The leader has no body. It stands just ahead of the foremost member, so that it can never leave the group behind.
    const Person& foremost = people[members.front()];
    direction_ = unit(wishes[members.front()]);
    if (direction_ == Vec2f{}) {
        return;
    }
    spacing_ = settings.group_spacing * settings.cell_size;
    leader_ = foremost.position + widen(direction_) * spacing_;
    advised_.fill(0);
    advise_behind({leader_});
    tiles_.front().taken = true;
    advise_behind(tiles_.front());

    constexpr float regain_time = 1.2F;
    float worst_lag = 0;
    for (const std::uint32_t index : members.subspan(1)) {
        const Person& member = people[index];
        Tile* tile = dot(member.way, direction_) > 0.3F ? choose_tile(member, map, states[index].footing) : nullptr;
        if (tile == nullptr) {
            const auto apart = static_cast<float>(length(member.position - foremost.position) - spacing_ * 2);
            const bool hurries =
                settings.rejoin != 0 && apart > 0 && dot(narrow(foremost.position - member.position), member.way) > 0;
            wishes[index] = wishes[index] * (hurries ? haste : 1);
            worst_lag = std::max(worst_lag, hurries ? apart : 0);
            continue;
        }
        tile->taken = true;
        const Vec2f astray = narrow(tile->place - member.position);
        // Someone who is held up has to get on by the way, or the tile might hold them against a wall for good.
        if (member.pace > 0.3F) {
            const Vec2f correction = capped(astray / regain_time, 0.4F * member.desired_speed);
            wishes[index] = capped(direction_ * member.desired_speed + correction, haste * member.desired_speed);
        }
        worst_lag = std::max(worst_lag, dot(astray, direction_) - static_cast<float>(spacing_));
        if (index != members.back() || all_tiles_) {
            advise_behind(*tile);
        }
    }
    if (settings.rejoin != 0 && worst_lag > 0) {
        const float slowed = std::max(1 - 0.2F * worst_lag, dawdle);
        for (const std::uint32_t index : members) {
            const bool up_front = length(people[index].position - foremost.position) < worst_lag / 2 + spacing_;
            wishes[index] = wishes[index] * (up_front ? slowed : 1);
        }
    }
}

} // namespace ochlos::grid
