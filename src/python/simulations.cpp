#include <atomic>
#include <mutex>
#include <thread>

#include "interpreter.hpp"
#include "ochlos/limits.hpp"
#include "ochlos/recording.hpp"
#include "recording/writers.hpp"
#include "scene/digest.hpp"
#include "scene/wording.hpp"
#include "tracks.hpp"

namespace ochlos::python {
namespace {

using Path = std::filesystem::path;

/// A simulation that Python's threads may share. They take turns, a step at a time.
class Shared {
public:
    explicit Shared(Simulation simulation) : simulation_(std::move(simulation)) {}

    /// `work` runs without the GIL, which is let go first, so that waiting for a turn blocks nobody else.
    template <class Work> auto with(Work work)
    {
        Released released;
        if (waiting_ > 0) { // a mutex is not fair, and whoever has just had a turn would get the next
            std::this_thread::sleep_for(std::chrono::microseconds(200));
        }
        ++waiting_;
        std::unique_lock lock(turn_, std::defer_lock);
        const auto done_waiting = [this](void* /*self*/) { --waiting_; };
        {
            const std::unique_ptr<void, decltype(done_waiting)> queued(this, done_waiting);
            while (!lock.try_lock_for(std::chrono::milliseconds(50)) && released.go_on()) {
            }
        }
        return work(simulation_, released);
    }

    /// Takes at most so many steps, and none past `until` or the end.
    void advance(std::int64_t steps, double until)
    {
        const auto over = [&](const Simulation& simulation) {
            return steps <= 0 || simulation.finished() || simulation.time() >= until - 1e-9;
        };
        while (!with([&](Simulation& simulation, Released& released) {
            for (bool first = true; !over(simulation) && (first || waiting_ == 0) && released.go_on(); first = false) {
                simulation.step();
                --steps;
            }
            return over(simulation);
        })) {
            if (PyErr_CheckSignals() != 0) {
                throw nb::python_error();
            }
        }
    }

private:
    Simulation simulation_;
    std::recursive_timed_mutex turn_; // a signal handler may use the simulation that it interrupts
    std::atomic<int> waiting_ = 0;
};

std::function<bool()> until(const Simulation& simulation, double time, Released& released)
{
    return [&simulation, time, &released] { return simulation.time() < time - 1e-9 && released.go_on(); };
}

Tracks tracks_until(Simulation& simulation, Released& released, double time, double fps)
{
    check_frame_rate(fps);
    const std::function<bool()> go_on = until(simulation, time, released);
    Tracks tracks{trajectories_of(simulation, fps, [&] {
        const double rows = static_cast<double>(simulation.statistics().person_steps) * simulation.time_step() * fps;
        if (rows > limits::trajectory_rows) {
            throw InputError("the trajectories would have over " + std::to_string(limits::trajectory_rows) +
                             " rows; lower fps or the duration, or write them to a file with run(out=...)");
        }
        return go_on();
    })};
    tracks.gauges = flatten(scene_at(simulation.run(), simulation.step_index())).measurements;
    return tracks;
}

/// The file is completed before an interruption is passed on.
void record_until(Simulation& simulation, Released& released, double time, const Path& path, double fps)
{
    std::exception_ptr interruption;
    record(simulation, path, fps, [&, go_on = until(simulation, time, released)] {
        try {
            return go_on();
        } catch (const nb::python_error&) {
            interruption = std::current_exception();
            return false;
        }
    });
    if (interruption) {
        std::rethrow_exception(interruption);
    }
}

nb::tuple crowd(Shared& shared)
{
    const Frame frame = shared.with([](Simulation& simulation, Released&) { return simulation.frame(); });
    std::vector<std::int64_t> ids;
    std::vector<std::int64_t> groups;
    std::vector<std::int64_t> activities;
    std::vector<double> positions;
    std::vector<double> velocities;
    std::vector<double> headings;
    std::ranges::for_each(frame.walkers, [&](const Walker& walker) {
        ids.push_back(walker.id);
        groups.push_back(walker.group);
        activities.push_back(static_cast<std::int64_t>(walker.activity));
        positions.insert(positions.end(), {walker.position.x, walker.position.y});
        velocities.insert(velocities.end(), {walker.velocity.x, walker.velocity.y});
        headings.insert(headings.end(), {walker.heading.x, walker.heading.y});
    });
    return nb::make_tuple(frame.time, array_of(std::move(ids)), array_of(std::move(positions), 2),
                          array_of(std::move(velocities), 2), array_of(std::move(headings), 2),
                          array_of(std::move(groups)), array_of(std::move(activities)));
}

std::optional<std::size_t> zone_named(const Simulation& simulation, const std::optional<std::string>& name)
{
    if (!name) {
        return std::nullopt;
    }
    std::vector<std::string> names;
    std::ranges::transform(flatten(scene_at(simulation.run(), simulation.step_index())).zones,
                           std::back_inserter(names), &Zone::name);
    const auto found = std::ranges::find(names, *name);
    return found != names.end()
               ? static_cast<std::size_t>(found - names.begin())
               : throw InputError(names.empty() ? "the scene has no zone" : unknown("zone", *name, names));
}

/// With the changes that the next step will apply.
Tuning tuning_of(const Simulation& simulation) { return Tuning(scene_at(simulation.run(), simulation.step_index())); }

void tune(Simulation& simulation, const std::optional<std::string>& preset,
          const std::map<std::string, std::optional<double>>& values, const std::optional<std::string>& zone_name)
{
    const std::optional<std::size_t> zone = zone_named(simulation, zone_name);
    std::vector<Action> actions;
    actions.reserve(values.size() + 1);
    if (preset) {
        actions.emplace_back(SetPreset{*preset, zone});
    }
    for (const auto& [key, value] : values) {
        actions.emplace_back(SetParameter{key, value, zone});
    }
    Tuning trial = tuning_of(simulation); // so that one refusal changes nothing
    std::ranges::for_each(actions, [&](const Action& action) { trial.apply(action); });
    std::ranges::for_each(actions, [&](const Action& action) { simulation.change(action); });
}

void edit(Simulation& simulation, const Run& edited)
{
    auto scene = std::make_shared<Scene>(edited.scene);
    std::tie(scene->seed, scene->duration) = std::tie(simulation.run().scene.seed, simulation.run().scene.duration);
    simulation.change(Action(SetScene{scene, "edited from Python"}));
}

void steer(Simulation& simulation, std::uint32_t person, std::optional<std::pair<double, double>> to)
{
    if (!simulation.inspect(person)) {
        throw InputError("nobody with the id " + std::to_string(person) + " is there");
    }
    simulation.change(Steer{person, to ? std::optional(Vec2{to->first, to->second}) : std::nullopt});
}

std::map<std::string, double> counts(Simulation& simulation)
{
    const Statistics now = simulation.statistics();
    const auto real = [](std::int64_t count) { return static_cast<double>(count); };
    return {{"injected", real(now.injected)},  {"arrived", real(now.arrived)}, {"present", real(now.present)},
            {"waiting", real(now.waiting)},    {"stuck", real(now.stuck)},     {"person_steps", real(now.person_steps)},
            {"step_seconds", now.step_seconds}};
}

/// A method that waits for its turn.
template <class Result, class... Arguments> auto in_turn(Result (*work)(Simulation&, Arguments...))
{
    return [work](Shared& shared, Arguments... arguments) {
        return shared.with(
            [&](Simulation& simulation, Released& /*released*/) { return work(simulation, arguments...); });
    };
}

} // namespace

void bind_simulations(nb::module_& module)
{
    using S = Simulation;
    const auto optional = nb::arg().none();
    const nb::class_<Snapshot> snapshot(module, "Snapshot");
    nb::class_<Shared>(module, "Simulation")
        .def("advance", &Shared::advance)
        .def("crowd", crowd)
        .def("time", in_turn(+[](S& self) { return self.time(); }))
        .def("time_step", in_turn(+[](S& self) { return self.time_step(); }))
        .def("finished", in_turn(+[](S& self) { return self.finished(); }))
        .def("state_hash", in_turn(+[](S& self) { return hexadecimal(self.state_hash()); }))
        .def("counts", in_turn(counts))
        .def("history", in_turn(+[](S& self) { return std::pair(self.run(), self.time()); }))
        .def("scene", in_turn(+[](S& self) { return Run{scene_at(self.run(), self.step_index())}; }))
        .def("warnings", in_turn(+[](S& self) {
                 std::vector<std::string> texts;
                 std::ranges::transform(self.world().warnings(), std::back_inserter(texts), &Problem::message);
                 return texts;
             }))
        .def("parameters", in_turn(+[](S& self, const std::optional<std::string>& zone) {
                 return tuning_of(self).values(zone_named(self, zone));
             }),
             optional)
        .def("tune", in_turn(tune), optional, nb::arg(), optional)
        .def("edit", in_turn(edit))
        .def("steer", in_turn(steer), nb::arg(), optional)
        .def("snapshot", in_turn(+[](S& self) { return self.snapshot(); }))
        .def("restore", in_turn(+[](S& self, const Snapshot& moment) { self.restore(moment); }))
        .def("fork", in_turn(+[](S& self) { return new Shared(self.fork()); }))
        .def("tracks",
             [](Shared& shared, double time, double fps) {
                 return shared.with(
                     [&](S& self, Released& released) { return tracks_until(self, released, time, fps); });
             })
        .def("record", [](Shared& shared, double time, const Path& path, double fps) {
            shared.with([&](S& self, Released& released) { record_until(self, released, time, path, fps); });
        });
    module.def(
        "start",
        [](const Run& run, int threads, const std::string& simd) {
            return new Shared(S(run, {threads, simd}));
        },
        nb::call_guard<Released>());
}

} // namespace ochlos::python
