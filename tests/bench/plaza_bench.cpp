// The plaza workload, under each model.
#include "bench/timing.hpp"
#include "support/scenes.hpp"

namespace {

using namespace ochlos;
using namespace ochlos::test;

/// Arguments: people; people per 100 m²; whether the slower instruction sets take part.
void plaza(benchmark::State& state, const char* model)
{
    Scene scene = test::plaza(state.range(0), static_cast<double>(state.range(1)) / 100);
    scene.model = model;
    const World world(scene);
    const bool has_avx2 = std::ranges::count(simd_choices(), "avx2") > 0;
    Samples samples;
    while (state.KeepRunning()) {
        const Timing vector = time_steps(scene, world, {1, "auto"});
        if (state.range(2) != 0) {
            const double scalar = time_steps(scene, world, {1, "scalar"}).nanoseconds;
            samples.add("scalar_ns", scalar);
            samples.add("vector_gain", scalar / vector.nanoseconds);
            if (has_avx2) {
                samples.add("avx2_gain", scalar / time_steps(scene, world, {1, "avx2"}).nanoseconds);
            }
        }
        const Timing two = time_steps(scene, world, {2, "auto"});
        samples.add("vector_ns", vector.nanoseconds);
        samples.add("two_thread_gain", vector.nanoseconds / two.nanoseconds);
        samples.add("two_thread_real_time", two.real_time_factor);
        samples.add("two_thread_person_s", two.person_seconds_per_second);
    }
    samples.report(state);
}

void workloads(benchmark::internal::Benchmark* benchmark)
{
    benchmark->ArgsProduct({{10'000}, {50, 150}, {1}})->ArgsProduct({{100'000}, {50, 150}, {0}});
    benchmark->Iterations(rounds)->Unit(benchmark::kSecond);
}

BENCHMARK_CAPTURE(plaza, particle, "particle")->Apply(workloads);
BENCHMARK_CAPTURE(plaza, grid, "grid")->Apply(workloads);
BENCHMARK_CAPTURE(plaza, direction_table, "direction-table")
    ->ArgsProduct({{20'000}, {50, 150}, {1}})
    ->ArgsProduct({{100'000}, {50, 150}, {0}})
    ->Iterations(rounds)
    ->Unit(benchmark::kSecond);

} // namespace
