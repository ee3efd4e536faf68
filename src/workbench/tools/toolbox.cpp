#include "workbench/tools/toolbox.hpp"

namespace ochlos::workbench {

using edit::Kind;

Toolbox::Toolbox(Document& document) : editor_(document.editor())
{
    const auto add = [&](const QString& name, const QString& label, const char* key, std::unique_ptr<Tool> tool,
                         bool first = false) {
        entries_.push_back({name, label, QKeySequence(key), std::move(tool), first});
    };
    add("look", tr("Look"), "H", nullptr);
    add("select", tr("Select"), "V", select_tool(document));
    add("corners", tr("Corners"), "A", vertex_tool(document));
    add("ruler", tr("Ruler"), "M", line_tool(document, Stroke::ruler));
    add("isovist", tr("Isovist"), "Shift+V", isovist_tool(document));
    add("backdrop", tr("Backdrop"), "Shift+B", backdrop_tool(document), true);
    add("ground", tr("Ground"), "U", area_tool(document, Kind::ground));
    add("building", tr("Building"), "B", area_tool(document, Kind::building));
    add("wall", tr("Wall"), "W", line_tool(document, Stroke::wall));
    add("colonnade", tr("Colonnade"), "C", line_tool(document, Stroke::colonnade));
    add("door", tr("Door"), "E", line_tool(document, Stroke::door));
    add("particles", tr("Particles"), "Y", particle_tool(document));
    add("injector", tr("Injector"), "J", area_tool(document, Kind::injector), true);
    add("target", tr("Target"), "X", area_tool(document, Kind::target));
    add("route", tr("Route"), "Q", route_tool(document));
    add("goals", tr("Goals"), "L", goal_tool(document));
    add("zone", tr("Zone"), "Z", area_tool(document, Kind::zone));
    add("gauge", tr("Gauge line"), "Shift+M", line_tool(document, Stroke::measurement));
    add("gauge area", tr("Gauge area"), "Shift+A", area_tool(document, Kind::measurement));
    add("road", tr("Road"), "R", line_tool(document, Stroke::road), true);
    add("pavement", tr("Pavement"), "Shift+R", area_tool(document, Kind::pavement));
    add("crosswalk", tr("Crosswalk"), "K", line_tool(document, Stroke::crosswalk));
    add("light", tr("Light"), "Shift+K", light_tool(document));
    add("border", tr("Border cells"), "P", border_tool(document));

    // A gesture holds on to nodes of the scene in which it began.
    connect(&editor_, &Editor::scene_changed, this, [this] {
        if (tool() != nullptr) {
            tool()->cancel();
        }
    });
    connect(&editor_, &Editor::focus_changed, this, [this] {
        marked_.reset();
        emit changed();
    });
    connect(&document, &Document::opened, this, [this, &document] {
        take(!document.file().empty() ? "look" : editor_.latest().backdrop ? "backdrop" : "building");
    });
}

void Toolbox::take(const QString& name)
{
    if (tool() != nullptr) {
        tool()->cancel();
    }
    current_ = static_cast<std::size_t>(std::ranges::find(entries_, name, &Entry::name) - entries_.begin());
    editor_.select({tool() != nullptr ? editor_.focus().nodes : edit::Selection{}});
    emit tool_changed();
    emit changed();
}

void Toolbox::set_snapping(bool on)
{
    snapping_ = on;
    emit changed();
}

void Toolbox::point_at(const Box& place)
{
    marked_ = place;
    emit changed();
}

bool Toolbox::paints() const { return tool() != nullptr || marked_ || !editor_.focus().nodes.empty(); }

void Toolbox::paint(QPainter& painter, const render::Camera& camera) const
{
    Sketch sketch(painter, camera);
    if (tool() != nullptr && snapping_) {
        sketch.grid(grid_step(camera));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    // The plan draws these only in a scene that runs, or not at all.
    for (const edit::Item& item : editor_.site().items()) {
        const Kind kind = item.ref.kind;
        if (tool() != nullptr && !item.hidden && kind == Kind::goal_graph) {
            sketch.outline(item, QColor(122, 47, 143), 1);
        } else if (tool() != nullptr && !item.hidden &&
                   (kind == Kind::road || kind == Kind::crosswalk || kind == Kind::pavement)) {
            sketch.outline(item, QColor(70, 80, 100, 110), 1);
        }
    }
    for (const edit::Item* item : editor_.site().within(editor_.focus().nodes)) {
        sketch.outline(*item, Sketch::accent, 2);
        if (item->ref.kind == Kind::injector) {
            paint_routes(sketch, *item);
        }
    }
    if (marked_) {
        sketch.line(circle(marked_->centre(), 22 / camera.pixels_per_metre), true, Sketch::warm, 3);
    }
    if (tool() != nullptr) {
        tool()->paint(sketch);
    }
}

void Toolbox::paint_routes(Sketch& sketch, const edit::Item& injector) const
{
    const Scene& scene = *editor_.scene();
    for (const Route& route : edit::as<Injector>(scene, injector.ref).routes) {
        Vec2 from = injector.box.centre();
        for (const std::string& name : route.targets) {
            const auto target = std::ranges::find_if(editor_.site().items(), [&](const edit::Item& item) {
                return item.ref.kind == Kind::target && edit::node_at(scene, item.ref).name == name;
            });
            const Vec2 to = target->box.centre();
            sketch.arrow(std::exchange(from, to), to, QColor(0, 110, 220, 150));
        }
    }
}

} // namespace ochlos::workbench
