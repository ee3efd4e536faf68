// The plaza workload. Contestants take turns within each round, because single times on a shared machine vary by half.
#include <map>

#include <benchmark/benchmark.h>

#include "support/scenes.hpp"

namespace {

using namespace ochlos;

constexpr int rounds = 5;
constexpr int warm_up_steps = 20;
constexpr int timed_steps = 100;

struct Timing {
    double nanoseconds; // per person and step
    double real_time_factor;
    double person_seconds_per_second;
};

Timing time_steps(const Scene& scene, const World& world, const Execution& execution)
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

/// Arguments: people; people per 100 m²; whether the slower instruction sets take part.
void plaza(benchmark::State& state)
{
    const Scene scene = test::plaza(state.range(0), static_cast<double>(state.range(1)) / 100);
    const World world(scene);
    const bool has_avx2 = std::ranges::count(simd_choices(), "avx2") > 0;
    std::map<std::string, std::vector<double>> samples;
    while (state.KeepRunning()) {
        const Timing vector = time_steps(scene, world, {1, "auto"});
        if (state.range(2) != 0) {
            const double scalar = time_steps(scene, world, {1, "scalar"}).nanoseconds;
            samples["scalar_ns"].push_back(scalar);
            samples["vector_gain"].push_back(scalar / vector.nanoseconds);
            if (has_avx2) {
                samples["avx2_gain"].push_back(scalar / time_steps(scene, world, {1, "avx2"}).nanoseconds);
            }
        }
        const Timing two = time_steps(scene, world, {2, "auto"});
        samples["vector_ns"].push_back(vector.nanoseconds);
        samples["two_thread_gain"].push_back(vector.nanoseconds / two.nanoseconds);
        samples["two_thread_real_time"].push_back(two.real_time_factor);
        samples["two_thread_person_s"].push_back(two.person_seconds_per_second);
    }
    for (auto& [name, values] : samples) {
        std::ranges::sort(values);
        state.counters[name] = values[values.size() / 2];
    }
}

BENCHMARK(plaza)
    ->ArgsProduct({{10'000}, {50, 150}, {1}})
    ->ArgsProduct({{100'000}, {50, 150}, {0}})
    ->Iterations(rounds)
    ->Unit(benchmark::kSecond);

} // namespace
