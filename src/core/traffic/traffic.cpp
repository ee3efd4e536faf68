#include "traffic/traffic.hpp"

namespace ochlos {
namespace {

constexpr double acceleration = 2; // m/s²
constexpr double gentle_braking = 3;
constexpr double hardest_braking = 8;
constexpr double reaction = 0.7; // seconds
constexpr double gap_to_vehicle = 1.5; // metres, at rest
constexpr double gap_to_person = 1.5;
constexpr double gap_to_gate = 1;
constexpr double room_to_creep = 0.5;

double braking_distance(double speed) { return speed * speed / (2 * gentle_braking); }

/// The speed from which a driver who reacts and then brakes gently stops within a distance.
double safe_speed(double room)
{
    constexpr double lag = gentle_braking * reaction;
    return room > 0.02 ? std::sqrt(lag * lag + 2 * gentle_braking * room) - lag : 0;
}

/// Slower in and before a bend.
double bend_speed(const Lane& lane, double mark, double speed)
{
    constexpr double chord = 4;
    constexpr double sideways = 2.5; // m/s²
    double most = Box::far;
    for (double ahead = -chord; lane.points.size() > 2 && ahead < braking_distance(speed) + chord; ahead += chord / 2) {
        const Vec2 middle = lane.at(mark + ahead);
        const double turn =
            length(unit(lane.at(mark + ahead + chord) - middle) - unit(middle - lane.at(mark + ahead - chord)));
        most = std::min(most, std::sqrt(sideways * chord / std::max(turn, 1e-6) +
                                        2 * gentle_braking * std::max(ahead - chord, 0.0)));
    }
    return most;
}

} // namespace

void Traffic::watch_people(const StepContext& context, std::span<const Person> people)
{
    constexpr double foresight = 1.2; // seconds
    const RoadData& roads = context.world.roads;
    const double in_the_way = Vehicle::width / 2 + context.world.layout.body_radius + 0.15;
    crosswalks_in_use_.assign(roads.crosswalks.size(), 0);
    for (LaneState& lane : lanes_) {
        lane.people.clear();
    }
    for (const Person& person : people) {
        const Vec2 stride = widen(person.velocity) * foresight;
        roads.lanes.for_each_near(person.position, [&](std::uint32_t lane, double mark, Vec2 offset) {
            // Drivers expect someone who hurries to a kerb to stop there.
            const bool on_lane = length(offset) < roads.lanes.all()[lane].half_width - 0.3;
            const double closing = on_lane ? std::max(-dot(stride, unit(offset)), 0.0) : 0;
            if (length(offset) - closing < in_the_way) {
                lanes_[lane].people.push_back(mark);
            }
        });
        for (const std::uint32_t index : roads.near_crosswalks.near(person.position)) {
            const Roads::Crosswalk& crosswalk = roads.crosswalks[index];
            const auto on_it = [&](Vec2 p) {
                const Vec2 place = crosswalk.frame(p);
                return place.x > 0.3 && place.x < length(crosswalk.axis.b - crosswalk.axis.a) - 0.3 &&
                       std::abs(place.y) < crosswalk.half_width + 0.5;
            };
            if (on_it(person.position) || (!crosswalk.light && on_it(person.position + stride * 2))) {
                crosswalks_in_use_[index] = 1;
            }
        }
    }
    for (LaneState& lane : lanes_) {
        std::ranges::sort(lane.people);
    }
}

void Traffic::admit(const StepContext& context, std::size_t lane)
{
    constexpr int longest_backlog = 10;
    LaneState& state = lanes_[lane];
    const Lane& line = context.world.roads.lanes.all()[lane];
    const Road& road = context.world.layout.roads[line.road];
    std::erase_if(state.drivers, [&](const Driver& driver) { return driver.mark > line.length() + Vehicle::length; });
    Random random(context.seed, Purpose("vehicle"), lane, static_cast<std::uint64_t>(context.index));
    if (random.uniform() < road.traffic * context.settings.front().traffic * context.dt) {
        state.due = std::min(state.due + 1, longest_backlog);
    }
    const double room =
        std::min({state.drivers.empty() ? Box::far : state.drivers.back().mark - Vehicle::length - gap_to_vehicle,
                  state.people.empty() ? Box::far : state.people.front() - gap_to_person});
    if (state.due > 0 && room > 1) {
        --state.due;
        const double top_speed = road.speed * random.uniform(0.85, 1);
        const double to_gate = line.gates.empty() ? Box::far : line.gates.front().from - gap_to_gate;
        state.drivers.push_back({0, std::min(top_speed, safe_speed(std::min(room, to_gate))), top_speed,
                                 static_cast<float>(random.uniform(1000, 1800)), ++last_id_});
    }
}

/// No crossing vehicle has leave to enter, and none has waited much longer.
bool Traffic::junction_free(const StepContext& context, const Lane::Gate& gate, std::int64_t since) const
{
    constexpr double patience = 4; // seconds
    return std::ranges::none_of(gate.rivals, [&](const Lane::Gate::Rival& rival) {
        return std::ranges::any_of(lanes_[rival.lane].drivers, [&](const Driver& other) {
            const bool waits = other.gates_open == rival.gate && other.asking_since && *other.asking_since < since &&
                               context.index - *other.asking_since > context.steps_in(patience);
            return waits || (other.gates_open > rival.gate && other.mark - Vehicle::length < rival.at + 2);
        });
    });
}

void Traffic::ask_at_gate(const StepContext& context, const Lane& lane, Driver& driver, const Driver* ahead)
{
    const auto clear = [&](const Lane::Gate& gate) {
        return (!gate.light || context.lights[*gate.light] == Light::Go::vehicles) &&
               std::ranges::none_of(gate.crosswalks, [&](std::uint32_t i) { return crosswalks_in_use_[i] != 0; });
    };
    if (driver.gates_open > 0) {
        const Lane::Gate& last = lane.gates[driver.gates_open - 1];
        // Whoever can still stop with ease does so, and the others drive on.
        driver.gates_open -= !clear(last) && braking_distance(driver.speed) * 0.7 < last.from - driver.mark ? 1 : 0;
    }
    const std::int64_t since = std::exchange(driver.asking_since, std::nullopt).value_or(context.index);
    if (driver.gates_open == lane.gates.size()) {
        return;
    }
    const Lane::Gate& gate = lane.gates[driver.gates_open];
    const bool near = gate.from - driver.mark < braking_distance(driver.speed) + driver.speed * reaction + 4;
    // Nobody enters who might have to stand inside.
    const bool way_out = ahead == nullptr || (ahead->gates_open > driver.gates_open &&
                                              (ahead->speed > 2 || ahead->mark > gate.to + 2 * Vehicle::length + 2));
    if (near && way_out && clear(gate)) {
        junction_free(context, gate, since) ? static_cast<void>(++driver.gates_open)
                                            : static_cast<void>(driver.asking_since = since);
    }
}

void Traffic::drive(const StepContext& context, std::size_t lane)
{
    const Lane& line = context.world.roads.lanes.all()[lane];
    LaneState& state = lanes_[lane];
    const Driver* ahead = nullptr;
    for (Driver& driver : state.drivers) {
        ask_at_gate(context, line, driver, ahead);
        double room = driver.gates_open < line.gates.size()
                          ? line.gates[driver.gates_open].from - gap_to_gate - driver.mark
                          : Box::far;
        const auto person = std::ranges::lower_bound(state.people, driver.mark);
        if (person != state.people.end()) {
            room = std::min(room, *person - gap_to_person - driver.mark);
        }
        // Someone beside the bonnet waits for the vehicle to pass, so it must not wait for them in turn.
        if (person != state.people.begin() && *std::prev(person) > driver.mark - Vehicle::width / 2) {
            room = std::min(room, room_to_creep);
        }
        const double to_bumper = ahead != nullptr ? ahead->mark - Vehicle::length - driver.mark : Box::far;
        room = std::min(room, to_bumper - gap_to_vehicle + (ahead != nullptr ? braking_distance(ahead->speed) : 0));
        const double wanted = std::min({driver.speed + acceleration * context.dt, driver.top_speed, safe_speed(room),
                                        bend_speed(line, driver.mark, driver.speed)});
        driver.speed = std::min(std::max({wanted, driver.speed - hardest_braking * context.dt, 0.0}),
                                std::max(to_bumper, 0.0) / context.dt);
        ahead = &driver;
    }
}

void Traffic::place_vehicles(const StepContext& context)
{
    constexpr double overhang = 0.8; // beyond each axle
    vehicles_.clear();
    for (std::size_t lane = 0; lane < lanes_.size(); ++lane) {
        const Lane& line = context.world.roads.lanes.all()[lane];
        lanes_[lane].first_vehicle = vehicles_.size();
        for (const Driver& driver : lanes_[lane].drivers) {
            const Segment axles{line.at(driver.mark - Vehicle::length + overhang), line.at(driver.mark - overhang)};
            const Vec2 heading = unit(axles.b - axles.a);
            vehicles_.push_back(
                {axles.at(0.5), narrow(heading * driver.speed), narrow(heading), driver.mass, driver.id});
        }
    }
}

void Traffic::steer(const StepContext& context, std::span<const Person> people)
{
    if (lanes_.empty()) {
        return;
    }
    watch_people(context, people);
    for (std::size_t lane = 0; lane < lanes_.size(); ++lane) {
        admit(context, lane);
        drive(context, lane);
    }
    place_vehicles(context);
}

void Traffic::fend_off(const StepContext& context, std::span<const Person> people, std::span<Vec2f> velocities) const
{
    const double touching = Vehicle::width / 2 + context.world.layout.body_radius;
    for (std::size_t i = 0; i < people.size(); ++i) {
        const Vec2 p = people[i].position;
        context.world.roads.lanes.for_each_near(p, [&](std::uint32_t lane, double /*mark*/, Vec2 /*offset*/) {
            const LaneState& state = lanes_[lane];
            for (const Vehicle& vehicle : vehicles().subspan(state.first_vehicle, state.drivers.size())) {
                const Vec2 away = p - vehicle.spine().nearest(p);
                const double excess = dot(widen(vehicle.velocity - velocities[i]), unit(away)) -
                                      std::max((length(away) - touching) / context.dt, -1.0);
                velocities[i] += narrow(unit(away) * std::max(excess, 0.0));
            }
        });
    }
}

void Traffic::carry_over(const StepContext& context, const Lanes& former, Vec2 shift)
{
    const auto& present = context.world.roads.lanes.all();
    std::vector<LaneState> kept(present.size());
    for (std::size_t lane = 0; lane < present.size(); ++lane) {
        const auto same = std::ranges::find_if(former.all(), [&](const Lane& old) {
            return old.gates.size() == present[lane].gates.size() &&
                   std::ranges::equal(old.points, present[lane].points,
                                      [&](Vec2 a, Vec2 b) { return length(a + shift - b) < 1e-6; });
        });
        if (same != former.all().end()) {
            kept[lane] = std::exchange(lanes_[static_cast<std::size_t>(same - former.all().begin())], {});
        }
    }
    lanes_ = std::move(kept);
    place_vehicles(context);
}

void Traffic::move(const StepContext& context)
{
    auto vehicle = vehicles_.cbegin();
    for (LaneState& lane : lanes_) {
        for (Driver& driver : lane.drivers) {
            // Brakes hold a vehicle at rest against those who lean on it.
            driver.speed = driver.speed > 0 ? std::max(dot(vehicle->velocity, vehicle->heading), 0.0F) : 0;
            driver.mark += driver.speed * context.dt;
            ++vehicle;
        }
    }
    place_vehicles(context);
}

} // namespace ochlos
