#include "workbench/document/simulation_thread.hpp"

#include <utility>

#include "ochlos/recording.hpp"

namespace ochlos::workbench {
namespace {

constexpr std::chrono::milliseconds beat{25};

} // namespace

SimulationThread::SimulationThread() : thread_([this] { serve(); }) {}

SimulationThread::~SimulationThread()
{
    {
        const std::scoped_lock lock(mutex_);
        quitting_ = true;
    }
    wake_.notify_one();
    thread_.join();
}

void SimulationThread::order(std::function<void()> work)
{
    {
        const std::scoped_lock lock(mutex_);
        orders_.push_back(std::move(work));
        ++orders_given_;
    }
    wake_.notify_one();
}

void SimulationThread::open(const std::filesystem::path& path)
{
    order([this, path] {
        Run run = load_run(path);
        const World world(run.scene);
        start(std::move(run), world);
        playing_ = true;
    });
}

void SimulationThread::restart(std::optional<std::uint64_t> seed)
{
    order([this, seed] { start_over(seed); });
}

void SimulationThread::set_playing(bool playing)
{
    order([this, playing] {
        if (playing && simulation_ && simulation_->finished()) {
            start_over({});
        }
        playing_ = playing && simulation_;
    });
}

void SimulationThread::step()
{
    order([this] {
        playing_ = false;
        if (simulation_ && !simulation_->finished()) {
            step_once();
        }
    });
}

void SimulationThread::set_speed(double speed)
{
    order([this, speed] { speed_ = speed; });
}

void SimulationThread::change(const Action& action)
{
    order([this, action] {
        if (simulation_) {
            simulation_->change(action);
            run_.reset();
        }
    });
}

std::shared_ptr<const Moment> SimulationThread::latest() const
{
    const std::scoped_lock lock(mutex_);
    return latest_;
}

std::uint64_t SimulationThread::orders_given() const
{
    const std::scoped_lock lock(mutex_);
    return orders_given_;
}

std::vector<std::string> SimulationThread::take_errors()
{
    const std::scoped_lock lock(mutex_);
    return std::exchange(errors_, {});
}

void SimulationThread::serve()
{
    for (Clock::time_point last_beat = Clock::now();;) {
        std::unique_lock lock(mutex_);
        const auto called = [&] { return quitting_ || !orders_.empty(); };
        playing_ ? static_cast<void>(wake_.wait_until(lock, last_beat + beat, called)) : wake_.wait(lock, called);
        if (quitting_) {
            return;
        }
        const auto orders = std::exchange(orders_, {});
        const std::uint64_t orders_done = orders_given_;
        lock.unlock();

        const bool was_playing = playing_;
        for (const auto& work : orders) {
            guarded(work);
        }
        const Clock::time_point now = Clock::now();
        const double elapsed = std::chrono::duration<double>(now - std::exchange(last_beat, now)).count();
        guarded([&] {
            if (playing_ && was_playing) {
                playing_ = false; // and stays so if a step fails
                keep_pace(elapsed, now + beat);
                playing_ = !simulation_->finished();
            }
            publish(orders_done);
        });
    }
}

void SimulationThread::guarded(const std::function<void()>& work)
{
    try {
        work();
    } catch (const std::exception& error) {
        const std::scoped_lock lock(mutex_);
        errors_.emplace_back(error.what());
    }
}

void SimulationThread::start(Run run, const World& world)
{
    simulation_ = std::make_unique<Simulation>(std::move(run), world);
    run_.reset();
    trails_ = {};
    trails_.add(simulation_->frame());
    shown_time_ = 0;
    real_time_factor_ = 0;
}

void SimulationThread::start_over(std::optional<std::uint64_t> seed)
{
    if (simulation_) {
        refresh_run();
        Scene scene = simulation_->run().scene;
        tuning_->store(scene);
        scene.seed = seed.value_or(scene.seed);
        start({scene}, World(simulation_->world()));
    }
}

void SimulationThread::step_once()
{
    simulation_->step();
    if (trails_.wants_frame(simulation_->time())) {
        trails_.add(simulation_->frame());
    }
}

/// Time that the machine could not keep up with is dropped, not owed.
void SimulationThread::keep_pace(double elapsed, Clock::time_point deadline)
{
    constexpr double longest_gap = 0.25;
    const double wanted = shown_time_ + std::min(elapsed, longest_gap) * speed_;
    while (simulation_->time() < wanted && !simulation_->finished()) {
        step_once();
        if (Clock::now() > deadline) {
            break;
        }
    }
    const double reached = std::min(wanted, simulation_->time());
    const double factor = (reached - shown_time_) / std::max(elapsed, 1e-3);
    real_time_factor_ += (factor - real_time_factor_) * (real_time_factor_ == 0 ? 1 : std::min(1.0, 2 * elapsed));
    shown_time_ = reached;
}

void SimulationThread::refresh_run()
{
    const Run& run = simulation_->run();
    const auto not_due = std::ranges::upper_bound(run.log, simulation_->step_index(), {}, &Change::step);
    const auto due = static_cast<std::size_t>(not_due - run.log.begin());
    if (run_ && due == changes_due_) {
        return;
    }
    Tuning tuning(run.scene);
    std::for_each(run.log.begin(), not_due, [&](const Change& change) { tuning.apply(change.action); });
    tuning_ = std::make_shared<const Tuning>(std::move(tuning));
    run_ = run_ ? run_ : std::make_shared<const Run>(run);
    changes_due_ = due;
}

void SimulationThread::publish(std::uint64_t orders_done)
{
    if (!simulation_) {
        return;
    }
    refresh_run();
    const Simulation& simulation = *simulation_;
    shown_time_ = playing_ ? shown_time_ : simulation.time();
    Frame frame = simulation.frame_at(shown_time_);
    if (simulation.finished()) {
        std::erase_if(frame.walkers, [](const Walker& walker) { return walker.activity == Activity::arrived; });
    }
    auto moment = std::make_shared<const Moment>(Moment{
        simulation.world(), run_, tuning_, std::move(frame), trails_, simulation.statistics(), simulation.time_step(),
        simulation.time(), real_time_factor_, playing_, simulation.finished(), orders_done});
    const std::scoped_lock lock(mutex_);
    latest_.swap(moment);
}

} // namespace ochlos::workbench
