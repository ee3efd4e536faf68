// Contestants take turns within each round, because single times on a shared machine vary by half.
#pragma once

#include <map>

#include <benchmark/benchmark.h>

#include "ochlos/simulation.hpp"

namespace ochlos::test {

inline constexpr int rounds = 5;
inline constexpr int warm_up_steps = 20;
inline constexpr int timed_steps = 100;

struct Timing {
    double nanoseconds; // per person and step
    double real_time_factor;
    double person_seconds_per_second;
};

inline Timing time_steps(const Scene& scene, const World& world, const Execution& execution)
{
    Simulation simulation({scene}, world, execution);
    simulation.advance_to(warm_up_steps * simulation.time_step());
    const Statistics before = simulation.statistics();
    simulation.advance_to((warm_up_steps + timed_steps) * simulation.time_step());
    const Statistics after = simulation.statistics();
    const double seconds = after.step_seconds - before.step_seconds;
    const auto person_steps = static_cast<double>(after.person_steps - before.person_steps);
    return {1e9 * seconds / person_steps, timed_steps * simulation.time_step() / seconds,
            person_steps * simulation.time_step() / seconds};
}

class Samples {
public:
    void add(const std::string& name, double value) { values_[name].push_back(value); }
    /// The medians become the benchmark's counters.
    void report(benchmark::State& state)
    {
        for (auto& [name, values] : values_) {
            std::ranges::sort(values);
            state.counters[name] = values[values.size() / 2];
        }
    }

private:
    std::map<std::string, std::vector<double>> values_;
};

} // namespace ochlos::test
