#pragma once

#include <deque>
#include <memory>

#include "ochlos/frame.hpp"

namespace ochlos::render {

/// Where people have been lately. Its memory is bounded, and copies share the frames.
class Trails {
public:
    static constexpr double interval = 0.25; ///< seconds between frames
    static constexpr double longest = 60;

    /// Keeps the last `seconds`.
    explicit Trails(double seconds) : seconds_(seconds) {}
    Trails() = default;

    [[nodiscard]] bool wants_frame(double time) const;
    /// Of a very large crowd, only every so many people are kept.
    void add(Frame frame);
    /// The oldest first.
    [[nodiscard]] const std::deque<std::shared_ptr<const Frame>>& frames() const { return frames_; }

private:
    std::deque<std::shared_ptr<const Frame>> frames_;
    double seconds_ = longest;
};

} // namespace ochlos::render
