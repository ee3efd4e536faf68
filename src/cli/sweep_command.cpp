#include <fmt/format.h>

#include "commands.hpp"
#include "lettering.hpp"
#include "ochlos/installation.hpp"
#include "progress_bar.hpp"
#include "scene/files.hpp"
#include "scene/json.hpp"
#include "sweep/report.hpp"

namespace ochlos::cli {
namespace {

/// Returns whether it got to the end.
bool run_the_rest(sweep::Ledger& ledger, const sweep::Runner& runner, int threads)
{
    const std::size_t runs = ledger.plan().runs();
    stop_gently_on_signals();
    ProgressBar bar;
    try {
        sweep::complete(ledger, runner, threads, [&](std::size_t done) {
            if (interrupted()) {
                throw Interrupted();
            }
            bar.update(static_cast<double>(done) / static_cast<double>(runs), fmt::format("{} of {} runs", done, runs));
        });
    } catch (const Interrupted&) {
        return false;
    }
    return true;
}

void print_overview(const sweep::Ledger& ledger)
{
    constexpr std::size_t most_rows = 40;
    fmt::print("{}", study::aligned(sweep::overview(ledger, most_rows)));
    if (const std::size_t settings = ledger.plan().settings(); settings > most_rows) {
        fmt::print("and {} more settings in summary.csv\n", settings - most_rows);
    }
}

} // namespace

int sweep(const SweepOptions& options)
{
    require_plot_format(options.plots);
    const std::string& file = options.run.scene;
    const std::filesystem::path folder = options.run.out.value_or(sweep::usual_folder(file));
    if (const std::string ending = ending_of(folder); ending == ".csv" || ending == ".svg" || ending == ".png") {
        throw InputError("--out names a folder, which gets the tables and the plots; drop the ending", folder.string());
    }
    const sweep::Runner runner(sweep::parse_plan(read_file(file), file, example_scenes()));
    const std::size_t runs = runner.plan().runs();
    Json json = Json::object();
    json.add("runs", Json::of(std::uint64_t{runs}));
    if (options.dry_run) {
        fmt::print("{}", options.run.json ? format_json(json)
                                          : fmt::format("{} runs: {} settings with {} seeds each\n", runs,
                                                        runner.plan().settings(), runner.plan().seeds.size()));
        return exit_done;
    }
    sweep::Ledger ledger(runner.plan(), folder);
    if (options.retry_failed) {
        ledger.forget_failures();
    }
    const std::size_t earlier = ledger.tally().done;
    if (earlier > 0) {
        fmt::print(stderr, "{} of {} runs were done before.\n", earlier, runs);
    }
    const bool whole = run_the_rest(ledger, runner, options.run.execution.threads);
    const sweep::Ledger::Tally tally = ledger.tally();
    sweep::write_tables(ledger, folder);
    if (!whole) {
        fmt::print(stderr, "Interrupted after {} of {} runs. The same command goes on from there.\n", tally.done, runs);
        return exit_failure;
    }
    const auto lettering = start_lettering();
    for (const auto& [name, plot] : sweep::plots(ledger)) {
        draw_plot(plot, folder / fmt::format("{}.{}", name, options.plots));
    }
    json.add("resumed", Json::of(std::uint64_t{earlier}));
    json.add("failed", Json::of(std::uint64_t{tally.failed}));
    json.add("folder", Json::of(folder.string()));
    options.run.json ? fmt::print("{}", format_json(json)) : print_overview(ledger);
    if (tally.failed > 0) {
        fmt::print(stderr, "warning: {} of {} runs failed; runs.csv says why\n", tally.failed, runs);
    }
    fmt::print(stderr, "Wrote {}\n", folder.string());
    return tally.failed == runs ? exit_failure : exit_done;
}

} // namespace ochlos::cli
