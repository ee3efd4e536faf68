#include "import/people.hpp"

#include <fmt/format.h>

#include "geometry/region.hpp"
#include "ochlos/limits.hpp"
#include "ochlos/world.hpp"
#include "scene/files.hpp"
#include "scene/wording.hpp"

namespace ochlos::import {
namespace {

std::vector<std::string> split(const std::string& text, char separator)
{
    std::vector<std::string> parts;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find(separator, start), text.size());
        const std::string part = text.substr(start, end - start);
        if (const std::size_t first = part.find_first_not_of(" \r"); first != std::string::npos) {
            parts.push_back(part.substr(first, part.find_last_not_of(" \r") + 1 - first));
        }
        start = end + 1;
    }
    return parts;
}

double distance_to(const Shape& shape, Vec2 p)
{
    double least = bounds(shape).contains(p) && Region(shape).contains(p) ? 0 : Box::far;
    std::ranges::for_each(edges(shape),
                          [&](const Segment& edge) { least = std::min(least, length(edge.nearest(p) - p)); });
    return least;
}

/// Null if none is near enough to be meant.
template <class Kind> Kind* node_at(const std::vector<Kind*>& nodes, Vec2 p)
{
    constexpr double slack = 1;
    const auto nearest =
        std::ranges::min_element(nodes, {}, [&](const Kind* node) { return distance_to(node->area, p); });
    return nearest != nodes.end() && distance_to((*nearest)->area, p) <= slack ? *nearest : nullptr;
}

template <class Kind> std::vector<Kind*> all_in(Scene& scene, std::vector<Kind> Layer::*list)
{
    std::vector<Kind*> found;
    for (Layer& layer : scene.layers) {
        std::ranges::for_each(layer.*list, [&](Kind& node) { found.push_back(&node); });
    }
    return found;
}

void follow(Line journey, const std::vector<Injector*>& injectors, const std::vector<Target*>& targets, Notes& notes)
{
    if (node_at(injectors, journey.front()) == nullptr) {
        std::ranges::reverse(journey);
    }
    Injector* injector = node_at(injectors, journey.front());
    if (injector == nullptr || node_at(targets, journey.back()) == nullptr) {
        notes.add("skipped a journey that does not lead from a source to a target", journey.back());
        return;
    }
    Route& route = injector->routes.emplace_back();
    for (const Vec2 stop : std::span(journey).subspan(1)) {
        if (const Target* target = node_at(targets, stop); target == nullptr) {
            notes.add("skipped a bend of a journey that lies in no waypoint", stop);
        } else if (route.targets.empty() || route.targets.back() != target->name) {
            route.targets.push_back(target->name);
        }
    }
}

/// Empty if it runs.
std::string fault_of(const Scene& scene)
{
    try {
        const World world(scene);
        return {};
    } catch (const InputError& error) {
        return error.problems().front().message;
    }
}

/// Drops the routes that cannot be walked. Returns the fault if none is left.
std::string keep_sound_routes(Scene bare, Injector& injector, Notes& notes)
{
    bare.injectors = {injector};
    std::string fault = fault_of(bare);
    if (fault.empty() || injector.routes.size() < 2) {
        return fault;
    }
    std::vector<Route> sound;
    std::ranges::copy_if(injector.routes, std::back_inserter(sound), [&](const Route& route) {
        bare.injectors[0].routes = {route};
        return fault_of(bare).empty();
    });
    if (sound.empty()) {
        return fault;
    }
    notes.add("source " + in_quotes(injector.name) + ": dropped the routes that cannot be walked");
    injector.routes = sound;
    return {};
}

} // namespace

std::string claim_name(std::set<std::string>& taken, const std::string& wish)
{
    std::string name = wish;
    for (int number = 2; !taken.insert(name).second; ++number) {
        name = fmt::format("{} {}", wish, number);
    }
    return name;
}

Injector injector_of(const Piece& piece, const Labels& parameters, Notes& notes)
{
    Feature said{.fields = piece.feature->fields};
    for (const std::string& text : parameters.within(piece.area)) {
        for (const std::string& line : split(text, '\n')) {
            if (const std::vector<std::string> sides = split(line, '='); sides.size() == 2) {
                said.fields[lower_case(sides[0])] = sides[1];
            }
        }
    }
    Injector injector;
    injector.area = piece.area;
    injector.start = std::max(said.number({"start"}).value_or(0), 0.0);
    if (const auto rate = said.number({"rate"}); rate > 0.0) {
        injector.rate = rate;
    }
    if (const auto speed = said.number({"speed", "v0", "desired_speed"}); speed > 0.0) {
        injector.speed = Spread{*speed, 0};
    }
    if (const auto count = said.number({"count", "number", "people", "persons"}); count >= 0.0) {
        injector.count = std::llround(std::min<double>(*count, limits::people + 1));
    } else if (!injector.rate) {
        injector.count = std::llround(std::clamp(area(piece.area), 1.0, 500.0));
        notes.add("gave a source without a number one person a square metre, and at most 500",
                  bounds(piece.area).centre());
    }
    for (const std::string& route : split(said.field({"routes", "route", "target"}), '|')) {
        injector.routes.push_back({split(route, '>')});
    }
    return injector;
}

void route_injectors(Scene& scene, std::span<const Line> journeys, const std::set<std::string>& exits, Notes& notes)
{
    const std::vector<Injector*> injectors = all_in(scene, &Layer::injectors);
    const std::vector<Target*> targets = all_in(scene, &Layer::targets);
    std::ranges::for_each(journeys, [&](const Line& journey) { follow(journey, injectors, targets, notes); });
    const auto known = [&](const std::string& name) { return std::ranges::count(targets, name, &Target::name) > 0; };
    for (Injector* injector : injectors) {
        if (std::erase_if(injector->routes,
                          [&](const Route& route) { return !std::ranges::all_of(route.targets, known); }) > 0) {
            notes.add("skipped a route to a target that is not there", bounds(injector->area).centre());
        }
        if (injector->routes.empty()) {
            std::ranges::for_each(exits, [&](const std::string& exit) { injector->routes.push_back({{exit}}); });
            injector->choice = exits.size() > 1 ? RouteChoice::nearest : RouteChoice::weight;
        }
    }
}

void set_aside_faulty_injectors(Scene& scene, Notes& notes)
{
    if (all_in(scene, &Layer::injectors).empty() || fault_of(scene).empty()) {
        return;
    }
    Scene bare = flatten(scene);
    bare.injectors.clear();
    const World ground(bare);
    Layer aside;
    aside.name = "Cannot run";
    aside.off = true;
    for (Layer& layer : scene.layers) {
        for (Injector& injector : std::exchange(layer.injectors, {})) {
            const std::string fault = keep_sound_routes(bare, injector, notes);
            if (!fault.empty()) {
                notes.add("switched off " + fault);
            }
            (fault.empty() ? layer : aside).injectors.push_back(std::move(injector));
        }
    }
    if (!aside.injectors.empty()) {
        scene.layers.push_back(std::move(aside));
    }
}

} // namespace ochlos::import
