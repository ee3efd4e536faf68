// Zone C by itself, for when the soft zones are not looked at in every step.
#pragma once

#include "geometry/lanes.hpp"
#include "models/particle/surroundings.hpp"
#include "models/particle/walker_state.hpp"

namespace ochlos::particle {

class Contacts {
public:
    /// `rows` holds `places`, with a range of at least `widest`, the largest D1.
    void update(const NeighbourRows& rows, std::span<const Vec2f> places, float widest, const Workers& workers);

    /// Whether anyone in the runs may be touching the person at `place`. For most people nobody is.
    [[nodiscard]] bool likely(Vec2f place, const std::array<NeighbourRows::Run, 3>& runs) const
    {
        lanes::Mask near{};
        std::uint32_t longest = 0;
        for (const NeighbourRows::Run run : runs) {
            // Slots past a run's end hold people who are too far, or who count once more and cost a closer look.
            const lanes::Floats dx = lanes::load(&xs_[run.begin]) - place.x;
            const lanes::Floats dy = lanes::load(&ys_[run.begin]) - place.y;
            const lanes::Floats squared = dx * dx + dy * dy;
            near |= (squared < widest_ * widest_) & (squared > 0);
            longest = std::max(longest, run.size());
        }
        std::array<std::uint64_t, 2> halves{};
        std::memcpy(halves.data(), &near, sizeof near);
        return (halves[0] | halves[1] | (longest > lanes::count ? 1U : 0U)) != 0;
    }

    /// Adds the forces of those who touch a person. `screens` is scratch.
    void add(const Step& step, std::size_t index, Vec2f way, const NeighbourRows& rows,
             const std::array<NeighbourRows::Run, 3>& runs, const Surroundings& surroundings,
             std::vector<Screen>& screens, PairSum& sum) const;

    [[nodiscard]] float widest() const { return widest_; }

private:
    float widest_ = 0;
    std::vector<float> xs_; // by slot
    std::vector<float> ys_;
};

} // namespace ochlos::particle
