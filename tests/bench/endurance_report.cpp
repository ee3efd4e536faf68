// Random sites under each model, as they are and while every parameter is shaken.
// Usage: bench-endurance [SITES [FOLDER [MODEL]]]. The folder gets the sites that went wrong.
#include <mutex>

#include <fmt/format.h>

#include "ochlos/model.hpp"
#include "ochlos/scene_file.hpp"
#include "support/random_sites.hpp"

namespace {

using namespace ochlos;
using namespace ochlos::test;

struct Totals {
    std::int64_t due = 0;
    std::int64_t arrived = 0;
    int unemptied = 0;
    int faults = 0;
};

bool endure(const std::string& model, std::size_t sites, const std::filesystem::path& folder)
{
    Totals totals;
    std::mutex adding;
    Workers().for_ranges(sites, 1, [&](std::size_t begin, std::size_t end) {
        for (std::uint64_t seed = begin + 1; seed <= end; ++seed) {
            const Scene scene = rough_site(seed, model);
            const Audit plain = audit(scene);
            const Audit tuned = audit_while_tuned(seed, model);
            std::int64_t due = 0;
            std::ranges::for_each(scene.injectors, [&](const Injector& injector) { due += *injector.count; });
            const std::scoped_lock lock(adding);
            totals.due += due;
            totals.arrived += plain.end.arrived;
            totals.unemptied += plain.end.arrived < due ? 1 : 0;
            totals.faults += plain.fault.empty() && tuned.fault.empty() ? 0 : 1;
            if (plain.end.arrived < due || !tuned.fault.empty() || !plain.fault.empty()) {
                fmt::print(stderr, "{} {}: {} of {} arrive, {} wait. {} {}\n", model, seed, plain.end.arrived, due,
                           plain.end.waiting, plain.fault, tuned.fault.empty() ? "" : "While tuned, " + tuned.fault);
                if (!folder.empty()) {
                    save_scene(scene, folder / fmt::format("{}-{}.json", model, seed));
                }
            }
        }
    });
    const double share = static_cast<double>(totals.arrived) / static_cast<double>(totals.due);
    fmt::print("| {} | {} | {} | {:.3f}% | {} | {} |\n", model, sites, totals.due, 100 * share, totals.unemptied,
               totals.faults);
    return totals.faults == 0 && share >= 0.999;
}

} // namespace

int main(int argc, char** argv)
try {
    fmt::print("| Model | Sites | People | Arrive | Sites that do not empty | Sites with a fault "
               "|\n|---|---|---|---|---|---|\n");
    bool sound = true;
    for (const ModelInfo* model : models()) {
        if (argc < 4 || model->name == argv[3]) {
            sound = endure(model->name, argc > 1 ? std::stoul(argv[1]) : 1000, argc > 2 ? argv[2] : "") && sound;
        }
    }
    return sound ? 0 : 1;
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
