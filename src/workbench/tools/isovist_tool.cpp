#include <QApplication>

#include "gis/gis.hpp"
#include "ochlos/sight.hpp"
#include "workbench/file_menus.hpp"
#include "workbench/text.hpp"
#include "workbench/tools/tool.hpp"

namespace ochlos::workbench {
namespace {

class IsovistTool final : public Tool {
public:
    explicit IsovistTool(Document& document) : Tool(document)
    {
        commands = {{tr("Save…"), [this] { save(); }}};
    }

    [[nodiscard]] QString hint() const override
    {
        return tr("Click or drag to see what is in sight from there. People see over what is lower than %1 m.")
            .arg(eye_height);
    }

    void press(const Pointer& pointer) override
    {
        dragging_ = true;
        move(pointer);
    }

    void move(const Pointer& pointer) override
    {
        if (!dragging_) {
            return;
        }
        const World& world = document().moment()->world;
        if (!world_ || &world_->data() != &world.data()) {
            world_ = world;
            outlook_.emplace(world);
        }
        eye_ = pointer.at;
        view_ = outlook_->from(eye_);
    }

    void release(const Pointer& /*pointer*/) override { dragging_ = false; }
    bool cancel() override { return std::exchange(view_, std::nullopt).has_value(); }

    void paint(Sketch& sketch) const override
    {
        if (view_) {
            sketch.area(view_->shape);
            sketch.dot(eye_, true);
            sketch.label(
                eye_,
                tr("%L1 m² in sight, up to %L2 m away").arg(view_->area, 0, 'f', 0).arg(view_->farthest, 0, 'f', 0));
        }
    }

private:
    void save()
    {
        QWidget* window = QApplication::activeWindow();
        if (!view_ || window == nullptr) {
            emit editor().refused(tr("click a point first"));
            return;
        }
        const Shape shape = view_->shape;
        const QString name = ask_where_to_save(*window, tr("Save the isovist"),
                                               tr("GeoPackage (*.gpkg);;GeoJSON (*.geojson)"), "isovist");
        save_or_complain(document(), name,
                         [&] { gis::save_area(shape, "isovist", scene().georeference, to_path(name)); });
    }

    std::optional<World> world_;
    std::optional<Outlook> outlook_;
    std::optional<Isovist> view_;
    Vec2 eye_;
    bool dragging_ = false;
};

} // namespace

std::unique_ptr<Tool> isovist_tool(Document& document) { return std::make_unique<IsovistTool>(document); }

} // namespace ochlos::workbench
