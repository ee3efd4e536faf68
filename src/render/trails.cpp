#include "render/trails.hpp"

#include <bit>

namespace ochlos::render {

bool Trails::wants_frame(double time) const
{
    return frames_.empty() || std::floor(time / interval + 1e-6) > std::floor(frames_.back()->time / interval + 1e-6);
}

void Trails::add(Frame frame)
{
    constexpr std::size_t most_people = 4000;
    const std::size_t every = std::bit_ceil(1 + frame.walkers.size() / most_people);
    std::erase_if(frame.walkers, [&](const Walker& walker) { return (walker.id & (every - 1)) != 0; });
    frame.walkers.shrink_to_fit();
    frames_.push_back(std::make_shared<const Frame>(std::move(frame)));
    while (frames_.front()->time < frames_.back()->time - seconds_) {
        frames_.pop_front();
    }
}

} // namespace ochlos::render
