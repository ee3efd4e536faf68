#include "render/street_meshes.hpp"

#include <array>

#include "ochlos/roads.hpp"

namespace ochlos::render {
namespace {

constexpr Colour paint = rgb(0xffffff);

void add_bar(Mesh& mesh, const Segment& line, double width, Colour colour)
{
    const Vec2 side = left_of(unit(line.b - line.a)) * (width / 2);
    mesh.fill_convex(std::array{line.a - side, line.b - side, line.b + side, line.a + side}, colour);
}

/// Markings break off at junctions and crosswalks.
bool takes_paint(const World& world, std::size_t own_road, Vec2 p)
{
    constexpr double clear = 1.5;
    const std::vector<Road>& roads = world.layout().roads;
    for (std::size_t road = 0; road < roads.size(); ++road) {
        const std::vector<Vec2>& line = roads[road].line;
        for (std::size_t i = 1; road != own_road && i < line.size(); ++i) {
            if (length(Segment{line[i - 1], line[i]}.nearest(p) - p) < roads[road].width / 2 + clear) {
                return false;
            }
        }
    }
    return std::ranges::none_of(world.roads().crosswalks, [&](const Roads::Crosswalk& crosswalk) {
        return length(crosswalk.axis.nearest(p) - p) < crosswalk.half_width + clear;
    });
}

void add_dashes(const World& world, const Roads::Marking& marking, Mesh& mesh)
{
    constexpr double dash = 2;
    constexpr double period = 4.5;
    double next = 1; // metres from the start of the piece at hand
    for (std::size_t i = 1; i < marking.line.size(); ++i) {
        const Segment piece{marking.line[i - 1], marking.line[i]};
        const double span = length(piece.b - piece.a);
        while (next < span) {
            const Segment line{piece.at(next / span), piece.at(std::min((next + dash) / span, 1.0))};
            if (world.can_walk(line.a, line.b) && takes_paint(world, marking.road, line.at(0.5))) {
                add_bar(mesh, line, 0.12, paint);
            }
            next += period;
        }
        next -= span;
    }
}

void add_zebra(const Roads::Crosswalk& crosswalk, Mesh& mesh)
{
    const Vec2 across = crosswalk.axis.b - crosswalk.axis.a;
    const int stripes = std::max(static_cast<int>(length(across)), 1);
    const Vec2 side = left_of(unit(across)) * crosswalk.half_width;
    for (int stripe = 0; stripe < stripes; ++stripe) {
        const Vec2 middle = crosswalk.axis.at((stripe + 0.5) / stripes);
        add_bar(mesh, {middle - side, middle + side}, 0.5, paint);
    }
}

Segment bar_of(const Roads::StopLine& line)
{
    const Vec2 side = left_of(line.heading) * (line.half_width - 0.2);
    return {line.at - side, line.at + side};
}

void add_vehicle(const Vehicle& vehicle, Vec2 origin, Mesh& mesh)
{
    constexpr std::array bodywork{rgb(0x46505c), rgb(0xf2f2f0), rgb(0x7b8794), rgb(0x8c6f5a), rgb(0x5c6f68)};
    // Outlines are given as metres ahead of the middle and to the left of it, for the left half, from the front.
    const auto mirrored = [&](std::initializer_list<Vec2> half) {
        Ring ring(2 * half.size());
        const Vec2 ahead = widen(vehicle.heading);
        for (std::size_t i = 0; i < half.size(); ++i) {
            const Vec2 on_axis = vehicle.position - origin + ahead * half.begin()[i].x;
            ring[i] = on_axis + left_of(ahead) * half.begin()[i].y;
            ring[ring.size() - 1 - i] = on_axis - left_of(ahead) * half.begin()[i].y;
        }
        return ring;
    };
    constexpr double end = Vehicle::length / 2;
    constexpr double side = Vehicle::width / 2;
    const Ring body = mirrored(
        {{end, 0.35}, {end - 0.15, 0.7}, {end - 0.6, side}, {0.5 - end, side}, {0.12 - end, 0.72}, {-end, 0.4}});
    mesh.fill_convex(body, bodywork.at(vehicle.id % bodywork.size()));
    mesh.outline({{Polygon{body}}}, paper::ink, 0.8F);
    constexpr Colour glass = rgb(0xb4cfe0);
    mesh.fill_convex(mirrored({{1.1, 0.35}, {0.95, 0.74}, {0.35, 0.62}}), glass);
    mesh.fill_convex(mirrored({{-1.15, 0.6}, {-1.6, 0.68}}), glass);
}

/// Square, so that nobody takes it for a person.
void add_lamp(Vec2 at, Colour colour, Mesh& mesh)
{
    const auto square = [&](double side, Colour fill) {
        add_bar(mesh, {at - Vec2{side / 2, 0}, at + Vec2{side / 2, 0}}, side, fill);
    };
    square(0.9, paper::ink);
    square(0.66, colour);
    mesh.dot(at, colour, 1.8F);
}

} // namespace

bool has_drawn_streets(const World& world) { return !world.roads().carriageway.empty(); }

void add_streets(const World& world, Mesh& mesh)
{
    const Roads& roads = world.roads();
    mesh.fill(roads.carriageway, paper::asphalt);
    mesh.outline(roads.carriageway, paper::faint_ink, 0.8F);
    for (const Roads::Marking& marking : roads.markings) {
        add_dashes(world, marking, mesh);
    }
    for (const Roads::Crosswalk& crosswalk : roads.crosswalks) {
        add_zebra(crosswalk, mesh);
    }
}

Colour lamp_for_people(const Light& light, double time)
{
    return light.at(time) == Light::Go::people ? signal_green : signal_red;
}

Colour lamp_for_vehicles(const Light& light, double time)
{
    constexpr double amber_for = 3; // seconds after green
    const Light::Go go = light.at(time);
    const bool ending = go == Light::Go::nobody && light.at(time - amber_for) == Light::Go::vehicles;
    return go == Light::Go::vehicles ? signal_green : ending ? signal_amber : signal_red;
}

Mesh traffic_mesh(const World& world, const Frame& frame, Mesh mesh)
{
    const std::vector<Light>& lights = world.layout().lights;
    for (const Roads::StopLine& line : world.roads().stop_lines) {
        if (line.light) {
            add_bar(mesh, bar_of(line), 0.35, lamp_for_vehicles(lights[*line.light], frame.time));
        }
    }
    for (const Vehicle& vehicle : frame.vehicles) {
        add_vehicle(vehicle, world.origin(), mesh);
    }
    for (const Roads::Crosswalk& crosswalk : world.roads().crosswalks) {
        if (crosswalk.light) {
            const Colour colour = lamp_for_people(lights[*crosswalk.light], frame.time);
            const Ring corners = crosswalk.outline(0.5);
            add_lamp(corners[0], colour, mesh);
            add_lamp(corners[2], colour, mesh);
        }
    }
    return mesh;
}

} // namespace ochlos::render
