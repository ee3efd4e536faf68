// Prints the model's figures beside the measured ones, as Markdown. Arguments are KEY=VALUE assignments.
#include <iostream>

#include <fmt/format.h>

#include "support/experiments.hpp"

int main(int argc, char** argv)
try {
    using namespace ochlos::test;
    constexpr std::uint64_t seeds = 10;
    const auto pair = [](double simulated, double measured) {
        return measured > 0 ? fmt::format("{:.2f} ({:.2f})", simulated, measured) : "";
    };
    fmt::print("| Experiment | Fitted | Density, /m² | Speed, m/s | Flow, /s |\n|---|---|---|---|---|\n");
    for (const Experiment& experiment : experiments()) {
        const Figures ours = simulate(experiment, {argv + 1, argv + argc}, seeds);
        const Figures& real = experiment.measured;
        fmt::print("| {} | {} | {} | {} | {} |\n", experiment.name, experiment.fitted ? "yes" : "no",
                   pair(ours.density, real.density), pair(ours.speed, real.speed), pair(ours.flow, real.flow));
    }
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
