#include "render/overlay_meshes.hpp"

#include "render/street_meshes.hpp"

namespace ochlos::render {
namespace {

Legend legend_of(const Overlay& overlay)
{
    Legend legend{overlay.title, false, {}};
    for (const Overlay::Kind& kind : overlay.kinds) {
        if (!kind.label.empty()) {
            legend.entries.push_back({rgb(kind.colour), kind.label});
        }
    }
    return legend;
}

} // namespace

Mesh goal_mesh(const Town& town, Mesh mesh)
{
    for (const Town::Link& link : town.links) {
        mesh.stroke({town.goals[link.a].at, town.goals[link.b].at},
                    link.crossing ? paper::goal_crossing : paper::goal.faded(0.7), 1.3F);
    }
    for (const Town::Goal& goal : town.goals) {
        mesh.dot(goal.at, paper::goal, 3);
    }
    return mesh;
}

Mesh overlay_mesh(const Overlay& overlay, Vec2 shift)
{
    const auto colour_of = [&](const auto& item) {
        return rgb(overlay.kinds.at(item.kind).colour).faded(item.opacity);
    };
    Mesh mesh;
    for (const Overlay::Patch& patch : overlay.patches) {
        mesh.fill({patch.box.low + shift, patch.box.high + shift}, colour_of(patch));
    }
    for (const Overlay::Figure& figure : overlay.figures) {
        Ring ring = figure.ring;
        std::ranges::for_each(ring, [&](Vec2& corner) { corner += shift; });
        figure.filled ? mesh.fill_convex(ring, colour_of(figure))
                      : mesh.outline({{Polygon{ring}}}, colour_of(figure), 1.2F);
    }
    for (const Overlay::Arrow& arrow : overlay.arrows) {
        const Vec2 tip = arrow.line.b + shift;
        const Vec2 back = (arrow.line.a - arrow.line.b) * arrow.barbs;
        const float width = arrow.bold ? 2.4F : 1.2F;
        mesh.stroke({arrow.line.a + shift, tip}, colour_of(arrow), width);
        for (const double side : {-0.55, 0.55}) {
            mesh.stroke({tip, tip + back + left_of(back) * side}, colour_of(arrow), width);
        }
    }
    return mesh;
}

Vec2 inspected_place(const World& world, const Frame& frame, const Inspection& inspection)
{
    const auto shown = std::ranges::lower_bound(frame.walkers, inspection.walker.id, {}, &Walker::id);
    const bool found = shown != frame.walkers.end() && shown->id == inspection.walker.id;
    return (found ? *shown : inspection.walker).position - world.origin();
}

Mesh inspection_mesh(const CrowdPicture& picture)
{
    if (picture.inspection == nullptr) {
        return {};
    }
    const double pixel = 1 / picture.camera.pixels_per_metre;
    const Vec2 place = inspected_place(picture.world, picture.frame, *picture.inspection);
    Mesh mesh = overlay_mesh(picture.inspection->drawing, place);
    mesh.outline({{Polygon{circle(place, picture.world.layout().body_radius + 5 * pixel)}}}, paper::ink, 2);
    if (picture.inspection->steered_to) {
        const Vec2 goal = *picture.inspection->steered_to - picture.world.origin();
        mesh.stroke({place, goal}, paper::ink, 1, Pattern::dashed);
        for (const Vec2 arm : {Vec2{6, 6} * pixel, Vec2{6, -6} * pixel}) {
            mesh.stroke({goal - arm, goal + arm}, paper::ink, 2);
        }
    }
    return mesh;
}

std::vector<Legend> overlay_legends(const CrowdPicture& picture)
{
    const Town* town = picture.town;
    std::vector<Legend> legends;
    // Drawn streets explain themselves, and an overlay that colours the ground hides the streets' own colours.
    if (town != nullptr && town->streets && !has_drawn_streets(picture.world) &&
        (!picture.overlay || !picture.overlay->covers_ground)) {
        legends.push_back({"Streets",
                           false,
                           {{paper::pavement, "pavement"}, {paper::crossing, "crossing"}, {paper::ground, "road"}}});
    }
    if (picture.style.goals && town != nullptr) {
        legends.push_back({"Goal graph", false, {{paper::goal, "goals and links"}}});
        if (town->streets) {
            legends.back().entries.push_back({paper::goal_crossing, "links across a street"});
        }
    }
    if (picture.overlay) {
        legends.push_back(legend_of(*picture.overlay));
    }
    if (picture.measured != nullptr) {
        legends.push_back({"Trajectories", false, {{paper::measured, "from the file"}}});
    }
    if (picture.inspection != nullptr) {
        legends.push_back(legend_of(picture.inspection->drawing));
    }
    return legends;
}

} // namespace ochlos::render
