#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>

#include "workbench/document/session.hpp"

namespace ochlos::workbench {

/// Runs a session on a thread of its own. Every call returns at once, and orders are carried out in turn.
class SimulationThread {
public:
    SimulationThread();
    ~SimulationThread();
    SimulationThread(const SimulationThread&) = delete;
    SimulationThread& operator=(const SimulationThread&) = delete;
    SimulationThread(SimulationThread&&) = delete;
    SimulationThread& operator=(SimulationThread&&) = delete;

    /// If the file is refused, the open run goes on.
    void open(const std::filesystem::path& path);
    void open(const std::shared_ptr<const Replay>& replay, const std::filesystem::path& path);
    /// Makes a town from an image of its buildings, at `scale` metres a pixel.
    void open_image(const std::filesystem::path& path, double scale);
    /// Paused.
    void open(const Opened& opened);
    /// Nothing happens unless a scene is open.
    void with_session(const std::function<void(Session&)>& work);
    /// What the window shows, and which overlay it wants. A view that is `following` someone moves with every moment,
    /// so it does not count among the orders given: they would never all be done.
    void look_at(const OverlayRequest& request, bool following);
    /// Whom each moment tells about. A new start forgets it.
    void inspect(std::optional<std::uint32_t> id);
    void set_playing(bool playing);
    void step();
    /// Pauses there.
    void seek(double time);
    /// Simulated seconds a second; infinity runs as fast as the machine can.
    void set_speed(double speed);
    void change(const Action& action);

    /// Null until a scene has opened.
    [[nodiscard]] std::shared_ptr<const Moment> latest() const;
    [[nodiscard]] std::uint64_t orders_given() const;
    [[nodiscard]] std::vector<std::string> take_errors();

private:
    using Clock = std::chrono::steady_clock;

    void order(std::function<void()> work, bool counted = true);
    void serve();
    void guarded(const std::function<void()>& work);
    void start(std::unique_ptr<Session> session, bool playing);
    void forget_run();
    void report_view();
    void refresh_overlay(const Moment& moment);
    void keep_pace(double elapsed, Clock::time_point deadline);
    void publish(std::uint64_t orders_done);

    mutable std::mutex mutex_;
    std::condition_variable wake_;
    std::deque<std::function<void()>> orders_;
    std::uint64_t orders_given_ = 0;
    std::shared_ptr<const Moment> latest_;
    std::vector<std::string> errors_;
    bool quitting_ = false;

    // The thread's own.
    std::unique_ptr<Session> session_;
    std::uint64_t starts_ = 0;
    OverlayRequest request_;
    std::optional<std::uint32_t> inspected_;
    std::optional<Box> reported_view_;
    std::shared_ptr<const Overlay> overlay_; // null when out of date
    std::int64_t overlay_step_ = 0;
    std::shared_ptr<const Scene> overlay_scene_; // once a step has applied it
    const WorldData* overlay_world_ = nullptr;
    bool playing_ = false;
    bool seeking_ = false;
    double speed_ = 1;
    double real_time_factor_ = 0;

    std::thread thread_;
};

} // namespace ochlos::workbench
