#include "edit/drawing.hpp"
#include "edit/shapes.hpp"
#include "workbench/text.hpp"
#include "workbench/tools/point_tool.hpp"
#include "workbench/tools/tool.hpp"

namespace ochlos::workbench {
namespace {

class AreaTool final : public PointTool {
public:
    AreaTool(Document& document, edit::Kind kind) : PointTool(document), kind_(kind) { form = Form::rectangle; }

    [[nodiscard]] QString hint() const override
    {
        return form == Form::rectangle ? tr("Drag from corner to corner. Shift makes a square; Ctrl stops snapping.")
               : form == Form::circle
                   ? tr("Drag from the centre to the rim. Ctrl stops snapping.")
                   : tr("Click each corner, then the first again or Enter. Shift keeps angles round.");
    }

private:
    [[nodiscard]] bool takes_two() const override { return form != Form::polygon; }
    [[nodiscard]] bool takes_drag() const override { return takes_two(); }

    [[nodiscard]] Vec2 place(const Pointer& pointer) const override
    {
        if (form != Form::rectangle || !pointer.shift || points().empty()) {
            return PointTool::place(pointer);
        }
        const Vec2 span = snap(pointer) - points().front();
        const double side = std::max(std::abs(span.x), std::abs(span.y));
        return points().front() + Vec2{std::copysign(side, span.x), std::copysign(side, span.y)};
    }

    [[nodiscard]] Shape shape(const std::vector<Vec2>& corners) const
    {
        const Shape polygon{{Polygon{corners}}};
        return form == Form::polygon  ? polygon
               : form == Form::circle ? edit::disc(corners[0], length(corners[1] - corners[0]))
                                      : rectangle(bounds(polygon).low, bounds(polygon).high);
    }

    void commit(const std::vector<Vec2>& corners) override
    {
        editor().apply(tr("Draw the %1").arg(to_qt(to_string(kind_))), [&](Scene& edited, Focus& focus) {
            const Vec2 size = bounds(shape(corners)).size();
            if (std::min(size.x, size.y) < 0.01 || edit::tidy(shape(corners)).empty()) {
                throw InputError("that encloses no area; draw it larger, or zoom in for a finer grid");
            }
            focus = {{edit::draw_area(edited, editor().layer(), kind_, shape(corners))}};
        });
    }

    void preview(Sketch& sketch, const std::vector<Vec2>& corners) const override
    {
        sketch.area(shape(corners));
        const Vec2 span = corners.back() - corners[corners.size() - 2];
        sketch.label(corners.back(), form == Form::rectangle
                                         ? metres(std::abs(span.x)) + " × " + metres(std::abs(span.y))
                                         : metres(length(span)));
    }

    edit::Kind kind_;
};

} // namespace

std::unique_ptr<Tool> area_tool(Document& document, edit::Kind kind)
{
    return std::make_unique<AreaTool>(document, kind);
}

} // namespace ochlos::workbench
