// A drawing or a set of GIS layers as it was read, before it becomes a scene. See docs/importing.md.
#pragma once

#include <filesystem>
#include <functional>
#include <map>

#include "ochlos/scene.hpp"

namespace ochlos::import {

/// Is told the share that is done. It may throw, to cancel.
using Progress = std::function<void(double)>;

using Line = std::vector<Vec2>;

/// What the things in a layer become.
enum class Role : std::uint8_t {
    ignored,
    ground,
    buildings,
    walls,
    sources,
    targets,
    waypoints,
    journeys,
    parameters,
    zones,
    gauges,
    doors,
    roads,
    pavements,
    crosswalks,
    borders
};
/// In the order of the roles.
const std::vector<std::string>& role_names();
inline const std::string& to_string(Role role) { return role_names().at(static_cast<std::size_t>(role)); }
/// What a layer's name or a feature's type suggests.
std::optional<Role> role_suggested_by(std::string_view name);

struct Feature {
    Shape area = {}; ///< it may cross itself
    std::vector<Line> lines = {};
    Line points = {};
    std::map<std::string, std::string, std::less<>> fields = {}; ///< by keys in lower case; a label is `text`
    bool in_block = false;

    /// The first of these that it has, or an empty text.
    [[nodiscard]] std::string field(std::initializer_list<std::string_view> keys) const;
    /// The same, as a number with a decimal point or comma. What follows the number is ignored.
    [[nodiscard]] std::optional<double> number(std::initializer_list<std::string_view> keys) const;
    [[nodiscard]] std::string name() const;
    [[nodiscard]] Box box() const;

    template <class Visit> void for_each_line(Visit visit)
    {
        for (Polygon& part : area.parts) {
            visit(part.outline);
            std::ranges::for_each(part.holes, visit);
        }
        std::ranges::for_each(lines, visit);
        visit(points);
    }
};

struct PlanLayer {
    std::string name;
    Role role = Role::ignored;
    bool hidden = false;
    std::vector<Feature> features = {};
};

struct Plan {
    std::string file;
    std::string credit = {};
    std::vector<PlanLayer> layers = {};
    /// With a `crs`, the coordinates are metres. Without, they are in its `unit`, as far as the file says.
    Georeference georeference = {};
    bool is_drawing = false; ///< lines stand for outlines, and curves have been cut finely
    bool follows_jupedsim = false; ///< its layers are named so
    std::vector<std::string> notes = {};
};

/// Gives every layer a role, by its name and by what it holds.
void guess_roles(Plan& plan);
/// Applies `LAYER=ROLE`. Throws InputError.
void assign_role(Plan& plan, std::string_view assignment);

struct PlanOptions {
    std::optional<double> unit = {}; ///< in metres, in place of the file's
    double gap = 0.25; ///< the widest that is closed; no body would fit through it
    double wall = 0.2; ///< the thickness of one that is drawn as a line
};

struct Imported {
    Scene scene;
    std::vector<std::string> notes; ///< all that was repaired, skipped or assumed
};

/// Throws InputError.
Imported make_scene(const Plan& plan, const PlanOptions& options = {}, const Progress& progress = {});

/// Throws InputError.
Imported import_vadere(const std::filesystem::path& path);

/// Puts what was imported into a scene, as a layer. The ground stays. Throws InputError.
void add_as_layer(Scene& scene, const Scene& imported);

/// Adds a layer of people who suit the site, and returns how many are there at first. They come and go at its targets,
/// or without any at its edges, and linger between. With a single target, all make for it. Throws InputError.
std::int64_t add_crowd(Scene& scene, std::optional<std::int64_t> count = {});

} // namespace ochlos::import
