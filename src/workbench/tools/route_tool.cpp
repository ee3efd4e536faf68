#include "edit/drawing.hpp"
#include "workbench/tools/tool.hpp"

namespace ochlos::workbench {
namespace {

using edit::Kind;

class RouteTool final : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] QString hint() const override
    {
        return !editor().selected(Kind::injector) ? tr("Click an injector.")
               : stops_.empty()
                   ? tr("Click the targets in the order of the visit. With Shift, the route is added to the others.")
                   : tr("Click the next target, or press Enter.");
    }

    void press(const Pointer& pointer) override
    {
        const auto injector = editor().selected(Kind::injector);
        const auto target = site().pick(pointer.at, pointer.slack(), Kind::target);
        if (!injector || !target) {
            const auto hit = site().pick(pointer.at, pointer.slack(), Kind::injector);
            cancel();
            editor().select({hit ? edit::Selection{*hit} : edit::Selection{}});
            return;
        }
        // The edit ends the gesture, so it is taken up again afterwards.
        edit::Selection stops = injector == routed_ ? stops_ : edit::Selection{};
        const bool first = stops.empty();
        routes_ += first ? 1 : 0;
        stops.push_back(*target);
        const auto change = [&](Scene& edited, Focus& /*focus*/) {
            if (!first) {
                edit::as<Injector>(edited, *injector).routes.pop_back();
            }
            edit::set_route(edited, *injector, stops, !first || pointer.shift);
        };
        if (editor().apply(tr("Set a route"), change, QString("route %1").arg(routes_))) {
            stops_ = stops;
            routed_ = injector;
        }
    }

    void move(const Pointer& pointer) override { mouse_ = pointer.at; }
    bool cancel() override { return !std::exchange(stops_, {}).empty(); }

    void paint(Sketch& sketch) const override
    {
        for (const edit::Item& item : site().items()) {
            if (item.editable() && (item.ref.kind == Kind::injector || item.ref.kind == Kind::target)) {
                sketch.outline(item, item.ref.kind == Kind::injector ? Sketch::accent : Sketch::warm, 1);
            }
        }
        if (const auto injector = editor().selected(Kind::injector); injector && mouse_) {
            const edit::NodeRef& last = injector == routed_ && !stops_.empty() ? stops_.back() : *injector;
            sketch.line({site().find(last)->box.centre(), *mouse_}, false, Sketch::warm, 1);
        }
    }

private:
    std::optional<edit::NodeRef> routed_;
    edit::Selection stops_;
    int routes_ = 0;
    std::optional<Vec2> mouse_;
};

} // namespace

std::unique_ptr<Tool> route_tool(Document& document) { return std::make_unique<RouteTool>(document); }

} // namespace ochlos::workbench
