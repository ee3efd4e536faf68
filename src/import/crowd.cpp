// People for a site that came without any.
#include <fmt/format.h>

#include "geometry/overlay.hpp"
#include "geometry/reach_grid.hpp"
#include "geometry/region.hpp"
#include "import/people.hpp"
#include "ochlos/buildings.hpp"
#include "scene/validation.hpp"

namespace ochlos::import {
namespace {

constexpr double room_each = 25; // m²: a square on an ordinary day
constexpr double pace = 1.2;
constexpr Spread stay{40, 15};

Shape valid(const Shape& shape) { return defect(shape).cause.empty() ? shape : repaired(shape); }

/// A whole `World` would also find every way, which takes far longer.
Shape walkable_of(const Scene& flat)
{
    std::vector<Shape> solids;
    for (Building building : flat.buildings) {
        building.outline = valid(building.outline);
        solids.push_back(building.outline.empty() ? Shape{} : solid_part(building));
    }
    return difference(valid(flat.ground), united(solids));
}

/// Places all over the area, clear of the walls as far as the site allows.
std::vector<Vec2> roomy_places(const Shape& walkable, const Region& open)
{
    constexpr double ample = 1.75;
    const std::vector<Segment> walls = edges(walkable);
    const ReachGrid grid(bounds(walkable), ample, walls, [](std::size_t) { return ample; });
    std::vector<std::pair<double, Vec2>> samples(3000);
    Random random(0, Purpose("crowd"), 0);
    for (auto& [room, at] : samples) {
        at = open.sample(random);
        room = ample;
        for (const std::uint32_t wall : grid.near(at)) {
            room = std::min(room, length(walls[wall].nearest(at) - at));
        }
    }
    const double enough = [sorted = samples]() mutable {
        std::ranges::sort(sorted, std::greater(), [](const auto& sample) { return sample.first; });
        return sorted[sorted.size() / 3].first;
    }();
    std::vector<Vec2> places;
    for (const auto& [room, at] : samples) {
        if (room >= enough) {
            places.push_back(at);
        }
    }
    return places;
}

double distance_to_any(Vec2 p, std::span<const Vec2> others)
{
    double least = Box::far;
    std::ranges::for_each(others, [&](Vec2 other) { least = std::min(least, length(other - p)); });
    return least;
}

std::vector<Vec2> outermost(const std::vector<Vec2>& places, double apart)
{
    std::vector<Vec2> gates;
    for (const double degrees : {20, 200, 80, 260, 140, 320}) {
        const Vec2 gate = std::ranges::max(places, {}, [&](Vec2 p) { return dot(p, direction_at(degrees)); });
        if (gates.size() < 2 || distance_to_any(gate, gates) > apart) {
            gates.push_back(gate);
        }
    }
    return gates;
}

struct Spot {
    std::string target;
    Vec2 at;
};

class Errands {
public:
    /// Without gates, they are put at the site's edges.
    Errands(const Shape& walkable, const Region& open, Layer& layer, std::set<std::string> taken,
            const std::vector<Spot>& gates)
        : walkable_(walkable), layer_(layer), taken_(std::move(taken)),
          radius_(std::clamp(std::sqrt(open.area()) / 25, 1.0, 8.0))
    {
        const std::vector<Vec2> places = roomy_places(walkable, open);
        for (const auto& [target, at] : gates) {
            names_.push_back(target);
            spots_.push_back(at);
        }
        for (const Vec2 at : gates.empty() ? outermost(places, length(open.box().size()) / 5) : std::vector<Vec2>{}) {
            add_target(fmt::format("gate {}", spots_.size() + 1), at, 1);
        }
        gates_ = spots_.size();
        for (std::size_t stop = 0; stop < stops; ++stop) {
            // People linger in the midst of things, so the best of a few is taken, and not the farthest of all.
            const std::span<const Vec2> few = std::span(places).subspan(stop * 8, 8);
            add_target(fmt::format("stop {}", stop + 1),
                       std::ranges::max(few, {}, [&](Vec2 p) { return distance_to_any(p, spots_); }), 1.5)
                .stay = stay;
        }
    }

    /// Those who come keep the number about the same.
    void bring(Injector& present)
    {
        for (std::size_t gate = 0; gate < gates_; ++gate) {
            Injector coming;
            coming.name = names_[gate];
            coming.area = square(spots_[gate], 1.5);
            double seconds = 0;
            for (std::size_t turn = 0; turn < stops; ++turn) {
                const std::size_t exit = (gate + 1 + turn * (gates_ - 1) / stops) % gates_;
                const std::size_t stop = gates_ + (gate + turn) % stops;
                add_routes(coming, stop, exit);
                seconds += stay.mean + walk(gate, exit) + walk(gate, stop) + walk(stop, exit);
            }
            const double rate = static_cast<double>(*present.count) * 2 * stops / seconds / static_cast<double>(gates_);
            coming.rate = std::max(std::round(rate * 1000) / 1000, 0.001);
            layer_.injectors.push_back(std::move(coming));
            add_routes(present, gates_ + gate % stops, gate);
        }
    }

private:
    static constexpr std::size_t stops = 5;

    Target& add_target(const std::string& wish, Vec2 at, double share)
    {
        Target& target = layer_.targets.emplace_back();
        target.name = names_.emplace_back(claim_name(taken_, wish));
        target.area = square(spots_.emplace_back(at), share);
        return target;
    }

    /// One straight to the exit, and one by the stop.
    void add_routes(Injector& injector, std::size_t stop, std::size_t exit) const
    {
        for (const std::vector<std::string>& way :
             {std::vector{names_[exit]}, std::vector{names_[stop], names_[exit]}}) {
            const auto known = std::ranges::find(injector.routes, way, &Route::targets);
            (known != injector.routes.end() ? *known : injector.routes.emplace_back(Route{way, 0})).weight += 1;
        }
    }

    [[nodiscard]] double walk(std::size_t from, std::size_t to) const
    {
        return length(spots_[from] - spots_[to]) / pace;
    }

    /// Only the part that joins its middle: the rest may be a shut yard.
    [[nodiscard]] Shape square(Vec2 middle, double share) const
    {
        const Vec2 centre{std::round(middle.x * 10) / 10, std::round(middle.y * 10) / 10};
        const Box box = Box{centre, centre}.grown(std::round(radius_ * share * 10) / 10);
        Shape open = intersection(rectangle(box.low, box.high), walkable_);
        std::erase_if(open.parts, [&](const Polygon& part) { return !Region({{part}}).contains(middle); });
        return open;
    }

    const Shape& walkable_;
    Layer& layer_;
    std::set<std::string> taken_;
    double radius_;
    std::vector<Vec2> spots_; // the gates, then the stops
    std::vector<std::string> names_;
    std::size_t gates_ = 0;
};

} // namespace

std::int64_t add_crowd(Scene& scene, std::optional<std::int64_t> count)
{
    require_valid(scene);
    const Scene flat = flatten(scene);
    const Shape walkable = walkable_of(flat);
    Shape yards = offset(walkable, -flat.body_radius);
    if (yards.empty()) {
        throw InputError("buildings cover all of the ground, so nobody can stand there; check the layers' roles",
                         scene.file);
    }
    const auto largest = std::ranges::max_element(yards.parts, {}, [](const Polygon& part) { return area({{part}}); });
    const Shape streets{{*largest}};
    const Region open(streets);
    yards.parts.erase(largest);

    Layer layer;
    const std::vector<std::string> names = layer_names(scene);
    std::set<std::string> taken(names.begin(), names.end());
    layer.name = claim_name(taken, "Crowd");
    layer.certainty = Certainty::conjecture;
    layer.transform = scene.transform.inverse();
    Injector present;
    present.name = "there at first";
    present.area = difference(valid(flat.ground), offset(yards, 0.02, Corners::sharp));
    present.count = count.value_or(std::llround(std::clamp(open.area() / room_each, 5.0, 5000.0)));

    taken.clear();
    std::vector<Spot> gates;
    for (const Target& target : flat.targets) {
        taken.insert(target.name);
        const Region room(intersection(valid(target.area), streets));
        if (Random random(0, Purpose("crowd"), 1); !target.name.empty() && !target.stay && !room.empty()) {
            gates.push_back(
                {target.name, room.contains(room.box().centre()) ? room.box().centre() : room.sample(random)});
        }
    }
    if (gates.size() == 1) {
        present.routes = {Route{{gates[0].target}}};
    } else {
        Errands(walkable, open, layer, taken, gates).bring(present);
        scene.duration = scene.duration == Scene().duration ? 600 : scene.duration; // they never stop coming
    }
    layer.injectors.push_back(present);
    scene.layers.push_back(std::move(layer));
    return *present.count;
}

} // namespace ochlos::import
