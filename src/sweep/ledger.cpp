#include "sweep/ledger.hpp"

#include <atomic>
#include <fstream>
#include <future>
#include <set>

#include <fmt/format.h>

#include "ochlos/installation.hpp"
#include "ochlos/scene_file.hpp"
#include "recording/database.hpp"
#include "scene/digest.hpp"
#include "scene/files.hpp"

namespace ochlos::sweep {
namespace {

// Under an exclusive lock the write-ahead log needs no shared memory, so it also works on a cluster's file system.
constexpr const char* schema = R"(
PRAGMA locking_mode = EXCLUSIVE;
PRAGMA journal_mode = WAL;
PRAGMA synchronous = NORMAL;
PRAGMA cache_size = -256;
BEGIN EXCLUSIVE;
CREATE TABLE IF NOT EXISTS runs (key TEXT NOT NULL UNIQUE, failed INTEGER NOT NULL, result TEXT NOT NULL);
COMMIT;
)";

} // namespace

std::string stamp_of(const Plan& plan)
{
    Scene scene = plan.scene;
    scene.seed = 0;
    scene.backdrop.reset();
    return hexadecimal(digest_of(fmt::format("{} {} {} {} {}", version(), plan.fps, plan.effort().voronoi,
                                             plan.effort().encounters, to_json(scene))));
}

Ledger::Ledger(Plan plan, const std::filesystem::path& folder)
    : plan_(std::move(plan)), file_(folder / "ledger.db"), stamp_(stamp_of(plan_))
{
    prepare_folder(folder);
    // Only if it is missing: closing any handle of a file drops the locks that this process holds on it.
    if (!exists(file_)) {
        std::ofstream(file_, std::ios::app).close();
    }
    try {
        database_ = std::make_unique<Database>(file_, Database::Access::write);
        database_->execute(schema);
    } catch (const DatabaseError& error) {
        const bool taken = std::string_view(error.what()).find("locked") != std::string_view::npos;
        throw InputError(taken ? "another sweep is using this folder; wait for it, or choose another"
                               : fmt::format("cannot keep the runs here: {}; choose another folder", error.what()),
                         file_.string());
    }
}

Ledger::~Ledger() = default;

template <class Work> auto Ledger::guarded(Work work) const
{
    const std::scoped_lock lock(turn_);
    try {
        return work();
    } catch (const DatabaseError& error) {
        throw std::runtime_error(
            fmt::format("{}: {}; the runs that were finished before are kept", file_.string(), error.what()));
    }
}

std::string Ledger::key_of(std::size_t run) const
{
    const Setting setting = plan_.setting(run / plan_.seeds.size());
    std::set<std::string> assignments;
    for (std::size_t i = 0; i < plan_.axes.size(); ++i) {
        if (!setting.values[i].empty()) {
            assignments.insert(fmt::format("{}={}", plan_.axes[i].key(), setting.values[i]));
        }
    }
    return fmt::format("{} {} {} {}|{}", stamp_, setting.model, plan_.seeds[run % plan_.seeds.size()],
                       fmt::join(assignments, " "), setting.variant ? plan_.variants[*setting.variant] : "");
}

std::optional<Result> Ledger::find(std::size_t run) const
{
    const std::string key = key_of(run);
    return guarded([&] {
        Statement rows = database_->prepare("SELECT result FROM runs WHERE key = ?");
        return rows.with(key).next_row() ? std::optional(Result::parse(rows.text(0))) : std::nullopt;
    });
}

void Ledger::enter(std::size_t run, const Result& result)
{
    const std::string key = key_of(run);
    const std::string text = result.text();
    guarded([&] {
        database_->prepare("INSERT OR REPLACE INTO runs VALUES (?, ?, ?)")
            .run(key, std::int64_t{result.error.empty() ? 0 : 1}, text);
    });
}

void Ledger::forget_failures()
{
    guarded([&] { database_->execute("DELETE FROM runs WHERE failed"); });
}

Ledger::Tally Ledger::tally() const
{
    Tally tally;
    for (std::size_t run = 0; run < plan_.runs(); ++run) {
        const std::optional<Result> result = find(run);
        tally.done += result ? 1U : 0U;
        tally.failed += result && !result->error.empty() ? 1U : 0U;
    }
    return tally;
}

void complete(Ledger& ledger, const Runner& runner, int threads, const std::function<void(std::size_t)>& progress)
{
    const std::size_t runs = ledger.plan().runs();
    const Workers workers({.threads = threads});
    std::atomic<std::size_t> next = 0;
    std::atomic<std::size_t> done = 0;
    std::atomic<bool> stopped = false;
    // Runs differ in length, so each thread takes the next one and ignores the range that it was given.
    const auto work = [&](std::size_t /*begin*/, std::size_t /*end*/) {
        try {
            for (std::size_t run = next++; run < runs && !stopped; run = next++) {
                if (ledger.find(run)) {
                    ++done;
                } else if (const std::optional<Result> result = runner.run(run, [&] { return !stopped; })) {
                    ledger.enter(run, *result);
                    ++done;
                }
            }
        } catch (...) {
            stopped = true;
            throw;
        }
    };
    std::future<void> working = std::async(std::launch::async, [&] { workers.for_ranges(runs, 1, work); });
    try {
        while (working.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) {
            progress(done);
        }
    } catch (...) {
        stopped = true;
        throw;
    }
    working.get();
}

} // namespace ochlos::sweep
