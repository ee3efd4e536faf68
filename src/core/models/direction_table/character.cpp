#include "models/direction_table/character.hpp"

#include "ochlos/random.hpp"

namespace ochlos::direction_table {
namespace {

float draw_strategy(const Settings& s, Random& random, double room_for_fast)
{
    const double total = s.slow_share + s.classical_share + s.fast_share;
    if (s.strategies == 0 || total == 0) {
        return 0;
    }
    const double slow = s.slow_share / total;
    const double fast = room_for_fast > 0 ? s.fast_share / total / room_for_fast : 0;
    const double kind = random.uniform();
    const double within = random.uniform();
    if (kind < slow) {
        return s.continuous != 0 ? static_cast<float>(-1 + 0.49 * within) : -1;
    }
    if (kind >= 1 - fast) {
        return s.continuous != 0 ? static_cast<float>(1 - 0.49 * within) : 1;
    }
    return s.continuous != 0 ? static_cast<float>(within - 0.5) : 0;
}

} // namespace

std::vector<double> group_sizes(const Settings& s)
{
    if (s.groups == 0 || s.pair_share + s.three_share + s.four_share + s.large_share == 0) {
        return {};
    }
    return {s.alone_share, s.pair_share, s.three_share, s.four_share, s.large_share / 2, s.large_share / 2};
}

Character draw_character(const Settings& settings, std::uint64_t seed, std::uint32_t id, std::uint32_t born_with,
                         double alone)
{
    constexpr double height_sd = 0.055; // of the mean
    Random shared(seed, Purpose("strategy"), born_with != 0 ? born_with : id);
    Random own(seed, Purpose("build"), id);
    const double tallness = own.normal();
    const double heaviness = 0.6 * tallness + 0.8 * own.normal();
    const double weight = std::max(settings.weight_mean + settings.weight_sd * heaviness, settings.weight_mean / 3.0);
    return {draw_strategy(settings, shared, born_with != 0 ? 0 : alone), static_cast<float>(weight),
            static_cast<float>(settings.height_mean * (1 + height_sd * tallness)),
            static_cast<float>(1 + settings.variety * std::clamp(tallness / 2, -1.0, 1.0)),
            static_cast<float>(1 + settings.variety * own.uniform(-1, 1))};
}

} // namespace ochlos::direction_table
