// A run is a value: a scene, its seed and a log of timed changes. The same value gives the same bits.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "ochlos/scene.hpp"

namespace ochlos {

struct SetParameter {
    std::string key;
    std::optional<double> value = {}; ///< absent: back to what the preset or the scene gives
    std::optional<std::size_t> zone = {}; ///< index into the flattened scene's zones; absent: the whole scene
    bool operator==(const SetParameter&) const = default;
};

/// Also drops the values that had replaced the former preset's. Fixed parameters keep their values.
struct SetPreset {
    std::string preset; ///< empty: none, so that a zone follows the scene and a scene has `default`
    std::optional<std::size_t> zone = {};
    bool operator==(const SetPreset&) const = default;
};

/// Says what a viewer shows, for a model that has been asked to take less care elsewhere.
struct SetView {
    std::optional<Box> region = {}; ///< in the scene's own coordinates; absent: everything
    std::optional<std::size_t> zone = {}; ///< unused
    bool operator==(const SetView&) const = default;
};

/// Has no effect if the person is not there.
struct SetStrategy {
    std::uint32_t person = 0; ///< an id
    std::optional<double> strategy = {}; ///< within `ModelInfo::strategies`; absent: the person's own again
    std::optional<std::size_t> zone = {}; ///< unused
    bool operator==(const SetStrategy&) const = default;
};

/// Takes a person in hand, who then walks to a place and waits there, heedless of route, group and lights.
/// Has no effect if the person is not there.
struct Steer {
    std::uint32_t person = 0; ///< an id
    std::optional<Vec2> to = {}; ///< in the scene's own coordinates; absent: the person is let go
    std::optional<std::size_t> zone = {}; ///< unused
    bool operator==(const Steer&) const = default;
};

/// The run goes on in an edited scene, with that scene's parameters. Seed and duration stay the run's, and the model
/// and the parameters that hold for a whole run must be the same. People whose injector has gone are removed.
struct SetScene {
    std::shared_ptr<const Scene> scene;
    std::string note = {}; ///< one line on what was edited
    std::optional<std::size_t> zone = {}; ///< unused
    bool operator==(const SetScene& other) const;
};

/// Later releases add alternatives, so visit it with a fallback.
using Action = std::variant<SetParameter, SetPreset, SetView, SetStrategy, Steer, SetScene>;

/// The zone that an action is limited to, if any.
std::optional<std::size_t> zone_of(const Action& action);

struct Change {
    std::int64_t step = 0; ///< the first step that it affects
    Action action;
    bool operator==(const Change&) const = default;
};

struct Run {
    Scene scene;
    std::vector<Change> log = {}; ///< by rising step
    std::string release = {}; ///< of the program that stored it, if `default` has been fitted anew since
    bool operator==(const Run&) const = default;
};

/// The same run with each `default` preset replaced by the one that its release had. A `Simulation` does this itself.
Run with_own_presets(Run run);

/// The scene as the changes up to those of `step` leave it, parameters too.
Scene scene_at(const Run& run, std::int64_t step);

/// Whether a run of one scene can go on in the other through a `SetScene`.
bool can_go_on(const Scene& running, const Scene& edited);

/// What a scene and each of its zones say about the parameters of the scene's model.
class Tuning {
public:
    explicit Tuning(const Scene& scene);

    /// Throws InputError, and changes nothing, if the action is not valid.
    void apply(const Action& action);
    /// Every value that holds in a zone of the flattened scene, or outside all of them.
    [[nodiscard]] ParameterValues values(std::optional<std::size_t> zone = {}) const;
    [[nodiscard]] const ParameterChoice& choice(std::optional<std::size_t> zone = {}) const;
    /// Writes the choices into the scene from which this tuning was made.
    void store(Scene& scene) const;

private:
    std::string model_;
    std::vector<ParameterChoice> choices_; // the scene's, then each zone's
};

} // namespace ochlos
