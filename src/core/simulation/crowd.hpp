#pragma once

#include "navigation/way_field.hpp"
#include "ochlos/model.hpp"
#include "simulation/common_settings.hpp"
#include "simulation/world_data.hpp"

namespace ochlos {

/// What the core knows of a person beyond what models see.
struct Journey {
    static constexpr std::uint32_t nowhere = ~0U;
    /// Why the journey is set aside for now.
    enum class Halt : std::uint8_t { none, red_light, meeting, by_hand, shut_door, delay };

    Stretch stretch;
    std::uint32_t route = 0; ///< among the injector's
    std::uint32_t leg = 0; ///< for a wanderer, the number of goals so far
    bool aims_at_spot = false; ///< at the place of the coming stay, not at the target's edge
    Halt halt = Halt::none;
    bool barred = false; ///< the stretch leads to a shut door, since there is no other way
    std::uint32_t target = nowhere; ///< nowhere for someone without a route
    std::array<std::uint32_t, 3> goals{nowhere, nowhere, nowhere}; ///< a wanderer's last three, the present one first
    Region::CellIndex trapezoid = 0; ///< of the body space, where the person last was near a wall
    float beyond_aim = 0; ///< the cost of the way from the stretch's aim on
    float speed_draw = 0; ///< standard deviations from the mean free speed
    float margin_draw = 0; ///< share of the corner margin
    float best_cost = 0; ///< the cost of the way when progress was last made
    std::int64_t mark = 0; ///< the step of that progress; for someone who stays, the step of leaving
    float haste = 1; ///< multiplies the free speed
    std::uint32_t halted_by = 0; ///< the crosswalk that is waited at, or the id of the person met
    Vec2f facing; ///< during a halt
};

/// Everyone present, in an order that keeps neighbours close in memory.
class Crowd {
public:
    std::vector<Person> people;
    std::vector<Journey> journeys;
    std::vector<std::byte> model_state;

    explicit Crowd(std::size_t state_bytes) : state_bytes_(state_bytes) {}

    [[nodiscard]] std::size_t size() const { return people.size(); }
    /// Makes room for a throng at once. Growing by steps would hold two copies, and be the peak of a run's memory.
    void expect(std::size_t newcomers);
    void add(const Person& person, const Journey& journey);
    /// Appends a copy of someone in another crowd.
    void add(const Crowd& other, std::size_t index);
    /// The last person takes the place.
    void remove(std::size_t index);
    /// `places` is scratch.
    void sort_by_place(std::vector<Vec2f>& places);

private:
    std::size_t state_bytes_;
};

/// What the phases of a step share.
struct StepContext {
    const WorldData& world;
    const TownData* town; ///< may be null
    std::span<const CommonSettings> settings; ///< by `Person::zone`
    std::span<const std::uint16_t> tuned_zones; ///< the zones that set parameters, the one that wins first
    const Workers& workers;
    std::uint64_t seed;
    std::int64_t index;
    double dt;
    std::span<const Light::Go> lights = {}; ///< who has green now, by the layout's lights

    [[nodiscard]] std::uint16_t zone_at(Vec2 p) const
    {
        for (const std::uint16_t zone : tuned_zones) {
            if (world.zones[zone - 1U].contains(p)) {
                return zone;
            }
        }
        return 0;
    }
    [[nodiscard]] std::int64_t steps_in(double seconds) const { return std::llround(seconds / dt); }
};

/// People for whom a second thread pays.
inline constexpr std::size_t people_grain = 1024;

} // namespace ochlos
