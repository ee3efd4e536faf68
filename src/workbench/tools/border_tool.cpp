#include "edit/drawing.hpp"
#include "edit/shapes.hpp"
#include "workbench/tools/tool.hpp"

namespace ochlos::workbench {
namespace {

class BorderTool final : public Tool {
public:
    explicit BorderTool(Document& document) : Tool(document)
    {
        numbers = {{tr("Brush"), 0.8}};
        commands = {{tr("Derive from kerbs"), [this] {
                         editor().apply(tr("Derive border cells"), [&](Scene& edited, Focus& focus) {
                             focus = {{edit::derive_borders(edited, editor().layer())}};
                         });
                     }}};
    }

    [[nodiscard]] QString hint() const override
    {
        return tr("Drag to paint, or with Shift to erase. People of the direction-table model keep off the paint.");
    }

    void press(const Pointer& pointer) override
    {
        stroke_ = {pointer.at};
        erasing_ = pointer.shift;
    }

    void move(const Pointer& pointer) override
    {
        mouse_ = pointer.at;
        if (!stroke_.empty() && length(pointer.at - stroke_.back()) > std::max(width() / 3, pointer.slack())) {
            stroke_.push_back(pointer.at);
        }
    }

    void release(const Pointer& pointer) override
    {
        if (stroke_.empty()) {
            return;
        }
        stroke_.push_back(pointer.at);
        const Shape covered = edit::brush_stroke(std::exchange(stroke_, {}), width());
        edit::Selection borders;
        for (const edit::Item& item : site().items()) {
            if (item.ref.kind == edit::Kind::border && item.editable() && item.box.overlaps(bounds(covered))) {
                borders.push_back(item.ref);
            }
        }
        editor().apply(erasing_ ? tr("Erase border cells") : tr("Paint border cells"),
                       [&](Scene& edited, Focus& focus) {
                           erasing_ ? edit::erase_border(edited, covered, borders)
                                    : edit::paint_border(edited, editor().layer(), covered, borders);
                           focus = {};
                       });
    }

    bool cancel() override { return !std::exchange(stroke_, {}).empty(); }

    void paint(Sketch& sketch) const override
    {
        const QColor paint = erasing_ ? QColor(250, 250, 248) : QColor(225, 140, 125);
        sketch.line(stroke_, false, paint, width() * sketch.camera().pixels_per_metre);
        if (mouse_) {
            sketch.line(circle(*mouse_, width() / 2), true);
        }
    }

private:
    [[nodiscard]] double width() const { return numbers[0].value; }

    std::vector<Vec2> stroke_;
    std::optional<Vec2> mouse_;
    bool erasing_ = false;
};

} // namespace

std::unique_ptr<Tool> border_tool(Document& document) { return std::make_unique<BorderTool>(document); }

} // namespace ochlos::workbench
