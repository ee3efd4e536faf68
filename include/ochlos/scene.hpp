// The scene graph: what a user edits and stores. docs/scene-format.md explains each member.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ochlos/geometry.hpp"
#include "ochlos/parameter.hpp"
#include "ochlos/problem.hpp"

namespace ochlos {

/// Where an element and its keys were read from, for messages. It is not content, so it never makes scenes differ.
struct TextOrigin {
    TextPosition start = {};
    std::vector<std::pair<std::string, TextPosition>> keys = {};

    /// The position of a key's value, or failing that of the element.
    [[nodiscard]] TextPosition of(std::string_view key) const;
    bool operator==(const TextOrigin& /*other*/) const { return true; }
};

enum class Certainty { unstated, attested, inferred, conjecture };
std::string_view to_string(Certainty certainty);

struct Node {
    std::string name;
    std::string description;
    std::string source;
    Certainty certainty = Certainty::unstated;
    Transform transform;
    TextOrigin origin;
    bool operator==(const Node&) const = default;
};

/// A normal distribution, cut off at three standard deviations.
struct Spread {
    double mean = 0;
    double sd = 0;
    bool operator==(const Spread&) const = default;
};

/// A point that people feel as part of a building, with the three distances at which they do.
struct FixedParticle {
    Vec2 at;
    std::array<double, 3> thresholds{};
    bool operator==(const FixedParticle&) const = default;
};

/// How a building looks in space. Only a stoa differs on the ground too: people walk in its porch.
enum class BuildingKind : std::uint8_t { block, stoa, temple, tholos, hall, theatre, monument, tree, cypress };
inline constexpr std::array building_kinds{BuildingKind::block,    BuildingKind::stoa, BuildingKind::temple,
                                           BuildingKind::tholos,   BuildingKind::hall, BuildingKind::theatre,
                                           BuildingKind::monument, BuildingKind::tree, BuildingKind::cypress};
std::string_view to_string(BuildingKind kind);

struct Building : Node {
    Shape outline;
    std::optional<double> height;
    std::optional<std::vector<FixedParticle>> particles; ///< derived from the outline when absent
    BuildingKind kind = BuildingKind::block;
    std::optional<double> front = {}; ///< the way it faces, in degrees anticlockwise from east
    std::optional<std::int64_t> columns = {}; ///< along the front, or round a tholos
    bool operator==(const Building&) const = default;
};

struct Zone : Node {
    Shape area;
    double avoid = 0; ///< metres of detour that people accept to save one metre inside
    ParameterChoices parameters;
    bool operator==(const Zone&) const = default;
};

struct Target : Node {
    Shape area;
    std::optional<Spread> stay; ///< seconds spent here on the way to a further target
    bool operator==(const Target&) const = default;
};

struct Route {
    std::vector<std::string> targets;
    double weight = 1;
    TextOrigin origin = {};
    bool operator==(const Route&) const = default;
};

/// How a person comes by one of an injector's routes: by their weights, or by the way to their first targets.
enum class RouteChoice : std::uint8_t { weight, nearest, quickest };
inline constexpr std::array route_choices{RouteChoice::weight, RouteChoice::nearest, RouteChoice::quickest};
std::string_view to_string(RouteChoice choice);

struct Injector : Node {
    Shape area;
    std::optional<std::int64_t> count; ///< endless when absent
    std::optional<double> rate; ///< people a second; all at once when absent
    double start = 0;
    std::vector<Route> routes;
    std::optional<Spread> speed;
    std::vector<double> group_sizes; ///< shares of people who walk alone, in pairs and so on
    std::vector<double> delay = {}; ///< seconds spent standing before setting out: one number, or the least and most
    RouteChoice choice = RouteChoice::weight;
    bool operator==(const Injector&) const = default;
};

struct Measurement : Node {
    std::vector<Vec2> line;
    Shape area;
    bool operator==(const Measurement&) const = default;
};

struct Goal {
    std::string name;
    Vec2 at;
    double weight = 1; ///< how often it is chosen, relative to the other neighbours of a goal
    std::vector<std::string> links = {}; ///< names of goals in the same graph; a link is walked both ways
    TextOrigin origin = {};
    bool operator==(const Goal&) const = default;
};

/// Where people without a route wander. If a scene has any, none is derived.
struct GoalGraph : Node {
    std::vector<Goal> goals;
    bool operator==(const GoalGraph&) const = default;
};

/// Says that the open ground is road, but for pavements round the buildings and crossings between them.
struct Streets {
    double pavement_width = 3;
    double longest_crossing = 25; ///< from kerb to kerb
    double merge_distance = 2.5; ///< derived goals that are nearer to each other become one
    bool operator==(const Streets&) const = default;
};

/// A carriageway along a centre line. Vehicles enter at one end and leave at the other.
struct Road : Node {
    std::vector<Vec2> line;
    double width = 7;
    int lanes = 1; ///< in each direction that is driven
    bool one_way = false; ///< from the line's first point to its last
    bool keep_left = false;
    double traffic = 0; ///< vehicles a second in each lane
    double speed = 8.3;
    bool operator==(const Road&) const = default;
};

struct Pavement : Node {
    Shape area;
    bool operator==(const Pavement&) const = default;
};

/// If a scene has any, none is derived.
struct Crosswalk : Node {
    std::vector<Vec2> line; ///< its two ends
    double width = 3;
    std::string light; ///< the name of one; without, vehicles give way to people
    bool operator==(const Crosswalk&) const = default;
};

/// Painted border cells: people see them as an obstacle, but they are not solid. If a scene has none, kerbs serve.
struct Border : Node {
    Shape area;
    bool operator==(const Border&) const = default;
};

/// The cycle of the crosswalks that name it.
struct Light : Node {
    enum class Go : std::uint8_t { nobody, people, vehicles };
    struct Phase {
        Go go = Go::nobody;
        double seconds = 0;
        bool operator==(const Phase&) const = default;
    };

    std::vector<Phase> cycle;
    double offset = 0; ///< the time at which a cycle begins

    /// Who has green at a time.
    [[nodiscard]] Go at(double time) const;
    bool operator==(const Light&) const = default;
};
std::string_view to_string(Light::Go go);

/// A wall that is there only at times.
struct Door : Node {
    std::vector<Vec2> line;
    double width = 0.2; ///< its thickness
    bool open = true; ///< at time 0
    std::vector<double> switch_at; ///< rising times at which it shuts if open, and opens if shut
    std::optional<double> period; ///< after which the schedule begins again

    [[nodiscard]] bool shut_at(double time) const;
    bool operator==(const Door&) const = default;
};

struct Layer : Node {
    std::vector<Building> buildings;
    std::vector<Zone> zones;
    std::vector<Target> targets;
    std::vector<Injector> injectors;
    std::vector<Measurement> measurements;
    std::vector<Layer> layers;
    std::vector<GoalGraph> goal_graphs = {};
    std::vector<Road> roads = {};
    std::vector<Pavement> pavements = {};
    std::vector<Crosswalk> crosswalks = {};
    std::vector<Border> borders = {};
    std::vector<Light> lights = {};
    std::vector<Door> doors = {};
    bool hidden = false; ///< in the workbench; it still counts in a run
    bool locked = false; ///< against the workbench's tools
    bool off = false; ///< no part of a run
    bool operator==(const Layer&) const = default;
};

/// A place to look from.
struct Viewpoint {
    std::string name;
    Vec2 eye;
    double eye_height = 1.6;
    Vec2 target;
    double target_height = 0;
    double field_of_view = 40; ///< degrees from the bottom of the picture to its top
    TextOrigin origin = {};
    bool operator==(const Viewpoint&) const = default;
};

enum class Dress : std::uint8_t { ancient, modern };
std::string_view to_string(Dress dress);

/// One state of a site: a period, a conjecture, a gate shut.
struct Variant {
    std::string name;
    std::vector<std::string> off = {}; ///< names of layers; all others are on
    TextOrigin origin = {};
    bool operator==(const Variant&) const = default;
};

/// How the scene's coordinates lie in those of the user's own files.
struct Georeference {
    std::string crs = {}; ///< as `EPSG:2100`, or WKT; empty for a drawing without one
    /// Longitude and latitude. The scene is then in metres from there, on a transverse Mercator projection of WGS 84.
    std::optional<Vec2> centre = {};
    Vec2 shift = {}; ///< added to the scene's coordinates
    double unit = 1; ///< the drawing's, in metres
    bool operator==(const Georeference&) const = default;
};

/// A scanned plan to trace over.
struct Backdrop {
    std::string file;
    Vec2 corner; ///< the picture's top left
    Vec2 across; ///< from there to its top right
    Vec2 down; ///< and to its bottom left
    double opacity = 0.7;

    [[nodiscard]] Shape outline() const
    {
        return {{Polygon{{corner, corner + down, corner + down + across, corner + across}}}};
    }
    [[nodiscard]] Backdrop moved(const Transform& transform) const;
    bool operator==(const Backdrop&) const = default;
};

/// The root layer, with what holds for the whole run.
struct Scene : Layer {
    Scene();

    std::string model;
    std::uint64_t seed = 1;
    double duration = 3600;
    double body_radius = 0.2;
    ParameterChoices parameters;
    Shape ground;
    Shape view; ///< what a viewer shows first; everything when empty
    std::string file; ///< named in messages
    std::optional<Streets> streets;
    std::vector<Viewpoint> viewpoints;
    std::optional<Dress> dress; ///< when absent, the buildings tell
    std::vector<Variant> variants;
    Georeference georeference;
    std::optional<Backdrop> backdrop;
};

/// Compares content, whichever file it came from.
bool operator==(const Scene& a, const Scene& b);

/// The same scene with every node in the root and every transform applied, in the order of a depth-first walk.
/// Layers that are off are left out, and so are the variants.
Scene flatten(const Scene& scene);

/// Whether one `World` serves both: they differ at most in seed, duration, model, parameters, viewpoints, backdrop,
/// georeference, variants and how layers are shown.
bool same_layout(const Scene& a, const Scene& b);

/// Switches the layers as the variant says. Throws InputError for an unknown name.
void switch_to_variant(Scene& scene, std::string_view name);
/// The layers' switches as they stand. Throws InputError if one that is off has no name of its own.
Variant present_variant(const Scene& scene, std::string name);
/// The names of all layers, in the order of a depth-first walk.
std::vector<std::string> layer_names(const Layer& root);

/// Faults of values and references. Faults of geometry are found by building a `World`.
std::vector<Problem> validate(const Scene& scene);

/// Applies `KEY=VALUE` or `MODEL.KEY=VALUE` to the scene's parameters. Throws InputError.
void assign_parameter(Scene& scene, std::string_view assignment);

} // namespace ochlos
