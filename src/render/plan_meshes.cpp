#include "render/plan_meshes.hpp"

#include "ochlos/buildings.hpp"
#include "render/place/buildings.hpp"
#include "render/street_meshes.hpp"

namespace ochlos::render {
namespace {

Pattern pattern_for(Certainty certainty)
{
    return certainty == Certainty::conjecture ? Pattern::dashed : Pattern::solid;
}

void add_targets(const Scene& layout, Mesh& mesh)
{
    for (const Target& target : layout.targets) {
        mesh.fill(target.area, paper::target.faded(0.1));
    }
    const CrowdColours origins(layout, Colouring::origin);
    for (std::uint32_t index = 0; index < layout.injectors.size(); ++index) {
        // The outline of one that fills the whole site would say nothing.
        if (area(layout.injectors[index].area) > area(layout.ground) / 2) {
            continue;
        }
        Walker native;
        native.injector = index;
        mesh.outline(layout.injectors[index].area, origins.of(native).faded(0.45), 0.8F, Pattern::dashed);
    }
}

void add_gauges(const Scene& layout, Mesh& mesh)
{
    for (const Measurement& measurement : layout.measurements) {
        std::vector<Mesh::Point> points;
        points.reserve(measurement.line.size());
        for (const Vec2 p : measurement.line) {
            points.push_back({p, paper::gauge});
        }
        mesh.line(points, 1.6F, Pattern::dashed);
        mesh.outline(measurement.area, paper::gauge, 1.2F, Pattern::dashed);
    }
}

void add_buildings(const Scene& layout, Mesh& mesh)
{
    for (const Building& building : layout.buildings) {
        const Colour fill = paper::building(building.certainty);
        if (building.kind >= BuildingKind::tree) {
            for (const Polygon& trunk : building.outline.parts) {
                const double crown = height_of(building) * (building.kind == BuildingKind::tree ? 0.36 : 0.09);
                mesh.fill({{Polygon{circle(bounds({{trunk}}).centre(), crown)}}}, paper::foliage);
            }
        }
        mesh.fill(porch_of(building).floor, fill.faded(0.3));
        mesh.fill(solid_part(building), building.kind >= BuildingKind::tree ? paper::faint_ink : fill);
    }
    for (const Building& building : layout.buildings) {
        if (building.kind < BuildingKind::tree) {
            mesh.outline(body_of(building), paper::ink, building.certainty == Certainty::attested ? 1.6F : 1,
                         pattern_for(building.certainty));
        }
        const Porch porch = porch_of(building);
        mesh.outline(porch.floor, paper::faint_ink, 0.8F, pattern_for(building.certainty));
        std::ranges::for_each(porch.columns, [&](Vec2 column) { mesh.dot(column, paper::ink, 1); });
    }
}

/// The frames that trails run through, the newest first. Fewer for a large crowd, which would be slow to draw.
std::vector<const Frame*> trail_frames(const CrowdPicture& picture)
{
    constexpr double most_points = 24'000;
    const auto& history = picture.trails.frames();
    const double people = history.empty() ? 0 : static_cast<double>(history.back()->walkers.size());
    const double points = people * picture.style.trail_seconds / Trails::interval;
    const std::int64_t every = std::min<std::int64_t>(1 + static_cast<std::int64_t>(points / most_points), 5);
    std::vector<const Frame*> frames;
    for (auto frame = history.rbegin(); frame != history.rend(); ++frame) {
        const double age = picture.frame.time - (*frame)->time;
        // Chosen by their own time, so that a trail does not shimmer as it grows.
        if (age > 0 && age <= picture.style.trail_seconds &&
            static_cast<std::int64_t>((*frame)->time / Trails::interval + 1e-6) % every == 0) {
            frames.push_back(frame->get());
        }
    }
    return frames;
}

} // namespace

void add_paving(const CrowdPicture& picture, Mesh& mesh)
{
    const World& world = picture.world;
    const Town* town = picture.town;
    const Scene& layout = picture.layout();
    const bool drawn = has_drawn_streets(world);
    if (town != nullptr && !drawn) {
        for (const Polygon& strip : town->crossings.parts) {
            mesh.fill({{strip}}, paper::crossing);
        }
        mesh.fill(town->pavements, paper::pavement);
        mesh.outline(town->pavements, paper::kerb, 0.6F);
    }
    if (!layout.roads.empty() || !layout.crosswalks.empty() || !layout.pavements.empty()) {
        add_streets(world, mesh);
    }
    for (const Border& border : layout.borders) {
        mesh.fill(border.area, paper::border.faded(0.5), Pattern::hatched);
        mesh.outline(border.area, paper::border.faded(0.6), 0.8F);
    }
    if (town != nullptr && drawn && layout.crosswalks.empty()) {
        for (const Polygon& strip : town->crossings.parts) {
            mesh.fill({{strip}}, paper::footway.faded(0.5));
        }
    }
}

Mesh site_mesh(const CrowdPicture& picture, Mesh mesh)
{
    const bool with_targets = picture.style.targets;
    const Scene& layout = picture.layout();
    mesh.fill(layout.ground, has_drawn_streets(picture.world) ? paper::footway : paper::ground);
    add_paving(picture, mesh);
    for (const Zone& zone : layout.zones) {
        if (zone.name.empty() && zone.avoid == 0) { // it only tunes the model, and is no feature of the site
            mesh.fill(with_targets ? zone.area : Shape{}, paper::zone.faded(0.07));
            continue;
        }
        mesh.fill(zone.area, paper::zone.faded(zone.avoid > 0 ? 0.4 : 0.1),
                  zone.avoid > 0 ? Pattern::hatched : Pattern::solid);
        mesh.outline(zone.area, paper::zone, 1, pattern_for(zone.certainty));
    }
    if (with_targets) {
        add_targets(layout, mesh);
        add_gauges(layout, mesh);
    }
    mesh.outline(layout.ground, paper::faint_ink, 1);
    add_buildings(layout, mesh);
    return mesh;
}

Mesh landmark_mesh(const CrowdPicture& picture)
{
    Mesh mesh;
    for (const Building& building : picture.layout().buildings) {
        mesh.outline(building.outline, paper::ink, 1, Pattern::solid);
    }
    if (picture.style.targets) {
        add_gauges(picture.layout(), mesh);
    }
    return mesh;
}

Mesh door_mesh(const Scene& layout, double time, Mesh mesh)
{
    for (const Door& door : layout.doors) {
        const bool shut = door.shut_at(time);
        for (std::size_t i = 1; i < door.line.size(); ++i) {
            const Segment leaf{door.line[i - 1], door.line[i]};
            const Vec2 side = left_of(unit(leaf.b - leaf.a)) * (door.width / 2);
            if (shut) {
                mesh.fill_convex(Ring{leaf.a - side, leaf.b - side, leaf.b + side, leaf.a + side}, paper::door);
            }
            mesh.stroke(leaf, paper::door, shut ? 3 : 1.5F, shut ? Pattern::solid : Pattern::dashed);
            mesh.dot(leaf.a, paper::door, 2.5F);
            mesh.dot(leaf.b, paper::door, 2.5F);
        }
    }
    return mesh;
}

Mesh trail_mesh(const CrowdPicture& picture, const CrowdColours& colours, Mesh mesh)
{
    const std::vector<const Frame*> frames = trail_frames(picture);
    const Vec2 origin = picture.world.origin();
    const double per_metre = picture.camera.pixels_per_metre;
    const auto width = static_cast<float>(std::clamp(0.06 * per_metre, 1.1, 2.2));
    const double shortest = 2 / per_metre;

    // Every frame is sorted by id, so one cursor in each finds everyone, those who have left too.
    std::vector<const Frame*> all{&picture.frame};
    all.insert(all.end(), frames.begin(), frames.end());
    std::vector<std::uint32_t> ids;
    for (const Frame* frame : frames) {
        const auto middle = std::ssize(ids);
        std::ranges::transform(frame->walkers, std::back_inserter(ids), &Walker::id);
        std::inplace_merge(ids.begin(), ids.begin() + middle, ids.end());
        ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
    }
    std::vector<std::size_t> cursors(all.size(), 0);
    std::vector<Mesh::Point> points;
    for (const std::uint32_t id : ids) {
        points.clear();
        for (std::size_t f = 0; f < all.size(); ++f) {
            const std::vector<Walker>& walkers = all[f]->walkers;
            std::size_t& at = cursors[f];
            while (at < walkers.size() && walkers[at].id < id) {
                ++at;
            }
            if (at == walkers.size() || walkers[at].id != id) {
                continue;
            }
            const Vec2 place = walkers[at].position - origin;
            if (points.empty() || length_squared(place - points.back().position) > shortest * shortest) {
                const double youth = 1 - (picture.frame.time - all[f]->time) / picture.style.trail_seconds;
                points.push_back({place, colours.of(walkers[at]).faded(0.8 * youth)});
            }
        }
        mesh.line(points, width);
    }
    return mesh;
}

float least_disc_radius(const CrowdPicture& picture)
{
    return picture.frame.walkers.size() > 5000 ? 1.1F : picture.style.trails ? 2 : 2.8F;
}

std::vector<Vertex> disc_vertices(const CrowdPicture& picture, const CrowdColours& colours)
{
    const double radius = std::max(picture.world.layout().body_radius * picture.camera.pixels_per_metre,
                                   double{least_disc_radius(picture)});
    const Box visible = picture.camera.visible().grown(radius / picture.camera.pixels_per_metre);
    const Vec2 origin = picture.world.origin();
    std::vector<Vertex> vertices;
    vertices.reserve(picture.frame.walkers.size());
    const auto add = [&](const Walker& walker, Colour colour) {
        if (visible.contains(walker.position - origin)) {
            vertices.push_back(
                {narrow(walker.position - origin), walker.heading, static_cast<float>(radius), 0, 0, colour});
        }
    };
    if (picture.ghosts != nullptr) {
        std::ranges::for_each(picture.ghosts->walkers, [&](const Walker& walker) { add(walker, paper::ghost); });
    }
    std::ranges::for_each(picture.frame.walkers, [&](const Walker& walker) { add(walker, colours.of(walker)); });
    if (picture.measured != nullptr) {
        std::ranges::for_each(picture.measured->walkers, [&](const Walker& walker) { add(walker, paper::measured); });
    }
    return vertices;
}

} // namespace ochlos::render
