#include "ochlos/scene.hpp"

#include "ochlos/model.hpp"

namespace ochlos {
namespace {

void place(Building& building, const Transform& transform)
{
    building.outline = transform.apply(building.outline);
    if (building.front) {
        *building.front += transform.rotate;
    }
    if (building.particles) {
        for (FixedParticle& particle : *building.particles) {
            particle.at = transform.apply(particle.at);
            for (double& threshold : particle.thresholds) {
                threshold *= transform.scale;
            }
        }
    }
}

void place(Measurement& measurement, const Transform& transform)
{
    measurement.area = transform.apply(measurement.area);
    for (Vec2& p : measurement.line) {
        p = transform.apply(p);
    }
}

void place(GoalGraph& graph, const Transform& transform)
{
    for (Goal& goal : graph.goals) {
        goal.at = transform.apply(goal.at);
    }
}

template <class WithLine>
    requires requires(WithLine node) { node.width; }
void place(WithLine& node, const Transform& transform)
{
    node.width *= transform.scale;
    for (Vec2& p : node.line) {
        p = transform.apply(p);
    }
}

void place(Light& /*light*/, const Transform& /*transform*/) {}

template <class WithArea> void place(WithArea& node, const Transform& transform)
{
    node.area = transform.apply(node.area);
}

template <class Kind>
void gather(const std::vector<Kind>& nodes, const Transform& outer, Certainty certainty, std::vector<Kind>& flat)
{
    for (Kind node : nodes) {
        place(node, outer.after(node.transform));
        node.transform = {};
        node.certainty = node.certainty == Certainty::unstated ? certainty : node.certainty;
        flat.push_back(std::move(node));
    }
}

void gather(const Layer& layer, const Transform& outer, Certainty inherited, Layer& flat)
{
    const Transform transform = outer.after(layer.transform);
    const Certainty certainty = layer.certainty == Certainty::unstated ? inherited : layer.certainty;
    gather(layer.buildings, transform, certainty, flat.buildings);
    gather(layer.zones, transform, certainty, flat.zones);
    gather(layer.targets, transform, certainty, flat.targets);
    gather(layer.injectors, transform, certainty, flat.injectors);
    gather(layer.measurements, transform, certainty, flat.measurements);
    gather(layer.goal_graphs, transform, certainty, flat.goal_graphs);
    gather(layer.roads, transform, certainty, flat.roads);
    gather(layer.pavements, transform, certainty, flat.pavements);
    gather(layer.crosswalks, transform, certainty, flat.crosswalks);
    gather(layer.borders, transform, certainty, flat.borders);
    gather(layer.lights, transform, certainty, flat.lights);
    gather(layer.doors, transform, certainty, flat.doors);
    for (const Layer& child : layer.layers) {
        if (!child.off) {
            gather(child, transform, certainty, flat);
        }
    }
}

} // namespace

TextPosition TextOrigin::of(std::string_view key) const
{
    const auto found = std::find_if(keys.begin(), keys.end(), [&](const auto& entry) { return entry.first == key; });
    return found == keys.end() ? start : found->second;
}

std::string_view to_string(Certainty certainty)
{
    switch (certainty) {
    case Certainty::attested: return "attested";
    case Certainty::inferred: return "inferred";
    case Certainty::conjecture: return "conjecture";
    case Certainty::unstated: break;
    }
    return {};
}

std::string_view to_string(BuildingKind kind)
{
    constexpr std::array names{"block", "stoa", "temple", "tholos", "hall", "theatre", "monument", "tree", "cypress"};
    return names.at(static_cast<std::size_t>(kind));
}

std::string_view to_string(RouteChoice choice)
{
    return std::array{"weight", "nearest", "quickest"}.at(static_cast<std::size_t>(choice));
}

std::string_view to_string(Dress dress) { return dress == Dress::ancient ? "ancient" : "modern"; }

std::string_view to_string(Light::Go go)
{
    return go == Light::Go::people ? "people" : go == Light::Go::vehicles ? "vehicles" : "nobody";
}

Light::Go Light::at(double time) const
{
    double period = 0;
    for (const Phase& phase : cycle) {
        period += phase.seconds;
    }
    double into = std::fmod(time - offset + 1e-9, period);
    into += into < 0 ? period : 0;
    for (const Phase& phase : cycle) {
        into -= phase.seconds;
        if (into < 0) {
            return phase.go;
        }
    }
    return Go::nobody;
}

bool Door::shut_at(double time) const
{
    const double into = period ? std::fmod(time + 1e-9, *period) : time + 1e-9;
    const auto switches = std::ranges::upper_bound(switch_at, into) - switch_at.begin();
    return open == (switches % 2 == 1);
}

Backdrop Backdrop::moved(const Transform& transform) const
{
    const Transform turn{{}, transform.rotate, transform.scale};
    return {file, transform.apply(corner), turn.apply(across), turn.apply(down), opacity};
}

Scene::Scene() : model(models().front()->name) {}

bool operator==(const Scene& a, const Scene& b)
{
    const auto own = [](const Scene& s) {
        return std::tie(s.model, s.seed, s.duration, s.body_radius, s.parameters, s.ground, s.view, s.streets,
                        s.viewpoints, s.dress, s.variants, s.georeference, s.backdrop);
    };
    return static_cast<const Layer&>(a) == static_cast<const Layer&>(b) && own(a) == own(b);
}

Scene flatten(const Scene& scene)
{
    Layer root;
    static_cast<Node&>(root) = static_cast<const Node&>(scene);
    root.transform = {};
    gather(scene, {}, Certainty::unstated, root);

    Scene flat = scene;
    static_cast<Layer&>(flat) = std::move(root);
    flat.ground = scene.transform.apply(scene.ground);
    flat.variants.clear();
    flat.backdrop = scene.backdrop ? std::optional(scene.backdrop->moved(scene.transform)) : std::nullopt;
    flat.view = scene.transform.apply(scene.view);
    for (Viewpoint& viewpoint : flat.viewpoints) {
        viewpoint.eye = scene.transform.apply(viewpoint.eye);
        viewpoint.target = scene.transform.apply(viewpoint.target);
    }
    return flat;
}

bool same_layout(const Scene& a, const Scene& b)
{
    const auto bare = [](const Scene& scene) {
        Scene flat = flatten(scene);
        std::tie(flat.model, flat.seed, flat.duration) = std::tuple("", 0, 0);
        flat.parameters.clear();
        flat.viewpoints.clear();
        flat.backdrop.reset();
        flat.georeference = {};
        for (Zone& zone : flat.zones) {
            zone.parameters.clear();
        }
        return flat;
    };
    return bare(a) == bare(b);
}

} // namespace ochlos
