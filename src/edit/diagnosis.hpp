// What is wrong with a scene that is being edited, and where on the plan.
#pragma once

#include "edit/nodes.hpp"
#include "ochlos/world.hpp"

namespace ochlos::edit {

struct Finding {
    bool error = false; ///< the scene cannot run
    std::string message;
    std::optional<NodeRef> node = {};
    std::optional<Box> place = {}; ///< in the scene's own coordinates, where it is narrower than the node
};

struct Diagnosis {
    std::optional<World> world; ///< absent if the layout is refused
    std::vector<Finding> findings; ///< errors first

    [[nodiscard]] bool runs() const { return findings.empty() || !findings.front().error; }
};

/// Builds the world, with its town, and looks for gaps that are too narrow. This may take seconds.
/// `earlier` is the diagnosis of a scene with the same layout, whose work is then not repeated.
Diagnosis diagnose(const Scene& scene, const Diagnosis* earlier = nullptr);

/// Places where walls come nearer to each other than `width` without touching, in the world's coordinates.
std::vector<Segment> narrow_gaps(const World& world, double width);

} // namespace ochlos::edit
