// What a pedestrian model is to the rest of the program. docs/adding-a-model.md says how to add one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "ochlos/frame.hpp"
#include "ochlos/inspection.hpp"
#include "ochlos/overlay.hpp"
#include "ochlos/parameter.hpp"
#include "ochlos/workers.hpp"
#include "ochlos/world.hpp"

namespace ochlos {

/// In the world's local coordinates. A person's index changes between steps; the id does not.
struct Person {
    Vec2 position;
    Vec2f velocity;
    Vec2f heading; ///< the unit vector that the body faces
    Vec2f way; ///< the unit vector along the route; it shrinks to zero as someone who stays nears the spot
    float desired_speed = 0;
    float pace = 1; ///< recent progress as a share of the desired speed
    std::uint32_t id = 0;
    std::uint32_t group = 0; ///< the id of the group's first member; 0 for someone alone
    std::uint32_t injector = 0;
    std::uint16_t zone = 0; ///< index into the values given to `Model::configure`
    Activity activity = Activity::walking;
    bool on_footway = false; ///< the way keeps to pavements and crossings
    std::uint32_t bound_for = 0; ///< equal for people who walk to the same target or goal
    float remaining = 0; ///< the cost of the way there, in metres
};

/// The frozen state from which a model steers.
struct Step {
    std::span<const Person> people;
    const Workers& workers;
    std::uint64_t seed;
    std::int64_t index;
    double dt;
    std::span<std::byte> model_state;
    std::optional<Box> view = {}; ///< what a viewer has said that it shows, in local coordinates
    std::span<Vehicle> vehicles = {}; ///< in local coordinates; `Model::resolve_contacts` may change their velocities

    /// The model's own record of each person. It is zero at birth, follows the person and is part of snapshots.
    template <class State> [[nodiscard]] std::span<State> state() const
    {
        static_assert(std::is_trivially_copyable_v<State>);
        return {reinterpret_cast<State*>(model_state.data()), people.size()};
    }
};

/// Something that a model asks the core to do with a person. People are given by their indices in the step.
struct Order {
    enum class Kind : std::uint8_t {
        hasten, ///< walk at `value` times the free speed from now on
        meet, ///< stand face to face with `other` for `value` seconds
        follow, ///< be in the group of `other`, unless their targets differ; a wanderer takes on the other's goal
    };

    Kind kind = Kind::hasten;
    std::uint32_t person = 0;
    std::uint32_t other = 0;
    float value = 0;
};

class Model {
public:
    virtual ~Model() = default;

    /// A copy that goes on exactly as this one would. Snapshots are made of it.
    [[nodiscard]] virtual std::unique_ptr<Model> clone() const = 0;
    /// Called before the first step and after each change. Entry 0 holds outside every zone.
    virtual void configure(std::span<const ParameterValues> by_zone) = 0;
    /// The least distance from others at which a person may be born.
    [[nodiscard]] virtual double birth_spacing(std::size_t zone) const = 0;
    /// Writes an acceleration or a velocity for each person, as `ModelInfo::drive` declares.
    virtual void steer(const Step& step, std::span<Vec2f> steering) = 0;
    /// May correct the velocities at which people are about to move. Walls are dealt with afterwards.
    virtual void resolve_contacts(const Step& /*step*/, std::span<Vec2f> /*velocities*/) {}
    /// Lets go of whatever the model holds for someone who has left.
    virtual void dismiss(const Person& /*person*/) {}
    /// Shares of people who walk alone, in pairs and so on, for injectors that give none. Empty: all alone.
    [[nodiscard]] virtual std::vector<double> group_sizes() const { return {}; }
    /// One of `ModelInfo::overlays`, as it stands before `step`. Changes nothing.
    [[nodiscard]] virtual Overlay overlay(const Step& /*step*/, const OverlayRequest& /*request*/) const { return {}; }
    /// Called after `steer`. The core carries the orders out, in turn, before anyone moves.
    [[nodiscard]] virtual std::span<const Order> orders() const { return {}; }
    /// Called for a model with `ModelInfo::strategies`. An absent one gives the person's own back.
    virtual void set_strategy(const Step& /*step*/, std::size_t /*index*/, std::optional<double> /*strategy*/) {}
    [[nodiscard]] virtual float strategy(const Step& /*step*/, std::size_t /*index*/) const { return 0; }
    /// Adds what the model knows of a person, as it stands before `step`. Changes nothing else.
    virtual void inspect(const Step& /*step*/, std::size_t /*index*/, Inspection& /*inspection*/) const {}
    /// Called after `configure` on a model that goes on with a run in another world, after an edit or when a door
    /// moves. `former` is of the same class. People keep their records; places and zones may have other numbers.
    virtual void take_over(const Model& /*former*/, const Step& /*step*/) {}

protected:
    Model() = default;
    Model(const Model&) = default;
    Model& operator=(const Model&) = default;
    Model(Model&&) = default;
    Model& operator=(Model&&) = default;
};

/// One piece of a force that falls with distance, linearly in each piece, to zero at the last threshold.
struct CurvePiece {
    std::string label;
    std::string threshold_key;
    std::string slope_key;
};

struct ModelInfo {
    enum class Drive { acceleration, velocity };
    struct Strategy {
        std::string name;
        double value = 0;
    };
    /// The parts of a scene that only some models have a use for.
    struct Heeds {
        bool fixed_particles = false;
        bool border_cells = false;
        bool vehicles = false; ///< the model steers round them and resolves contacts with them; else the core does
    };

    std::string name;
    std::string title;
    Drive drive = Drive::acceleration;
    bool resolves_contacts = false; ///< whether `Model::resolve_contacts` is to be called
    std::size_t state_bytes = 0; ///< the size of the model's record of one person
    std::vector<Parameter> parameters = {}; ///< registration appends those common to all models
    std::vector<Preset> presets = {}; ///< registration adds `default` if it is missing
    std::vector<CurvePiece> force_curve = {}; ///< nearest piece first; empty if the model has no such law
    std::function<std::unique_ptr<Model>(const World&)> create = {};
    std::vector<OverlayInfo> overlays = {};
    std::string view_switch = {}; ///< the key of the switch under which the model heeds `Step::view`, if any
    /// Throws InputError if the model cannot run a world with these values. May be empty.
    std::function<void(const World&, const ParameterValues&)> check = {};
    std::vector<Strategy> strategies = {}; ///< named points on a scale of ways to walk, by rising value
    Heeds heeds = {};

    [[nodiscard]] const Parameter* find_parameter(std::string_view key) const;
    [[nodiscard]] const Preset* find_preset(std::string_view preset) const;
    /// The parameters' groups, in the order in which they first appear.
    [[nodiscard]] std::vector<std::string_view> groups() const;
    /// Every value: the preset's, then the choice's.
    [[nodiscard]] ParameterValues resolve(const ParameterChoice& choice) const;
    /// Every value inside a zone, which inherits from the scene unless it names a preset of its own.
    [[nodiscard]] ParameterValues resolve(const ParameterChoice& scene, const ParameterChoice& zone) const;
};

/// A sentence for each part of a scene that a model has no use for.
std::vector<std::string> ignored_by(const ModelInfo& model, const Scene& scene);

/// The known models, the default one first. The pointers stay valid.
std::vector<const ModelInfo*> models();
/// Null for an unknown name.
const ModelInfo* find_model(std::string_view name);
/// Throws InputError for an unknown name.
const ModelInfo& require_model(std::string_view name);
void register_model(ModelInfo info);

} // namespace ochlos
