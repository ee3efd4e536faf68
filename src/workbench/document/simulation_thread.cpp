#include "workbench/document/simulation_thread.hpp"

#include <utility>

#include "import/map_image.hpp"
#include "ochlos/model.hpp"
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

void SimulationThread::order(std::function<void()> work, bool counted)
{
    {
        const std::scoped_lock lock(mutex_);
        orders_.push_back(std::move(work));
        orders_given_ += counted ? 1 : 0;
    }
    wake_.notify_one();
}

void SimulationThread::open(const std::filesystem::path& path)
{
    order([this, path] {
        start(Simulation(load_run(path)));
        playing_ = true;
    });
}

void SimulationThread::open_image(const std::filesystem::path& path, double scale)
{
    order([this, path, scale] {
        start(Simulation({import::import_map_image(path, {.scale = scale}).scene}));
        playing_ = true;
    });
}

void SimulationThread::set_model(const std::string& model)
{
    order([this, model] { start_over({}, model); });
}

void SimulationThread::look_at(const OverlayRequest& request, bool following)
{
    const auto look = [this, request] {
        request_ = request;
        overlay_.reset();
    };
    order(look, !following);
}

void SimulationThread::inspect(std::optional<std::uint32_t> id)
{
    order([this, id] { inspected_ = id; });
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

void SimulationThread::start(Simulation simulation)
{
    simulation_ = std::make_unique<Simulation>(std::move(simulation));
    overlay_.reset();
    inspected_.reset();
    reported_view_.reset();
    run_.reset();
    trails_ = {};
    trails_.add(simulation_->frame());
    shown_time_ = 0;
    real_time_factor_ = 0;
}

void SimulationThread::start_over(std::optional<std::uint64_t> seed, const std::string& model)
{
    if (simulation_) {
        refresh_run();
        Scene scene = simulation_->run().scene;
        tuning_->store(scene);
        scene.seed = seed.value_or(scene.seed);
        scene.model = model.empty() ? scene.model : model;
        // A model may bring wanderers into an empty scene, which then needs a world of its own.
        start(simulation_->world().layout().injectors.empty() ? Simulation({scene})
                                                              : Simulation({scene}, simulation_->world()));
    }
}

/// Only if the model has been asked to heed the view, and never over a recording's own log.
void SimulationThread::report_view()
{
    refresh_run();
    const std::string& key = require_model(run_->scene.model).view_switch;
    const Vec2 origin = simulation_->world().origin();
    const Box view{request_.visible.low + origin, request_.visible.high + origin};
    const bool replaying = !run_->log.empty() && run_->log.back().step > simulation_->step_index();
    if (!key.empty() && !view.empty() && view != reported_view_ && !replaying && tuning_->values().at(key) != 0) {
        simulation_->change(SetView{view});
        reported_view_ = view;
        run_.reset();
    }
}

void SimulationThread::refresh_overlay()
{
    const std::vector<OverlayInfo>& offered = require_model(run_->scene.model).overlays;
    const auto info = std::ranges::find(offered, request_.key, &OverlayInfo::key);
    const std::int64_t step = simulation_->step_index();
    if (info != offered.end() &&
        (!overlay_ || (step != overlay_step_ && (info->moves || overlay_step_ <= retuned_at_)))) {
        overlay_ = std::make_shared<const Overlay>(simulation_->overlay(request_));
        overlay_step_ = step;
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
    retuned_at_ = due > 0 ? run.log[due - 1].step : -1;
}

void SimulationThread::publish(std::uint64_t orders_done)
{
    if (!simulation_) {
        return;
    }
    report_view();
    refresh_run();
    refresh_overlay();
    const Simulation& simulation = *simulation_;
    shown_time_ = playing_ ? shown_time_ : simulation.time();
    Frame frame = simulation.frame_at(shown_time_);
    if (simulation.finished()) {
        std::erase_if(frame.walkers, [](const Walker& walker) { return walker.activity == Activity::arrived; });
    }
    auto moment = std::make_shared<const Moment>(Moment{
        simulation.world(), run_, tuning_, std::move(frame), trails_, simulation.statistics(), simulation.time_step(),
        simulation.time(), real_time_factor_, playing_, simulation.finished(), orders_done, simulation.town(), overlay_,
        inspected_, inspected_ ? simulation.inspect(*inspected_) : std::nullopt});
    const std::scoped_lock lock(mutex_);
    latest_.swap(moment);
}

} // namespace ochlos::workbench
