// The grid model in towns: how long the analysis takes, and how a step's cost goes with people and with area.
#include <chrono>
#include <fstream>

#include "bench/timing.hpp"
#include "ochlos/town.hpp"
#include "support/towns.hpp"

namespace ochlos::test {
namespace {

/// The most that the process has held so far. Zero where Linux does not say.
double peak_megabytes()
{
    std::ifstream status("/proc/self/status");
    double kilobytes = 0;
    for (std::string word; status >> word;) {
        if (word == "VmHWM:") {
            status >> kilobytes;
        }
    }
    return kilobytes / 1024;
}

/// A town 2 km across, from its footprints to 100,000 people who have walked for 12 s.
void large_town(benchmark::State& state)
{
    const Scene scene = crooked_town(2000, 100'000);
    Samples samples;
    while (state.KeepRunning()) {
        const auto start = std::chrono::steady_clock::now();
        const World world(scene);
        state.counters["goals"] = static_cast<double>(world.town(true).goals.size());
        samples.add("analysis_s", std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
        samples.add("two_thread_real_time", time_steps(scene, world, {2}).real_time_factor);
        samples.add("peak_MB", peak_megabytes());
    }
    samples.report(state);
}

/// The same 10,000 people in the same streets, as a whole town and as a corner of one with 16 times the area.
void area(benchmark::State& state)
{
    const Scene small = crooked_town(500, 10'000);
    Scene large = crooked_town(2000, 10'000);
    large.injectors[0].area = small.ground;
    const World small_world(small);
    const World large_world(large);
    Samples samples;
    while (state.KeepRunning()) {
        const Timing in_small = time_steps(small, small_world, {1});
        samples.add("ns", in_small.nanoseconds);
        samples.add("large_over_small", time_steps(large, large_world, {1}).nanoseconds / in_small.nanoseconds);
        samples.add("two_thread_gain", in_small.nanoseconds / time_steps(small, small_world, {2}).nanoseconds);
    }
    samples.report(state);
}

BENCHMARK(large_town)->Iterations(rounds)->Unit(benchmark::kSecond);
BENCHMARK(area)->Iterations(rounds)->Unit(benchmark::kSecond);

} // namespace
} // namespace ochlos::test
