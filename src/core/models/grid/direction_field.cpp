#include "models/grid/direction_field.hpp"

namespace ochlos::grid {

DirectionField::DirectionField(const Lattice& lattice)
    : pages_across_(static_cast<std::size_t>(lattice.columns) / side + 1),
      page_at_(pages_across_ * (static_cast<std::size_t>(lattice.rows) / side + 1))
{
}

void DirectionField::blend(Cell cell, Vec2f direction, std::int64_t now, float fade)
{
    std::uint32_t& number = page_at_[page_index(cell)];
    if (number == 0) {
        const std::size_t fresh = free_page(now);
        page_in(fresh) = {.first = {cell.column / side * side, cell.row / side * side}};
        number = static_cast<std::uint32_t>(fresh);
    }
    Page& page = page_in(number);
    Trace& trace = page.traces[place_in_page(cell)];
    const Vec2f blended = (trace.faded(now, fade) + direction) * (full / 2);
    trace = {static_cast<std::int16_t>(blended.x), static_cast<std::int16_t>(blended.y),
             static_cast<std::uint32_t>(now)};
    last_used_[number] = now;
}

std::size_t DirectionField::free_page(std::int64_t now)
{
    constexpr std::size_t looks = 6;
    for (std::size_t look = 0; look < std::min(looks, last_used_.size()); ++look) {
        hand_ = (hand_ + 1) % last_used_.size();
        if (static_cast<float>(now - last_used_[hand_]) >= longest_fade_) {
            page_at_[page_index(page_in(hand_).first)] = 0;
            return hand_;
        }
    }
    if (last_used_.size() % book == 0) {
        books_.emplace_back(book);
    }
    last_used_.push_back(now);
    return last_used_.size() - 1;
}

} // namespace ochlos::grid
