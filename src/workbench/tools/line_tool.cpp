#include "edit/drawing.hpp"
#include "edit/shapes.hpp"
#include "workbench/text.hpp"
#include "workbench/tools/point_tool.hpp"
#include "workbench/tools/tool.hpp"

namespace ochlos::workbench {
namespace {

using edit::Kind;

class LineTool final : public PointTool {
public:
    LineTool(Document& document, Stroke stroke) : PointTool(document), stroke_(stroke)
    {
        switch (stroke) {
        case Stroke::wall: numbers = {{tr("Thickness"), 0.3}}; break;
        case Stroke::colonnade: numbers = {{tr("Diameter"), 0.7}, {tr("Spacing"), 2.5}}; break;
        case Stroke::road: numbers = {{tr("Width"), 7}}; break;
        case Stroke::crosswalk: numbers = {{tr("Width"), 3}}; break;
        case Stroke::door: numbers = {{tr("Thickness"), 0.2}}; break;
        case Stroke::measurement:
        case Stroke::ruler: break;
        }
    }

    [[nodiscard]] QString hint() const override
    {
        switch (stroke_) {
        case Stroke::crosswalk: return tr("Drag across a road, from kerb to kerb.");
        case Stroke::door:
            return tr("Drag from one side of a doorway to the other. Click a door's middle to open or shut it now.");
        case Stroke::ruler: return tr("Drag, or click along a way and press Enter. The scene does not change.");
        default: return tr("Drag, or click each point and press Enter. Shift keeps angles round; Ctrl stops snapping.");
        }
    }

    void press(const Pointer& pointer) override
    {
        measured_.clear();
        const auto door = stroke_ == Stroke::door && points().empty()
                              ? site().pick(pointer.at, pointer.slack(), Kind::door)
                              : std::nullopt;
        if (!door || site().nearest_corner(pointer.at, pointer.slack() / 2, {})) {
            PointTool::press(pointer);
            return;
        }
        editor().apply(tr("Open or shut a door"), [&](Scene& edited, Focus& focus) {
            edit::swing(edit::as<Door>(edited, *door), document().moment()->simulated_time);
            focus = {{*door}};
        });
    }

    void paint(Sketch& sketch) const override
    {
        if (!measured_.empty()) {
            preview(sketch, measured_);
        }
        PointTool::paint(sketch);
    }

private:
    [[nodiscard]] bool takes_two() const override { return stroke_ == Stroke::crosswalk || stroke_ == Stroke::door; }

    [[nodiscard]] Shape shape(const std::vector<Vec2>& line) const
    {
        return stroke_ == Stroke::colonnade ? edit::colonnade(line, numbers[0].value, numbers[1].value)
               : numbers.empty()            ? Shape{}
                                            : edit::wall(line, numbers[0].value);
    }

    void commit(const std::vector<Vec2>& line) override
    {
        if (stroke_ == Stroke::ruler) {
            measured_ = line;
            return;
        }
        constexpr std::array kinds{Kind::building,  Kind::building, Kind::road,
                                   Kind::crosswalk, Kind::door,     Kind::measurement};
        const Kind kind = kinds.at(static_cast<std::size_t>(stroke_));
        editor().apply(tr("Draw the %1").arg(to_qt(to_string(kind))), [&](Scene& edited, Focus& focus) {
            const edit::LayerPath layer = editor().layer();
            focus = {{kind == Kind::building
                          ? edit::draw_area(edited, layer, kind, shape(line))
                          : edit::draw_line(edited, layer, kind, line, numbers.empty() ? 0 : numbers[0].value)}};
        });
    }

    void preview(Sketch& sketch, const std::vector<Vec2>& line) const override
    {
        sketch.area(shape(line));
        sketch.line(line, false, stroke_ == Stroke::ruler ? Sketch::warm : Sketch::accent);
        double total = 0;
        for (std::size_t i = 1; i < line.size(); ++i) {
            total += length(line[i] - line[i - 1]);
        }
        const Vec2 last = line.back() - line[line.size() - 2];
        sketch.label(line.back(), tr("%1 at %2°").arg(metres(length(last))).arg(degrees_of(last), 0, 'f', 1) +
                                      (line.size() > 2 ? tr("; %1 in all").arg(metres(total)) : ""));
    }

    Stroke stroke_;
    std::vector<Vec2> measured_;
};

} // namespace

std::unique_ptr<Tool> line_tool(Document& document, Stroke stroke)
{
    return std::make_unique<LineTool>(document, stroke);
}

} // namespace ochlos::workbench
