// Lights and vehicles, under every model.
#include <map>
#include <set>

#include <gtest/gtest.h>

#include "ochlos/model.hpp"
#include "ochlos/roads.hpp"
#include "ochlos/scene_file.hpp"
#include "support/audit.hpp"
#include "support/every_model.hpp"
#include "support/files.hpp"

namespace ochlos::test {
namespace {

class Street : public testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Models, Street, every_model(), [](const auto& test) { return test_name(test.param); });

Scene under_model(const std::string& name, const std::vector<std::string>& assignments = {})
{
    return with(example(name, {"model=" + Street::GetParam()}), assignments);
}

/// In the scene `red-light`: a cycle of 42 s, in which vehicles go until 20 s and people from 24 to 36 s.
struct Crossings {
    std::set<std::uint32_t> set_out;
    int on_green = 0;
    int on_red = 0;
    int vehicles = 0;
    int vehicles_on_red = 0;
    int waiting_at_green = 0;
    int left_behind = 0;
    double closest_to_vehicle = Box::far; ///< from a person's centre to the body of one that moves
};

double closest_to_moving_vehicle(const Frame& frame)
{
    double least = Box::far;
    for (const Vehicle& vehicle : frame.vehicles) {
        for (const Walker& walker : frame.walkers) {
            const double gap = length(walker.position - vehicle.spine().nearest(walker.position)) - Vehicle::width / 2;
            least = length(vehicle.velocity) > 1 ? std::min(least, gap) : least;
        }
    }
    return least;
}

void count_people(const Frame& before, const Frame& now, Crossings& count)
{
    const double phase = std::fmod(now.time, 42);
    const auto passes = [&](double moment) { return std::fmod(before.time, 42) < moment && phase >= moment; };
    for (const Walker& walker : now.walkers) {
        // A first step of 0.8 m beyond the kerb. It may end 2 s after the light has changed.
        if (std::abs(walker.position.y - 13.5) <= 2.7 && count.set_out.insert(walker.id).second) {
            ++(phase > 24 && phase < 38 ? count.on_green : count.on_red);
        }
        const int waits = walker.activity == Activity::staying ? 1 : 0;
        count.waiting_at_green += passes(23.5) ? waits : 0;
        count.left_behind += passes(25) ? waits : 0;
    }
}

Crossings crossings(const Scene& scene)
{
    Crossings count;
    watch(scene, [&](const Frame& before, const Frame& now) {
        count_people(before, now, count);
        for (const Vehicle& vehicle : now.vehicles) {
            const auto earlier = std::ranges::find(before.vehicles, vehicle.id, &Vehicle::id);
            if (earlier != before.vehicles.end() && (earlier->position.x < 25) != (vehicle.position.x < 25)) {
                ++(std::fmod(now.time, 42) < 24 ? count.vehicles : count.vehicles_on_red);
            }
        }
        count.closest_to_vehicle = std::min(count.closest_to_vehicle, closest_to_moving_vehicle(now));
    });
    return count;
}

TEST_P(Street, PeopleAndVehiclesWaitOnRedAndLeaveOnGreen)
{
    const Crossings count = crossings(under_model("red-light"));
    EXPECT_GT(count.on_green, 170);
    EXPECT_EQ(count.on_red, 0);
    EXPECT_GT(count.waiting_at_green, 100);
    EXPECT_EQ(count.left_behind, 0);
    EXPECT_GT(count.vehicles, 40);
    EXPECT_EQ(count.vehicles_on_red, 0);
    EXPECT_GT(count.closest_to_vehicle, 0.2);
}

TEST_P(Street, VehiclesStopForThoseWhoIgnoreTheLight)
{
    const Crossings count = crossings(under_model("red-light", {"obey_lights=false"}));
    EXPECT_GT(count.on_red, 100);
    EXPECT_GT(count.closest_to_vehicle, 0.15);
}

double closest_vehicles(const Frame& frame)
{
    double least = Box::far;
    for (const Vehicle& one : frame.vehicles) {
        for (const Vehicle& other : frame.vehicles) {
            for (const double along : {0.0, 0.5, 1.0}) {
                const Vec2 p = one.spine().at(along);
                least = one.id != other.id ? std::min(least, length(p - other.spine().nearest(p))) : least;
            }
        }
    }
    return least;
}

TEST_P(Street, TheTownKeepsMovingAndNothingIsRunOver)
{
    Scene scene = under_model("town");
    scene.duration = 240;
    double to_person = Box::far;
    double to_vehicle = Box::far;
    double longest_stand = 0;
    std::map<std::uint32_t, double> last_moved;
    const Audit result = audit(scene, [&](const Simulation& simulation) {
        const Frame frame = simulation.frame();
        to_person = std::min(to_person, closest_to_moving_vehicle(frame));
        to_vehicle = std::min(to_vehicle, closest_vehicles(frame));
        for (const Vehicle& vehicle : frame.vehicles) {
            double& moved = last_moved.try_emplace(vehicle.id, frame.time).first->second;
            moved = length(vehicle.velocity) > 0.3 ? frame.time : moved;
            longest_stand = std::max(longest_stand, frame.time - moved);
        }
    });
    EXPECT_EQ(result.fault, "");
    EXPECT_GT(result.end.arrived, 10);
    EXPECT_EQ(result.end.stuck, 0);
    EXPECT_GT(last_moved.size(), 50U);
    EXPECT_LT(longest_stand, 100);
    EXPECT_GT(to_person, 0.1);
    EXPECT_GT(to_vehicle, Vehicle::width);
}

TEST_P(Street, ArgosAndTheCityRun)
{
    for (const char* name : {"argos", "city"}) {
        Simulation simulation({under_model(name)});
        simulation.advance_to(8);
        const std::vector<Walker> crowd = simulation.frame().walkers;
        EXPECT_GT(crowd.size(), 400U);
        EXPECT_GT(std::ranges::count_if(crowd, [](const Walker& walker) { return length(walker.velocity) > 0.5; }),
                  crowd.size() * 2 / 3);
    }
}

Scene lone_road()
{
    Scene scene = open_ground({0, -10}, {200, 10});
    scene.duration = 1000;
    Road& road = scene.roads.emplace_back();
    road.line = {{0, 0}, {200, 0}};
    road.traffic = 0.1;
    add_injector(scene, rectangle({0, 8}, {2, 10}), 1, {});
    return scene;
}

TEST(Vehicles, ComeAtTheRoadsRateAndKeepToTheirSideAndSpeed)
{
    for (const double side : {-1.0, 1.0}) {
        Scene scene = lone_road();
        scene.roads[0].keep_left = side > 0;
        std::uint32_t count = 0;
        double furthest_off = 0;
        float fastest = 0;
        watch(scene, [&](const Frame&, const Frame& now) {
            for (const Vehicle& vehicle : now.vehicles) {
                count = std::max(count, vehicle.id);
                furthest_off = std::max(furthest_off, std::abs(vehicle.position.y - 1.75 * side * vehicle.heading.x));
                fastest = std::max(fastest, length(vehicle.velocity));
            }
        });
        EXPECT_NEAR(count, 200, 3 * std::sqrt(200));
        EXPECT_LT(furthest_off, 1e-6);
        EXPECT_NEAR(fastest, 8.25, 0.051);
    }
}

TEST_P(Street, AVehicleWaitsForSomeoneAheadAndCreepsPastSomeoneBeside)
{
    Scene scene = with(lone_road(), {"model=" + GetParam(), "streets=false"});
    scene.roads[0].one_way = true;
    Simulation simulation({scene});
    simulation.change(Steer{1, Vec2{60, 8}});
    simulation.advance_to(60);
    simulation.change(Steer{1, Vec2{60, 0}});
    simulation.advance_to(150);
    const auto first_before = [&](double x) {
        const std::vector<Vehicle> vehicles = simulation.frame().vehicles;
        return vehicles.at(static_cast<std::size_t>(
            std::ranges::find_if(vehicles, [&](const Vehicle& one) { return one.position.x < x; }) - vehicles.begin()));
    };
    const Vehicle stopped = first_before(60);
    const double bumper = stopped.position.x + Vehicle::length / 2;
    EXPECT_EQ(length(stopped.velocity), 0);
    EXPECT_NEAR(bumper, 58.5, 0.5);

    simulation.change(Steer{1, Vec2{bumper - 0.6, 1.1}});
    simulation.advance_to(170);
    EXPECT_GT(first_before(100).id, stopped.id);
}

TEST(Lights, RepeatTheirCycleFromItsOffset)
{
    Light light;
    light.cycle = {{Light::Go::vehicles, 10}, {Light::Go::nobody, 2}, {Light::Go::people, 8}};
    light.offset = 5;
    EXPECT_EQ(light.at(0), Light::Go::people);
    EXPECT_EQ(light.at(5), Light::Go::vehicles);
    EXPECT_EQ(light.at(2016), Light::Go::nobody);
    EXPECT_EQ(light.at(2017), Light::Go::people);
}

Scene sample() { return load_scene(project_file("tests/data/scene-v1-roads.json")); }

TEST(StoredRoads, OpenWholeAndAreWrittenWithoutLoss)
{
    const Scene scene = sample();
    const Road& road = scene.roads.at(0);
    EXPECT_EQ(std::tuple(road.name, road.width, road.lanes, road.one_way, road.keep_left, road.traffic, road.speed),
              std::tuple("Οδός Δαναού", 6.0, 2, true, true, 0.05, 7.5));
    EXPECT_EQ(area(scene.pavements.at(0).area), 4);
    EXPECT_EQ(area(scene.borders.at(0).area), 10);
    EXPECT_EQ(scene.lights.at(0).offset, 3);
    EXPECT_EQ(scene.lights.at(0).cycle,
              (std::vector<Light::Phase>{{Light::Go::vehicles, 12}, {Light::Go::nobody, 3}, {Light::Go::people, 9.5}}));
    const Crosswalk crosswalk = flatten(scene).crosswalks.at(0);
    EXPECT_EQ(crosswalk.line, (std::vector<Vec2>{{20, 6}, {20, 14}}));
    EXPECT_EQ(std::tuple(crosswalk.width, crosswalk.light), std::tuple(4.0, "φανάρι"));
    EXPECT_TRUE(parse_scene(to_json(scene)) == scene);

    const World world(scene);
    EXPECT_NEAR(area(world.roads().carriageway), 40 * 6 - 4, 1e-6);
    EXPECT_NEAR(length(world.roads().crosswalks.at(0).axis.b - world.roads().crosswalks.at(0).axis.a), 6, 1e-6);
}

TEST(StoredRoads, EachModelSaysWhatItIgnores)
{
    EXPECT_TRUE(ignored_by(require_model("direction-table"), sample()).empty());
    for (const char* model : {"particle", "grid"}) {
        const std::vector<std::string> ignored = ignored_by(require_model(model), sample());
        ASSERT_EQ(ignored.size(), 2U);
        EXPECT_TRUE(ignored[0].starts_with("painted border cells") && ignored[1].starts_with("vehicles"));
    }
}

} // namespace
} // namespace ochlos::test
