#include "workbench/document/measuring.hpp"

namespace ochlos::workbench {

void Measuring::poll(const std::shared_ptr<const Moment>& moment, const Scene& scene)
{
    constexpr int pause = 200; // milliseconds from one survey of a moving crowd to the next
    if (wanted_.moment && wanted_.moment->opened != moment->opened) {
        superseded_ = true;
        surveys_ = {};
        emit surveyed();
    }
    wanted_.moment = moment;
    if (needed() && !std::exchange(gauges_known_, true)) {
        wanted_.gauges = flatten(scene).measurements;
        superseded_ = superseded_ || wanted_.gauges != begun_.gauges;
    }
    if (work_.valid()) {
        if (work_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
            return;
        }
        if (Surveys done = work_.get(); superseded_) {
            begun_ = {};
        } else {
            surveys_ = std::move(done);
            emit surveyed();
        }
    }
    const bool rested = !moment->playing || !since_begun_.isValid() || since_begun_.elapsed() > pause;
    if (needed() && (surveys_.reached || (wanted_ != begun_ && rested))) {
        superseded_ = false;
        begun_ = wanted_;
        since_begun_.start();
        work_ =
            std::async(std::launch::async, [this, request = begun_] { return surveyor_.survey(request, superseded_); });
    }
}

std::shared_ptr<const Overlay> Measuring::heat_map(std::size_t view) const
{
    return wanted_.heat_map && view < surveys_.heat_maps.size() ? surveys_.heat_maps[view]
           : view == 0                                          ? finding_
                                                                : nullptr;
}

void Measuring::show_finding(std::shared_ptr<const Overlay> map)
{
    finding_ = std::move(map);
    emit surveyed();
}

bool Measuring::settled(const std::shared_ptr<const Moment>& moment) const
{
    return !needed() ||
           (gauges_known_ && wanted_.moment == moment && wanted_ == begun_ && !work_.valid() && !surveys_.reached);
}

} // namespace ochlos::workbench
