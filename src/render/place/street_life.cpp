// Vehicles, traffic lights and doors in space.
#include "geometry/overlay.hpp"
#include "ochlos/roads.hpp"
#include "render/place/orders.hpp"
#include "render/place/scenery.hpp"
#include "render/street_meshes.hpp"

namespace ochlos::render {
namespace {

void add_vehicle(Solids& solids, const Vehicle& vehicle, Vec2 at)
{
    constexpr std::array bodywork{rgb(0x5d7391), rgb(0xf6f3ea), rgb(0xb9503f), rgb(0x9aa3ab), rgb(0x62866f)};
    const Palette& palette = solids.palette();
    const Vec2 ahead = widen(vehicle.heading);
    const Frontage box{at + ahead * (Vehicle::length / 2), ahead, Vehicle::width, Vehicle::length};
    const Surface paint{in_look(bodywork.at(vehicle.id % bodywork.size()), palette)};
    const Surface glass{in_look(rgb(0x8fa9b8), palette)};
    solids.loft(lifted(box.corners(), 0.26), lifted(box.corners(), 0.62), paint, paint);
    solids.loft(lifted(box.corners(), 0.62), lifted(inset(box, 0.09).corners(), 0.9), paint, paint);
    solids.loft(lifted(slice(inset(box, 0.1), 1.05, 3.9).corners(), 0.9),
                lifted(slice(inset(box, 0.28), 1.5, 3.2).corners(), 1.44), glass, paint);
    solids.shadows = false;
    for (const double behind : {0.85, Vehicle::length - 0.85}) {
        const auto wheel = [&](double right) {
            Outline rim;
            for (int i = 0; i < 10; ++i) {
                const Vec2 spoke = direction_at(36.0 * i) * 0.33;
                rim.push_back(lift(box.at(right, behind + spoke.x), 0.33 + spoke.y));
            }
            return rim;
        };
        solids.loft(wheel(-Vehicle::width / 2 - 0.03), wheel(Vehicle::width / 2 + 0.03), {palette.opening},
                    {palette.opening});
    }
}

/// Lamps keep their colours in every look, since those are their meaning.
void add_signal(Solids& solids, Vec2 at, Vec2 facing, double height, Colour lamp)
{
    const Frontage head{at + facing * 0.2, facing, 0.4, 0.4};
    const bool go = lamp == signal_green;
    solids.block(inset(head, 0.15).corners(), 0, height - 0.85, {solids.palette().opening});
    solids.block(head.corners(), height - 0.85, height, {solids.palette().opening});
    const Ring sides = head.corners();
    for (std::size_t i = 0; i < sides.size(); ++i) {
        const Segment side{sides[i], sides[(i + 1) % sides.size()]};
        solids.panel(side.at(0.05), side.at(0.95), height - (go ? 0.8 : 0.42), height - (go ? 0.42 : 0.04), lamp);
    }
}

} // namespace

std::vector<Piece> moving_pieces(const CrowdPicture& picture, const Lens& lens)
{
    const double time = picture.frame.time;
    const World& world = picture.world;
    std::vector<Piece> pieces;
    const auto add = [&](Vec2 at, double radius, auto build) {
        if (lens.sees(lift(at), static_cast<float>(radius) + 6)) {
            Solids solids(palette_of(picture.style.look));
            build(solids);
            solids.piece.sunlit.clear();
            pieces.push_back(std::move(solids.piece));
        }
    };
    for (const Vehicle& vehicle : picture.frame.vehicles) {
        const Vec2 at = vehicle.position - world.origin();
        add(at, 0, [&](Solids& solids) { add_vehicle(solids, vehicle, at); });
    }
    for (const Roads::Crosswalk& crosswalk : world.roads().crosswalks) {
        if (crosswalk.light) {
            const Light& light = world.layout().lights[*crosswalk.light];
            const Ring corners = crosswalk.outline(0.4);
            const Vec2 across = unit(crosswalk.axis.b - crosswalk.axis.a);
            add(crosswalk.axis.at(0.5), length(corners[2] - corners[0]), [&](Solids& solids) {
                for (std::size_t i = 0; i < corners.size(); ++i) {
                    add_signal(solids, corners[i], across, i % 2 == 0 ? 2.7 : 3.8,
                               i % 2 == 0 ? lamp_for_people(light, time) : lamp_for_vehicles(light, time));
                }
            });
        }
    }
    for (const Door& door : picture.layout().doors) {
        const Shape leaf = door.shut_at(time) ? band(door.line, door.width) : Shape{};
        if (!leaf.empty()) {
            add(bounds(leaf).centre(), length(bounds(leaf).size()), [&](Solids& solids) {
                const Surface planks{in_look(rgb(0xb9793f), solids.palette()), {0.25F, 0.1F, 0, 0, solids.ink(0.5)}};
                solids.prism(leaf, 0, 2.1, planks, leaf, {planks.colour});
            });
        }
    }
    return pieces;
}

} // namespace ochlos::render
