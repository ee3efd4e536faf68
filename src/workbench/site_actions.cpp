#include "workbench/site_actions.hpp"

#include <QFileDialog>

#include "edit/drawing.hpp"
#include "gis/gis.hpp"
#include "workbench/background_work.hpp"
#include "workbench/document/document.hpp"
#include "workbench/file_menus.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {

QString plan_patterns() { return "*.geojson *.shp *.SHP *.gpkg *.kml *.kmz *.dxf *.DXF *.osm *.pbf *.wkt *.scenario"; }

std::optional<std::filesystem::path> ask_for_scan(QWidget* parent)
{
    const QString name = QFileDialog::getOpenFileName(
        parent, QObject::tr("Trace over"), recent_folder(),
        QObject::tr("Scans (*.png *.jpg *.jpeg *.tif *.tiff *.PNG *.JPG *.TIF);;All files (*)"));
    return name.isEmpty() ? std::nullopt : std::optional(to_path(name));
}

void open_scan(Document& document, const std::filesystem::path& path)
{
    try {
        Scene scene = edit::new_scene();
        const bool placed = gis::set_backdrop(scene, path);
        if (const std::vector<Problem> problems = validate(scene); !problems.empty()) {
            throw InputError(problems.front().message, path.string());
        }
        document.simulation().open(Opened{scene, {}, true});
        emit document.noted(placed ? QObject::tr("The scan lies where its georeference says.")
                                   : QObject::tr("The scan has no scale yet."));
    } catch (const std::exception& error) {
        emit document.failed(QString::fromUtf8(error.what()));
    }
}

void people_site(QWidget& parent, Document& document)
{
    Scene scene = *document.editor().scene();
    std::int64_t count = 0;
    const std::optional<QString> error =
        work_behind_dialog(parent, QObject::tr("Adding people…"), [&](const Report& report) {
            count = import::add_crowd(scene);
            report(1);
        });
    if (error && !error->isEmpty()) {
        emit document.failed(*error);
    } else if (error && document.editor().apply(QObject::tr("People the site"), [&](Scene& edited, Focus& focus) {
                   edited = scene;
                   focus = {};
               })) {
        emit document.noted(QObject::tr("The new layer brings %L1 people at first.").arg(count));
    }
}

void export_site(QWidget& parent, Document& document, const QString& name)
{
    constexpr double fps = 2;
    const std::shared_ptr<const Moment> moment = document.moment();
    const std::shared_ptr<const Scene> scene = document.editor().scene();
    const std::optional<QString> error =
        work_behind_dialog(parent, QObject::tr("Writing the layers…"), [&](const Report& report) {
            std::optional<Trajectories> tracks;
            if (moment->replays()) {
                tracks = moment->showing.replay->trajectories();
            } else if (moment->simulated_time > 0) {
                Simulation simulation(*moment->run);
                tracks = trajectories_of(simulation, fps, [&] {
                    report(simulation.time() / moment->simulated_time);
                    return simulation.time() < moment->simulated_time;
                });
            }
            gis::save_layers(*scene, tracks ? &*tracks : nullptr, to_path(name));
        });
    if (error) {
        error->isEmpty() ? emit document.noted(QObject::tr("Saved %1").arg(name)) : emit document.failed(*error);
    }
}

} // namespace ochlos::workbench
