#include "render/overlay_meshes.hpp"

#include <array>

namespace ochlos::render {
namespace {

void add_stroke(Mesh& mesh, const Segment& line, Colour colour, float width)
{
    mesh.line(std::array{Mesh::Point{line.a, colour}, Mesh::Point{line.b, colour}}, width);
}

} // namespace

Mesh goal_mesh(const Town& town)
{
    Mesh mesh;
    for (const Town::Link& link : town.links) {
        add_stroke(mesh, {town.goals[link.a].at, town.goals[link.b].at},
                   link.crossing ? paper::goal_crossing : paper::goal.faded(0.7), 1.3F);
    }
    for (const Town::Goal& goal : town.goals) {
        mesh.dot(goal.at, paper::goal, 3);
    }
    return mesh;
}

Mesh overlay_mesh(const Overlay& overlay)
{
    const auto colour_of = [&](const auto& item) {
        return rgb(overlay.kinds.at(item.kind).colour).faded(item.opacity);
    };
    Mesh mesh;
    for (const Overlay::Patch& patch : overlay.patches) {
        mesh.fill(patch.box, colour_of(patch));
    }
    for (const Overlay::Arrow& arrow : overlay.arrows) {
        const Vec2 back = (arrow.line.a - arrow.line.b) * 0.4;
        add_stroke(mesh, arrow.line, colour_of(arrow), 1.2F);
        for (const double side : {-0.55, 0.55}) {
            add_stroke(mesh, {arrow.line.b, arrow.line.b + back + left_of(back) * side}, colour_of(arrow), 1.2F);
        }
    }
    return mesh;
}

std::vector<Legend> overlay_legends(const Town* town, const Overlay* overlay, const PlanStyle& style)
{
    std::vector<Legend> legends;
    // An overlay that colours the ground hides the streets' own colours.
    if (town != nullptr && town->streets && (overlay == nullptr || !overlay->covers_ground)) {
        legends.push_back({"Streets",
                           false,
                           {{paper::pavement, "pavement"}, {paper::crossing, "crossing"}, {paper::ground, "road"}}});
    }
    if (style.goals && town != nullptr) {
        legends.push_back({"Goal graph", false, {{paper::goal, "goals and links"}}});
        if (town->streets) {
            legends.back().entries.push_back({paper::goal_crossing, "links across a street"});
        }
    }
    if (overlay != nullptr) {
        legends.push_back({overlay->title, false, {}});
        for (const Overlay::Kind& kind : overlay->kinds) {
            if (!kind.label.empty()) {
                legends.back().entries.push_back({rgb(kind.colour), kind.label});
            }
        }
    }
    return legends;
}

} // namespace ochlos::render
