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
    std::ranges::stable_sort(samples, std::greater(), [](const auto& sample) { return sample.first; });
    std::vector<Vec2> places;
    for (const auto& [room, at] : samples) {
        if (room >= samples[samples.size() / 3].first) {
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

class Errands {
public:
    Errands(const Shape& walkable, const Region& open, Layer& layer, std::set<std::string> taken)
        : walkable_(walkable), layer_(layer), taken_(std::move(taken)), across_(length(open.box().size())),
          radius_(std::clamp(std::sqrt(open.area()) / 25, 1.0, 8.0))
    {
        const std::vector<Vec2> places = roomy_places(walkable, open);
        spots_ = outermost(places, across_ / 5);
        gates_ = spots_.size();
        for (std::size_t i = 0; i < gates_; ++i) {
            spots_.push_back(std::ranges::max(places, {}, [&](Vec2 p) { return distance_to_any(p, spots_); }));
        }
        for (std::size_t i = 0; i < spots_.size(); ++i) {
            Target& target = layer.targets.emplace_back();
            target.name = claim_name(taken_, i < gates_ ? fmt::format("way out {}", i + 1)
                                                        : fmt::format("stop {}", i + 1 - gates_));
            target.area = square(spots_[i], i < gates_ ? 1 : 1.5);
            target.stay = i < gates_ ? std::nullopt : std::optional(stay);
        }
    }

    /// Those who come keep the number about the same.
    void bring(Injector& present)
    {
        for (std::size_t gate = 0; gate < gates_; ++gate) {
            Injector coming;
            coming.name = fmt::format("way in {}", gate + 1);
            coming.area = square(spots_[gate], 1.5);
            double seconds = 0;
            for (std::size_t turn = 1; turn < gates_; ++turn) {
                const std::size_t exit = (gate + turn) % gates_;
                const std::size_t stop = gates_ + (gate + 2 * turn) % gates_;
                coming.routes.insert(coming.routes.end(), {{{name(exit)}}, {{name(stop), name(exit)}}});
                seconds += stay.mean + walk(gate, exit) + walk(gate, stop) + walk(stop, exit);
            }
            const double rate =
                static_cast<double>(*present.count * std::ssize(coming.routes)) / seconds / static_cast<double>(gates_);
            coming.rate = std::max(std::round(rate * 1000) / 1000, 0.001);
            layer_.injectors.push_back(std::move(coming));
            present.routes.insert(present.routes.end(), {{{name(gate)}}, {{name(gates_ + gate), name(gate)}}});
        }
    }

private:
    [[nodiscard]] const std::string& name(std::size_t spot) const { return layer_.targets[spot].name; }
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
    double across_;
    double radius_;
    std::vector<Vec2> spots_; // the gates, then as many stops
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
    for (const Target& target : flat.targets) {
        taken.insert(target.name);
        if (!target.name.empty() && !target.stay && !intersection(valid(target.area), streets).empty()) {
            present.routes.push_back({{target.name}});
        }
    }
    if (present.routes.empty()) {
        Errands(walkable, open, layer, taken).bring(present);
        scene.duration = scene.duration == Scene().duration ? 600 : scene.duration; // they never stop coming
    } else {
        present.choice = RouteChoice::nearest;
    }
    layer.injectors.push_back(present);
    scene.layers.push_back(std::move(layer));
    return *present.count;
}

} // namespace ochlos::import
