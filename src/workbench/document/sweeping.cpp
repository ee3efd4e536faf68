#include "workbench/document/sweeping.hpp"

namespace ochlos::workbench {
namespace {

struct Stopped {};

std::string note_on(const sweep::Ledger& ledger)
{
    const sweep::Ledger::Tally tally = ledger.tally();
    std::string note = std::to_string(tally.done) + " of " + std::to_string(ledger.plan().runs()) + " runs are done.";
    for (std::size_t run = 0; tally.failed > 0; ++run) {
        if (const std::optional<sweep::Result> result = ledger.find(run); result && !result->error.empty()) {
            note.append(" ").append(std::to_string(tally.failed)).append(" failed; the first: ").append(result->error);
            break;
        }
    }
    return tally.done < ledger.plan().runs() ? note + " Run goes on from there." : note;
}

} // namespace

Sweeping::Sweeping(sweep::Plan plan, std::filesystem::path folder)
    : work_(std::async(std::launch::async, [this, plan = std::move(plan), folder = std::move(folder)]() -> Outcome {
          try {
              return work(plan, folder);
          } catch (const std::exception& failure) {
              return {failure.what()};
          }
      }))
{
}

Sweeping::Outcome Sweeping::work(const sweep::Plan& plan, const std::filesystem::path& folder)
{
    const sweep::Runner runner(plan);
    sweep::Ledger ledger(plan, folder);
    ledger.forget_failures();
    try {
        sweep::complete(ledger, runner, 0, [this](std::size_t done) { done_ = stopped_ ? throw Stopped() : done; });
    } catch (const Stopped&) {
        stopped_ = true;
    }
    done_ = ledger.tally().done;
    sweep::write_tables(ledger, folder);
    constexpr std::size_t most_rows = 1000;
    return {note_on(ledger), sweep::overview(ledger, most_rows), sweep::plots(ledger), true};
}

std::optional<Sweeping::Outcome> Sweeping::take_outcome()
{
    const bool ended = work_.valid() && work_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    return ended ? std::optional(work_.get()) : std::nullopt;
}

} // namespace ochlos::workbench
