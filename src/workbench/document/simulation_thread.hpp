#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <filesystem>
#include <functional>
#include <mutex>
#include <thread>

#include "ochlos/simulation.hpp"
#include "render/trails.hpp"

namespace ochlos::workbench {

/// All that the window knows of the simulation at one moment. It never changes once published.
struct Moment {
    World world;
    std::shared_ptr<const Run> run; ///< replaced whenever the log or the scene changes
    std::shared_ptr<const Tuning> tuning; ///< with the changes that the next step will apply
    Frame frame;
    render::Trails trails;
    Statistics statistics;
    double time_step = 0;
    double simulated_time = 0; ///< the frame may lie up to a step earlier
    double real_time_factor = 0;
    bool playing = false;
    bool finished = false;
    std::uint64_t orders_done = 0;
    const Town* town = nullptr; ///< the world keeps it alive
    std::shared_ptr<const Overlay> overlay = {};
    std::optional<std::uint32_t> inspected = {}; ///< a person's id
    std::optional<Inspection> inspection = {}; ///< absent once that person has left
};

/// Runs a simulation on a thread of its own. Every call returns at once, and orders are carried out in turn.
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
    /// Makes a town from an image of its buildings, at `scale` metres a pixel.
    void open_image(const std::filesystem::path& path, double scale);
    /// Starts again under another model. The former one's parameters stay in the scene as they now stand.
    void set_model(const std::string& model);
    /// What the window shows, and which overlay it wants. A view that is `following` someone moves with every moment,
    /// so it does not count among the orders given: they would never all be done.
    void look_at(const OverlayRequest& request, bool following);
    /// Whom each moment tells about. A new start forgets it.
    void inspect(std::optional<std::uint32_t> id);
    /// Back to time 0, with the parameters as they now stand and an empty log.
    void restart(std::optional<std::uint64_t> seed = {});
    void set_playing(bool playing);
    void step();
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
    void start(Simulation simulation);
    void start_over(std::optional<std::uint64_t> seed, const std::string& model = {});
    void report_view();
    void refresh_overlay();
    void step_once();
    void keep_pace(double elapsed, Clock::time_point deadline);
    void refresh_run();
    void publish(std::uint64_t orders_done);

    mutable std::mutex mutex_;
    std::condition_variable wake_;
    std::deque<std::function<void()>> orders_;
    std::uint64_t orders_given_ = 0;
    std::shared_ptr<const Moment> latest_;
    std::vector<std::string> errors_;
    bool quitting_ = false;

    // The thread's own.
    std::unique_ptr<Simulation> simulation_;
    std::shared_ptr<const Run> run_;
    std::shared_ptr<const Tuning> tuning_;
    std::size_t changes_due_ = 0;
    render::Trails trails_;
    OverlayRequest request_;
    std::optional<std::uint32_t> inspected_;
    std::optional<Box> reported_view_;
    std::shared_ptr<const Overlay> overlay_; // null when out of date
    std::int64_t overlay_step_ = 0;
    std::int64_t retuned_at_ = -1; // the step that applies the latest change
    bool playing_ = false;
    double speed_ = 1;
    double shown_time_ = 0;
    double real_time_factor_ = 0;

    std::thread thread_;
};

} // namespace ochlos::workbench
