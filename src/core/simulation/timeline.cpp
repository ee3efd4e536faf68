#include "ochlos/timeline.hpp"

namespace ochlos {
namespace {

constexpr double rounding = 1e-9;

} // namespace

Timeline::Timeline(Simulation simulation, std::size_t budget)
    : simulation_(std::move(simulation)), budget_(budget), snapshots_{simulation_.snapshot()},
      horizon_(simulation_.time())
{
}

void Timeline::step()
{
    constexpr double interval = 2; // seconds
    simulation_.step();
    horizon_ = std::max(horizon_, simulation_.time());
    if (simulation_.time() >= snapshots_.back().time() + interval - rounding) {
        snapshots_.push_back(simulation_.snapshot());
        most_people_ = std::max(most_people_, simulation_.statistics().present);
        thin_out();
    }
}

/// Recent moments are returned to most often, so the gaps grow with age.
void Timeline::thin_out()
{
    constexpr std::size_t bytes_a_person = 600; // with a share of what a model keeps on the ground
    const std::size_t affordable = budget_ / (bytes_a_person * static_cast<std::size_t>(most_people_ + 1));
    const double now = snapshots_.back().time();
    const auto loss = [&](std::size_t i) {
        return (snapshots_[i + 1].time() - snapshots_[i - 1].time()) / std::sqrt(now - snapshots_[i].time());
    };
    while (snapshots_.size() > std::clamp<std::size_t>(affordable, 4, 96)) {
        std::size_t least = 1;
        for (std::size_t i = 2; i + 1 < snapshots_.size(); ++i) {
            least = loss(i) < loss(least) ? i : least;
        }
        snapshots_.erase(snapshots_.begin() + static_cast<std::ptrdiff_t>(least));
    }
}

bool Timeline::jump_towards(double time)
{
    const auto later = std::ranges::upper_bound(snapshots_, time + rounding, {}, &Snapshot::time);
    const Snapshot& last_before = later == snapshots_.begin() ? *later : *std::prev(later);
    const bool passed = simulation_.time() - simulation_.time_step() >= time - rounding;
    // Within a few steps, going on is no dearer and keeps the motion unbroken.
    if (!passed && last_before.time() < simulation_.time() + 1) {
        return false;
    }
    simulation_.travel_to(last_before);
    return true;
}

void Timeline::seek(double time)
{
    jump_towards(time);
    while (simulation_.time() < time - rounding && !simulation_.finished()) {
        step();
    }
}

void Timeline::change(const Action& action)
{
    simulation_.change(action);
    forget_future();
}

void Timeline::change(const SetScene& edit, World world)
{
    simulation_.change(edit, std::move(world));
    forget_future();
}

void Timeline::forget_future()
{
    simulation_.forget_future();
    horizon_ = simulation_.time();
    std::erase_if(snapshots_, [&](const Snapshot& snapshot) { return snapshot.time() > horizon_; });
}

Timeline Timeline::fork() const
{
    Timeline copy(simulation_.fork(), budget_);
    std::tie(copy.snapshots_, copy.horizon_, copy.most_people_) = std::tie(snapshots_, horizon_, most_people_);
    return copy;
}

} // namespace ochlos
