#include "edit/properties.hpp"

#include <fmt/format.h>

#include "edit/drawing.hpp"
#include "edit/geometry_edits.hpp"
#include "edit/property_list.hpp"
#include "edit/shapes.hpp"
#include "edit/tree_edits.hpp"
#include "ochlos/model.hpp"
#include "ochlos/run.hpp"

namespace ochlos::edit {
namespace {

template <class Set> void add_point(PropertyList& list, const std::string& what, Vec2 at, const Set& set)
{
    list.add(what + " x", tidy(at.x), "m", [=](Scene& scene, double x) { set(scene, Vec2{x, at.y}); });
    list.add(what + " y", tidy(at.y), "m", [=](Scene& scene, double y) { set(scene, Vec2{at.x, y}); });
}

void add_place(PropertyList& list, const Selection& selection, const Box& box)
{
    if (box.empty()) {
        return;
    }
    const auto shift = [selection](Scene& scene, Vec2 by) { move(scene, selection, {by}); };
    list.add("West edge", tidy(box.low.x), "m", [=](Scene& scene, double x) { shift(scene, {x - box.low.x, 0}); });
    list.add("South edge", tidy(box.low.y), "m", [=](Scene& scene, double y) { shift(scene, {0, y - box.low.y}); });
    for (const bool across : {true, false}) {
        const double size = across ? box.size().x : box.size().y;
        list.add(across ? "Size east" : "Size north", tidy(size), "m", [=](Scene& scene, double wanted) {
            if (wanted < 0.01 || size < 1e-6) {
                throw InputError("a size is at least 0.01 m, and a line cannot be stretched sideways");
            }
            stretch(scene, selection, box.low, across ? Vec2{wanted / size, 1} : Vec2{1, wanted / size});
        });
    }
    list.add("Turn by", std::optional<double>(), "°",
             [=](Scene& scene, std::optional<double> degrees) {
                 move(scene, selection, rotation_about(box.centre(), std::remainder(degrees.value_or(0), 360)));
             })
        .if_empty = "anticlockwise";
}

void add_scene(PropertyList& list, const Scene& scene)
{
    list.member("Duration", &Scene::duration, "s");
    list.member("Body radius", &Scene::body_radius, "m");
    list.choice("Dress", std::string(scene.dress ? to_string(*scene.dress) : ""), {"", "ancient", "modern"},
                [](Scene& edited, const std::string& word) {
                    const Dress dress = word == "ancient" ? Dress::ancient : Dress::modern;
                    edited.dress = word.empty() ? std::nullopt : std::optional(dress);
                });
    const ParameterValues values = Tuning(scene).values();
    for (const Parameter& parameter : require_model(scene.model).parameters) {
        const auto set = [key = std::string(parameter.key)](Scene& edited, auto value) {
            edited.parameters[edited.model].values[key] = value;
        };
        const std::string label(parameter.label);
        const double value = values.find(parameter.key)->second;
        if (parameter.fixed && parameter.kind == Parameter::Kind::toggle) {
            list.add(label, value != 0, "", [set](Scene& edited, bool on) { set(edited, on ? 1.0 : 0.0); }).help =
                parameter.help;
        } else if (parameter.fixed) {
            list.add(label, std::round(value * 1e6) / 1e6, std::string(parameter.unit), set).help = parameter.help;
        }
    }
    list.add("Pave round buildings", scene.streets.has_value(), "",
             [](Scene& edited, bool on) { edited.streets = on ? std::optional(Streets{}) : std::nullopt; })
        .help = "Derives pavements, crossings and goals from the buildings.";
    for (const auto& [label, member] : {std::pair("Pavement width", &Streets::pavement_width),
                                        std::pair("Longest crossing", &Streets::longest_crossing),
                                        std::pair("Merge goals within", &Streets::merge_distance)}) {
        if (scene.streets) {
            list.add(label, *scene.streets.*member, "m",
                     [pointer = member](Scene& edited, double value) { *edited.streets.*pointer = value; });
        }
    }
}

void add_building(PropertyList& list, const NodeRef& ref, const Building& building)
{
    list.member("Height", &Building::height, "m", "unknown");
    std::vector<std::string> kinds(building_kinds.size());
    std::ranges::transform(building_kinds, kinds.begin(), [](BuildingKind kind) { return to_string(kind); });
    list.choice(
        "Kind", std::string(to_string(building.kind)), kinds, [ref, kinds](Scene& scene, const std::string& word) {
            const auto index = static_cast<std::size_t>(std::ranges::find(kinds, word) - kinds.begin());
            as<Building>(scene, ref).kind = index < kinds.size() ? building_kinds.at(index) : BuildingKind::block;
        });
    if (building.kind != BuildingKind::block && building.kind < BuildingKind::tree) {
        list.member("Faces", &Building::front, "°", "0 is east, 90 north");
        list.member("Columns", &Building::columns, "", "as many as fit");
    }
    if (building.particles) {
        list.button("Fit the particles automatically",
                    [ref](Scene& edited) { as<Building>(edited, ref).particles.reset(); });
    }
}

void add_injector(PropertyList& list, const NodeRef& ref, const Injector& injector)
{
    list.member("People", &Injector::count, "", "without end");
    list.member("Rate", &Injector::rate, "/s", "all at once");
    list.member("Start", &Injector::start, "s");
    list.member("Delay", &Injector::delay, "s", "least; most");
    list.member("Speed ± deviation", &Injector::speed, "m/s", "the model's");
    list.member("Group shares", &Injector::group_sizes, "", "alone; in pairs; in threes");
    if (injector.routes.size() > 1) {
        list.choice("Route by", std::string(to_string(injector.choice)), {"weight", "nearest", "quickest"},
                    [ref](Scene& scene, const std::string& word) {
                        as<Injector>(scene, ref).choice =
                            *std::ranges::find_if(route_choices, [&](RouteChoice c) { return to_string(c) == word; });
                    });
    }
    for (std::size_t i = 0; i < injector.routes.size(); ++i) {
        const Route& route = injector.routes[i];
        if (injector.routes.size() > 1) {
            list.add(fmt::format("Weight of route {}", i + 1), route.weight, "",
                     [=](Scene& scene, double weight) { as<Injector>(scene, ref).routes[i].weight = weight; });
        }
        list.button(fmt::format("Remove route {}: {}", i + 1, fmt::join(route.targets, " → ")), [=](Scene& scene) {
            std::vector<Route>& routes = as<Injector>(scene, ref).routes;
            routes.erase(routes.begin() + static_cast<std::ptrdiff_t>(i));
        });
    }
}

void add_light(PropertyList& list, const NodeRef& ref, const Light& light)
{
    const auto cycle = [ref](Scene& scene) -> auto& { return as<Light>(scene, ref).cycle; };
    using enum Light::Go;
    for (std::size_t i = 0; i < light.cycle.size(); ++i) {
        list.choice(fmt::format("Phase {}: green for", i + 1), std::string(to_string(light.cycle[i].go)),
                    {"people", "vehicles", "nobody"}, [=](Scene& scene, const std::string& word) {
                        cycle(scene)[i].go = word == "people" ? people : word == "vehicles" ? vehicles : nobody;
                    });
        list.add(fmt::format("Phase {}: length", i + 1), light.cycle[i].seconds, "s",
                 [=](Scene& scene, double seconds) { cycle(scene)[i].seconds = seconds; });
    }
    list.button("Add a phase", [=](Scene& scene) { cycle(scene).push_back({nobody, 5}); });
    list.button("Remove the last phase", [=](Scene& scene) { cycle(scene).pop_back(); });
    list.member("Offset", &Light::offset, "s");
}

void add_door(PropertyList& list, const NodeRef& ref, const Door& door, double now)
{
    list.button(door.shut_at(now) ? "Open it now" : "Shut it now",
                [ref, now](Scene& scene) { swing(as<Door>(scene, ref), now); });
    list.member("Open at first", &Door::open);
    list.member("Switches at", &Door::switch_at, "s", "never; or 30; 90");
    list.member("Repeats every", &Door::period, "s", "once only");
    list.member("Thickness", &Door::width, "m");
}

void add_crosswalk(PropertyList& list, const Scene& scene, const NodeRef& ref)
{
    std::vector<std::string> lights(1);
    for (const NodeRef& light : used_of_kind(scene, Kind::light)) {
        lights.push_back(node_at(scene, light).name);
    }
    list.member("Width", &Crosswalk::width, "m");
    list.choice("Light", as<Crosswalk>(scene, ref).light, lights,
                [ref](Scene& edited, const std::string& name) { as<Crosswalk>(edited, ref).light = name; });
}

void add_own(PropertyList& list, const Scene& scene, const NodeRef& ref, double now)
{
    switch (ref.kind) {
    case Kind::ground: add_scene(list, scene); break;
    case Kind::building: add_building(list, ref, as<Building>(scene, ref)); break;
    case Kind::zone: list.member("Detour to avoid a metre", &Zone::avoid, "m"); break;
    case Kind::target: list.member("Stay ± deviation", &Target::stay, "s", "none"); break;
    case Kind::injector: add_injector(list, ref, as<Injector>(scene, ref)); break;
    case Kind::road:
        list.member("Width", &Road::width, "m");
        list.member("Lanes each way", &Road::lanes);
        list.member("One way", &Road::one_way);
        list.member("Keep left", &Road::keep_left);
        list.member("Vehicles in a lane", &Road::traffic, "/s");
        list.member("Speed limit", &Road::speed, "m/s");
        break;
    case Kind::crosswalk: add_crosswalk(list, scene, ref); break;
    case Kind::light: add_light(list, ref, as<Light>(scene, ref)); break;
    case Kind::door: add_door(list, ref, as<Door>(scene, ref), now); break;
    default: break;
    }
}

void add_notes(PropertyList& list, const NodeRef& ref, const Node& node)
{
    list.member("Description", &Node::description);
    list.member("Source", &Node::source);
    list.choice("Certainty", std::string(to_string(node.certainty)), {"", "attested", "inferred", "conjecture"},
                [ref](Scene& scene, const std::string& word) {
                    using enum Certainty;
                    for (const Certainty level : {unstated, attested, inferred, conjecture}) {
                        node_at(scene, ref).certainty =
                            to_string(level) == word ? level : node_at(scene, ref).certainty;
                    }
                });
}

void add_part(PropertyList& list, const Scene& scene, const Item& item, const Part& part)
{
    const NodeRef& ref = item.ref;
    const std::size_t i = part.index;
    if (part.type == Part::Type::vertex) {
        add_point(list, "Corner", item.contours.at(part.contour).points.at(i),
                  [vertex = Vertex{ref, part.contour, i}](Scene& edited, Vec2 to) { move_vertex(edited, vertex, to); });
    } else if (part.type == Part::Type::goal) {
        const auto goal = [ref, i](Scene& edited) -> Goal& { return as<GoalGraph>(edited, ref).goals[i]; };
        add_point(list, "Goal", item.contours.at(i).points.at(0),
                  [=](Scene& edited, Vec2 to) { goal(edited).at = to_local(edited, ref, to); });
        list.add("Goal's weight", as<GoalGraph>(scene, ref).goals.at(i).weight, "",
                 [=](Scene& edited, double weight) { goal(edited).weight = weight; });
    } else {
        const auto change = [ref, i](Scene& edited, const std::function<void(FixedParticle&)>& how) {
            std::vector<FixedParticle> particles = particles_of(edited, ref);
            how(particles.at(i));
            set_particles(edited, ref, std::move(particles));
        };
        const FixedParticle particle = particles_of(scene, ref).at(i);
        add_point(list, "Particle", particle.at,
                  [=](Scene& edited, Vec2 to) { change(edited, [&](FixedParticle& one) { one.at = to; }); });
        for (std::size_t k = 0; k < 3; ++k) {
            list.add(fmt::format("Threshold D{}", k + 1), tidy(particle.thresholds.at(k)), "m",
                     [=](Scene& edited, double value) {
                         change(edited, [&](FixedParticle& one) { one.thresholds.at(k) = value; });
                     });
        }
    }
}

} // namespace

std::vector<Property> properties(const Scene& scene, const Site& site, const Selection& selection,
                                 std::optional<Part> part, double now)
{
    const NodeRef ref = selection.empty() ? NodeRef{} : selection.front();
    PropertyList list(scene, ref);
    if (selection.size() > 1) {
        add_place(list, selection, site.box(selection));
        return list.all;
    }
    if (part) {
        add_part(list, scene, *site.find(ref), *part);
    }
    list.add("Name", node_at(scene, ref).name, "",
             [ref](Scene& edited, const std::string& name) { rename(edited, ref, name); });
    add_own(list, scene, ref, now);
    add_place(list, {ref}, site.box({ref}));
    add_notes(list, ref, node_at(scene, ref));
    return list.all;
}

} // namespace ochlos::edit
