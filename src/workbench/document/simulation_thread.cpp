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

void SimulationThread::start(std::unique_ptr<Session> session, bool playing)
{
    session_ = std::move(session);
    playing_ = playing;
    forget_run();
}

void SimulationThread::forget_run()
{
    starts_ = session_->starts();
    overlay_.reset();
    inspected_.reset();
    reported_view_.reset();
    real_time_factor_ = 0;
}

void SimulationThread::open(const std::filesystem::path& path)
{
    order([this, path] { start(std::make_unique<Session>(with_own_presets(load_run(path)), path), true); });
}

void SimulationThread::open(const std::shared_ptr<const Replay>& replay, const std::filesystem::path& path)
{
    order([this, replay, path] { start(std::make_unique<Session>(replay, path), true); });
}

void SimulationThread::open_image(const std::filesystem::path& path, double scale)
{
    order([this, path, scale] {
        start(std::make_unique<Session>(Run{import::import_map_image(path, {.scale = scale}).scene}, path), true);
    });
}

void SimulationThread::open(const Opened& opened)
{
    order([this, opened] { start(std::make_unique<Session>(Run{opened.scene}, opened.file, opened.unsaved), false); });
}

void SimulationThread::with_session(const std::function<void(Session&)>& work)
{
    order([this, work] {
        if (session_) {
            work(*session_);
        }
    });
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

void SimulationThread::set_playing(bool playing)
{
    with_session([this, playing](Session& session) {
        if (playing && session.finished()) {
            session.restart();
        }
        playing_ = playing;
    });
}

void SimulationThread::step()
{
    with_session([this](Session& session) {
        playing_ = false;
        session.settle();
        session.advance(session.clock() + session.main().simulation().time_step(), Clock::time_point::max());
    });
}

void SimulationThread::seek(double time)
{
    with_session([this, time](Session& session) {
        playing_ = false;
        session.seek(time);
    });
}

void SimulationThread::set_speed(double speed)
{
    order([this, speed] { speed_ = speed; });
}

void SimulationThread::change(const Action& action)
{
    with_session([action](Session& session) { session.change(action); });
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
        playing_ || seeking_ ? static_cast<void>(wake_.wait_until(lock, last_beat + beat, called))
                             : wake_.wait(lock, called);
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
        if (session_) {
            guarded([&] { keep_pace(was_playing ? elapsed : 0, now + beat); });
            guarded([&] { publish(orders_done); });
        }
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

/// Only if the model has been asked to heed the view, and never where that would give up a later part of the run.
void SimulationThread::report_view()
{
    Runner& main = session_->main();
    const std::string& key = require_model(main.scene().model).view_switch;
    const Vec2 origin = main.simulation().world().origin();
    const Box view{request_.visible.low + origin, request_.visible.high + origin};
    const bool rewound = main.simulation().time() < session_->horizon() - main.simulation().time_step();
    if (!key.empty() && !view.empty() && view != reported_view_ && !rewound &&
        Tuning(main.scene()).values().at(key) != 0) {
        main.change(SetView{view});
        reported_view_ = view;
    }
}

void SimulationThread::refresh_overlay(const Moment& moment)
{
    const Simulation& simulation = session_->main().simulation();
    const std::vector<OverlayInfo>& offered = require_model(moment.scene->model).overlays;
    const auto info = std::ranges::find(offered, request_.key, &OverlayInfo::key);
    if (info == offered.end()) {
        return;
    }
    const std::int64_t step = simulation.step_index();
    const bool changed = info->moves || overlay_scene_ != moment.scene || overlay_world_ != &simulation.world().data();
    if (!overlay_ || (step != overlay_step_ && changed)) {
        overlay_ = std::make_shared<const Overlay>(simulation.overlay(request_));
        overlay_step_ = step;
        overlay_world_ = &simulation.world().data();
        const bool pending = std::ranges::count(moment.run->log, step, &Change::step) > 0;
        overlay_scene_ = pending ? nullptr : moment.scene;
    }
}

/// Time that the machine could not keep up with is dropped, not owed.
void SimulationThread::keep_pace(double elapsed, Clock::time_point deadline)
{
    constexpr double longest_gap = 0.25;
    const bool playing = std::exchange(playing_, false); // and stays so if a step fails
    seeking_ = false;
    if (!playing) {
        session_->settle();
    }
    const double before = session_->clock();
    session_->advance(before + (playing && elapsed > 0 ? std::min(elapsed, longest_gap) * speed_ : 0), deadline);
    if (playing && elapsed > 0) {
        const double factor = (session_->clock() - before) / std::max(elapsed, 1e-3);
        real_time_factor_ += (factor - real_time_factor_) * (real_time_factor_ == 0 ? 1 : std::min(1.0, 2 * elapsed));
    }
    playing_ = playing && !session_->finished();
    if (!playing_) {
        session_->settle();
    }
    seeking_ = session_->seeking();
}

void SimulationThread::publish(std::uint64_t orders_done)
{
    if (starts_ != session_->starts()) {
        forget_run();
    }
    report_view();
    Moment moment = session_->moment();
    refresh_overlay(moment);
    std::tie(moment.real_time_factor, moment.playing, moment.orders_done, moment.overlay, moment.inspected) =
        std::tie(real_time_factor_, playing_, orders_done, overlay_, inspected_);
    moment.inspection = inspected_ ? session_->main().simulation().inspect(*inspected_) : std::nullopt;
    auto published = std::make_shared<const Moment>(std::move(moment));
    const std::scoped_lock lock(mutex_);
    latest_.swap(published);
}

} // namespace ochlos::workbench
