#pragma once

#include "workbench/tools/tool.hpp"

namespace ochlos::workbench {

/// Collects points: two by a drag, or any number by clicks.
class PointTool : public Tool {
public:
    using Tool::Tool;

    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    void double_click(const Pointer& pointer) override;
    void finish() override;
    bool cancel() override;
    bool erase() override;
    void paint(Sketch& sketch) const override;

protected:
    /// Whether the second point ends the gesture.
    [[nodiscard]] virtual bool takes_two() const = 0;
    /// Whether a drag from the first point is a whole gesture.
    [[nodiscard]] virtual bool takes_drag() const { return true; }
    [[nodiscard]] virtual Vec2 place(const Pointer& pointer) const;
    /// With two points or more, no two in a row alike.
    virtual void commit(const std::vector<Vec2>& points) = 0;
    virtual void preview(Sketch& sketch, const std::vector<Vec2>& points) const = 0;
    [[nodiscard]] const std::vector<Vec2>& points() const { return points_; }

private:
    void add(Vec2 point);

    std::vector<Vec2> points_;
    std::optional<Vec2> next_;
    std::optional<Vec2> pressed_;
};

} // namespace ochlos::workbench
