#include "edit/geometry_edits.hpp"
#include "workbench/tools/tool.hpp"

namespace ochlos::workbench {
namespace {

class SelectTool final : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] QString hint() const override
    {
        return editor().focus().nodes.empty()
                   ? tr("Click to select, or drag a box. Shift adds. Drag with the right button to pan.")
                   : tr("Drag to move, a corner to resize, the round handle to turn. Arrow keys nudge; Ctrl stops "
                        "snapping.");
    }

    void press(const Pointer& pointer) override
    {
        start_ = now_ = pointer.at;
        moved_ = false;
        motion_ = {};
        factors_ = {1, 1};
        box_ = site().box(editor().editable_selection());
        if (grab_handle(pointer)) {
            return;
        }
        hit_ = site().pick(pointer.at, pointer.slack());
        const bool chosen =
            hit_ && std::ranges::count(site().within(editor().focus().nodes), *hit_, &edit::Item::ref) > 0;
        // What fills most of the site would leave nowhere to begin a box.
        const bool backdrop = hit_ && area(site().find(*hit_)->area) > 0.4 * area(site().items().front().area);
        gesture_ = !hit_ || pointer.shift || (backdrop && !chosen) ? Gesture::box : Gesture::move;
        if (gesture_ == Gesture::move) {
            if (!chosen) {
                editor().select({{*hit_}});
            }
            held_ = nearest_corner(*site().find(*hit_), pointer.at);
        }
    }

    void move(const Pointer& pointer) override
    {
        now_ = pointer.at;
        moved_ = moved_ || pointer.has_left(start_);
        hovered_ = gesture_ == Gesture::none ? site().pick(pointer.at, pointer.slack()) : std::nullopt;
        Pointer carried = pointer;
        carried.at = held_ + (pointer.at - start_);
        if (gesture_ == Gesture::move) {
            motion_ = {snap(carried, held_, editor().focus().nodes) - held_};
        } else if (gesture_ == Gesture::turn) {
            const double degrees = degrees_of(pointer.at - box_.centre()) - degrees_of(start_ - box_.centre());
            const bool square = !pointer.unsnapped && std::abs(std::remainder(degrees, 45)) < 3;
            const double step = pointer.shift || square ? 15 : pointer.unsnapped ? 0.01 : 1;
            motion_ = edit::rotation_about(box_.centre(), std::round(std::remainder(degrees, 360) / step) * step);
        } else if (gesture_ == Gesture::resize) {
            const Vec2 to = snap(carried, {}, editor().focus().nodes) - fixed_;
            const Vec2 from = held_ - fixed_;
            const auto factor = [](double a, double b) {
                return std::abs(b) < 1e-6 ? 1 : std::max(a / b, 0.05 / std::abs(b));
            };
            factors_ = {factor(to.x, from.x), factor(to.y, from.y)};
            factors_ = pointer.shift ? Vec2{1, 1} * std::max(factors_.x, factors_.y) : factors_;
        }
    }

    void release(const Pointer& pointer) override
    {
        move(pointer);
        const Gesture gesture = std::exchange(gesture_, Gesture::none);
        const edit::Selection nodes = editor().editable_selection();
        if (gesture == Gesture::box || (gesture == Gesture::move && !moved_)) {
            choose(pointer.shift);
        } else if (gesture == Gesture::resize && moved_) {
            editor().apply(tr("Resize"),
                           [&](Scene& edited, Focus&) { edit::stretch(edited, nodes, fixed_, factors_); });
        } else if (gesture != Gesture::none && moved_) {
            editor().apply(gesture == Gesture::move ? tr("Move") : tr("Turn"),
                           [&](Scene& edited, Focus&) { edit::move(edited, nodes, motion_); });
        }
    }

    bool cancel() override
    {
        hovered_.reset();
        return std::exchange(gesture_, Gesture::none) != Gesture::none;
    }

    void paint(Sketch& sketch) const override
    {
        if (const edit::Item* item = hovered_ ? site().find(*hovered_) : nullptr) {
            sketch.outline(*item, Sketch::accent, 1);
        }
        if (gesture_ == Gesture::none || !moved_) {
            paint_handles(sketch);
        } else if (gesture_ == Gesture::box) {
            sketch.area(rectangle(start_, now_));
        } else {
            paint_preview(sketch);
        }
    }

private:
    enum class Gesture : std::uint8_t { none, box, move, turn, resize };

    static Vec2 nearest_corner(const edit::Item& item, Vec2 p)
    {
        Vec2 best = item.contours.front().points.front();
        for (const edit::Contour& contour : item.contours) {
            std::ranges::for_each(contour.points, [&](Vec2 q) { best = length(q - p) < length(best - p) ? q : best; });
        }
        return best;
    }
    static Ring corners(const Box& box) { return rectangle(box.low, box.high).parts[0].outline; }
    /// Handles stand a little outside the box, so that a small node can still be grabbed.
    static Box frame(const Box& box, double metres_a_pixel) { return box.grown(6 * metres_a_pixel); }
    static Vec2 knob(const Box& box, double metres_a_pixel)
    {
        return {box.centre().x, box.high.y + 28 * metres_a_pixel};
    }

    bool grab_handle(const Pointer& pointer)
    {
        gesture_ = Gesture::none;
        if (box_.empty()) {
            return false;
        }
        if (length(knob(box_, pointer.metres_a_pixel) - pointer.at) < pointer.slack()) {
            gesture_ = Gesture::turn;
        }
        for (std::size_t i = 0; i < 4; ++i) {
            if (length(corners(frame(box_, pointer.metres_a_pixel))[i] - pointer.at) < pointer.slack()) {
                gesture_ = Gesture::resize;
                held_ = corners(box_)[i];
                fixed_ = corners(box_)[(i + 2) % 4];
            }
        }
        return gesture_ != Gesture::none;
    }

    void choose(bool adding)
    {
        Box box;
        box.include(start_);
        box.include(now_);
        edit::Selection nodes = adding ? editor().focus().nodes : edit::Selection{};
        for (const edit::NodeRef& ref : moved_ ? site().inside(box)
                                        : hit_ ? edit::Selection{*hit_}
                                               : edit::Selection{}) {
            if (std::erase(nodes, ref) == 0 || moved_) {
                nodes.push_back(ref);
            }
        }
        editor().select({nodes});
    }

    void paint_handles(Sketch& sketch) const
    {
        const Box box = site().box(editor().editable_selection());
        if (box.empty()) {
            return;
        }
        const double metres_a_pixel = 1 / sketch.camera().pixels_per_metre;
        const Box outer = frame(box, metres_a_pixel);
        sketch.line(corners(outer), true, Sketch::accent, 0.6);
        sketch.line({{box.centre().x, outer.high.y}, knob(box, metres_a_pixel)}, false, Sketch::accent, 0.6);
        sketch.dot(knob(box, metres_a_pixel));
        std::ranges::for_each(corners(outer), [&](Vec2 corner) { sketch.handle(corner); });
    }

    void paint_preview(Sketch& sketch) const
    {
        const auto map = [&](Vec2 p) {
            return motion_.apply(fixed_ + Vec2{(p.x - fixed_.x) * factors_.x, (p.y - fixed_.y) * factors_.y});
        };
        for (const edit::Item* item : site().within(editor().editable_selection())) {
            sketch.outline(*item, Sketch::warm, 1.5, map);
        }
        sketch.label(now_, gesture_ == Gesture::turn ? QString("%1°").arg(motion_.rotate)
                           : gesture_ == Gesture::move
                               ? metres(motion_.translate.x) + ", " + metres(motion_.translate.y)
                               : metres(box_.size().x * factors_.x) + " × " + metres(box_.size().y * factors_.y));
    }

    Gesture gesture_ = Gesture::none;
    bool moved_ = false;
    Vec2 start_;
    Vec2 now_;
    Vec2 held_; // the corner that snaps
    Vec2 fixed_;
    Vec2 factors_{1, 1};
    Transform motion_;
    Box box_;
    std::optional<edit::NodeRef> hit_;
    std::optional<edit::NodeRef> hovered_;
};

} // namespace

std::unique_ptr<Tool> select_tool(Document& document) { return std::make_unique<SelectTool>(document); }

} // namespace ochlos::workbench
