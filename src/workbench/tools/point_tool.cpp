#include "workbench/tools/point_tool.hpp"

namespace ochlos::workbench {

Vec2 PointTool::place(const Pointer& pointer) const
{
    if (points_.size() > 2 && length(points_.front() - pointer.at) < pointer.slack()) {
        return points_.front();
    }
    return snap(pointer, points_.empty() ? std::nullopt : std::optional(points_.back()));
}

void PointTool::add(Vec2 point)
{
    if (points_.empty() || length(point - points_.back()) > 0.005) {
        points_.push_back(point);
    }
    if (points_.size() > 1 && (takes_two() || point == points_.front())) {
        finish();
    }
}

void PointTool::press(const Pointer& pointer)
{
    pressed_ = points_.empty() ? std::optional(pointer.at) : std::nullopt;
    next_ = place(pointer);
    add(*next_);
}

void PointTool::move(const Pointer& pointer) { next_ = place(pointer); }

void PointTool::release(const Pointer& pointer)
{
    if (const auto start = std::exchange(pressed_, std::nullopt);
        start && pointer.has_left(*start) && !points_.empty()) {
        add(place(pointer));
        if (takes_drag()) {
            finish();
        }
    }
}

void PointTool::double_click(const Pointer& pointer)
{
    if (!points_.empty()) {
        add(place(pointer));
        finish();
    }
}

void PointTool::finish()
{
    if (const std::vector<Vec2> points = std::exchange(points_, {}); points.size() > 1) {
        commit(points);
    }
}

bool PointTool::cancel() { return !std::exchange(points_, {}).empty(); }

bool PointTool::erase()
{
    if (points_.empty()) {
        return false;
    }
    points_.pop_back();
    return true;
}

void PointTool::paint(Sketch& sketch) const
{
    std::vector<Vec2> all = points_;
    if (next_ && (all.empty() || length(*next_ - all.back()) > 0.005)) {
        all.push_back(*next_);
    }
    if (all.size() > 1) {
        preview(sketch, all);
    }
    std::ranges::for_each(all, [&](Vec2 p) { sketch.handle(p, p == next_); });
}

} // namespace ochlos::workbench
