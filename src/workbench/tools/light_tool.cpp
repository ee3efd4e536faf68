#include "edit/drawing.hpp"
#include "workbench/tools/tool.hpp"

namespace ochlos::workbench {
namespace {

using edit::Kind;

class LightTool final : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] QString hint() const override
    {
        return tr("Click a crosswalk to give it a light, or to see its cycle. Shift+click shares the selected light.");
    }

    void press(const Pointer& pointer) override
    {
        const auto crosswalk = site().pick(pointer.at, pointer.slack(), Kind::crosswalk);
        if (!crosswalk) {
            return;
        }
        const auto shared = pointer.shift ? editor().selected(Kind::light) : std::nullopt;
        editor().apply(tr("Give a crosswalk a light"), [&](Scene& edited, Focus& focus) {
            std::string& name = edit::as<Crosswalk>(edited, *crosswalk).light;
            name = shared ? edit::node_at(edited, *shared).name : name;
            if (name.empty()) {
                edit::add_light(edited, *crosswalk);
            }
            for (const edit::NodeRef& light : edit::all_of_kind(edited, Kind::light)) {
                focus = edit::node_at(edited, light).name == name ? Focus{{light}} : focus;
            }
        });
    }

    bool cancel() override { return false; }

    void paint(Sketch& sketch) const override
    {
        const auto light = editor().selected(Kind::light);
        for (const edit::Item& item : site().items()) {
            if (item.editable() && item.ref.kind == Kind::crosswalk) {
                const bool its =
                    light && edit::as<Crosswalk>(scene(), item.ref).light == edit::node_at(scene(), *light).name;
                sketch.area(item.area, its ? Sketch::warm : Sketch::accent);
            }
        }
    }
};

} // namespace

std::unique_ptr<Tool> light_tool(Document& document) { return std::make_unique<LightTool>(document); }

} // namespace ochlos::workbench
