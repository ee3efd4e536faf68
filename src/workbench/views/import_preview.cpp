#include "workbench/views/import_preview.hpp"

#include "render/colours.hpp"
#include "render/qt_types.hpp"
#include "workbench/tools/sketch.hpp"

namespace ochlos::workbench {
namespace {

void draw_layer(Sketch& sketch, const import::PlanLayer& layer, double unit, QColor colour, double width)
{
    for (import::Feature feature : layer.features) {
        feature.for_each_line([&](import::Line& line) {
            std::ranges::for_each(line, [&](Vec2& p) { p = p * unit; });
            sketch.line(line, !feature.area.empty(), colour, width);
        });
    }
}

} // namespace

ImportPreview::ImportPreview()
{
    setObjectName("import preview");
    setMinimumSize(420, 320);
}

void ImportPreview::show_import(std::shared_ptr<const import::Plan> plan, const Scene* scene)
{
    plan_ = std::move(plan);
    flat_ = scene != nullptr ? std::optional(flatten(*scene)) : std::nullopt;
    update();
}

void ImportPreview::highlight(int layer)
{
    highlighted_ = layer;
    update();
}

void ImportPreview::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), render::qt(render::paper::outside));
    const std::span<const import::PlanLayer> layers =
        plan_ ? std::span(plan_->layers) : std::span<const import::PlanLayer>();
    Box box = flat_ ? bounds(flat_->ground) : Box{};
    for (const import::PlanLayer& layer : flat_ ? layers.first(0) : layers) {
        for (const import::Feature& feature : layer.features) {
            box.include(feature.box().low);
            box.include(feature.box().high);
        }
    }
    if (box.empty()) {
        return;
    }
    render::Camera camera{{}, 1, {static_cast<double>(width()), static_cast<double>(height())}};
    camera.fit(box, {16, 16});
    Sketch sketch(painter, camera);
    painter.setRenderHint(QPainter::Antialiasing, !flat_ || flat_->buildings.size() < 3000);
    if (flat_) {
        sketch.fill(flat_->ground, render::qt(render::paper::ground));
        std::ranges::for_each(flat_->injectors, [&](const Injector& one) { sketch.area(one.area, Sketch::accent); });
        std::ranges::for_each(flat_->targets, [&](const Target& one) { sketch.area(one.area, QColor(0, 140, 90)); });
        std::ranges::for_each(flat_->buildings,
                              [&](const Building& one) { sketch.fill(one.outline, QColor(150, 140, 125)); });
    }
    const double unit = flat_ ? flat_->georeference.unit : 1;
    for (int i = 0; i < std::ssize(layers); ++i) {
        const import::PlanLayer& layer = layers[static_cast<std::size_t>(i)];
        if (i == highlighted_ || !flat_ || layer.role == import::Role::ignored ||
            layer.role > import::Role::waypoints) {
            draw_layer(sketch, layer, unit, i == highlighted_ ? Sketch::warm : QColor(90, 90, 90, 90),
                       i == highlighted_ ? 2 : 1);
        }
    }
}

} // namespace ochlos::workbench
