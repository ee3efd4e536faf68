#include "edit/diagnosis.hpp"

#include <fmt/format.h>

#include "edit/tree_edits.hpp"
#include "geometry/overlay.hpp"
#include "ochlos/model.hpp"
#include "ochlos/run.hpp"
#include "ochlos/town.hpp"

namespace ochlos::edit {
namespace {

/// Problems tell a place in the file. Here a node's number stands for the line, and a goal's for the column.
class Numbered {
public:
    explicit Numbered(Scene scene) : scene_(std::move(scene)), nodes_(all_nodes(scene_))
    {
        int line = 0;
        for (const NodeRef& ref : nodes_) {
            node_at(scene_, ref).origin = {{++line, 0}};
            if (ref.kind == Kind::goal_graph) {
                int column = 0;
                for (Goal& goal : as<GoalGraph>(scene_, ref).goals) {
                    goal.origin = {{line, ++column}};
                }
            }
        }
    }

    [[nodiscard]] const Scene& scene() const { return scene_; }

    [[nodiscard]] Finding locate(const Problem& problem) const
    {
        Finding finding{problem.severity == Problem::Severity::error, problem.message};
        const auto line = static_cast<std::size_t>(problem.position.line);
        const auto column = static_cast<std::size_t>(problem.position.column);
        if (line == 0 || line > nodes_.size()) {
            return finding;
        }
        const NodeRef& ref = finding.node.emplace(nodes_[line - 1]);
        if (ref.kind == Kind::goal_graph && column > 0) {
            const Vec2 at = placement(scene_, ref).apply(as<GoalGraph>(scene_, ref).goals.at(column - 1).at);
            finding.place = Box{at, at};
        }
        return finding;
    }

private:
    Scene scene_;
    Selection nodes_;
};

void note_gaps(const World& world, std::vector<Finding>& findings)
{
    constexpr std::size_t most = 30;
    const double needed = 2 * world.layout().body_radius;
    const std::vector<Segment> gaps = narrow_gaps(world, needed);
    for (const Segment& gap : std::span(gaps).first(std::min(gaps.size(), most))) {
        const Vec2 at = gap.at(0.5) + world.origin();
        findings.push_back({false,
                            fmt::format("the gap at ({:.1f}, {:.1f}) is {:.2f} m wide, so nobody passes; widen it to "
                                        "more than {:g} m, or close it",
                                        at.x, at.y, length(gap.b - gap.a), needed),
                            {},
                            Box{at, at}});
    }
    if (gaps.size() > most) {
        findings.push_back({false, fmt::format("{} more gaps are too narrow", gaps.size() - most)});
    }
}

/// A door that stays shut is a wall in the end.
void note_last_doors(const Numbered& numbered, std::vector<Finding>& findings)
{
    Scene walled = numbered.scene();
    for (const Door& door : flatten(walled).doors) {
        if (door.shut_at(walled.duration) && (!door.period || door.switch_at.empty())) {
            walled.buildings.emplace_back().outline = walled.transform.inverse().apply(band(door.line, door.width));
        }
    }
    try {
        if (walled.buildings.size() > numbered.scene().buildings.size()) {
            const World checked(walled);
        }
    } catch (const InputError& error) {
        for (const Problem& problem : error.problems()) {
            Finding& finding = findings.emplace_back(numbered.locate(problem));
            finding.error = false;
            finding.message = "with the doors that stay shut, " + finding.message;
        }
    }
}

Diagnosis diagnose_layout(const Numbered& numbered)
{
    Diagnosis result;
    try {
        result.world = World(numbered.scene());
        for (const Problem& warning : result.world->warnings()) {
            result.findings.push_back(numbered.locate(warning));
        }
        note_last_doors(numbered, result.findings);
        note_gaps(*result.world, result.findings);
    } catch (const InputError& error) {
        for (const Problem& problem : error.problems()) {
            result.findings.push_back(numbered.locate(problem));
        }
    }
    return result;
}

} // namespace

Diagnosis diagnose(const Scene& scene, const Diagnosis* earlier)
{
    const Numbered numbered(scene);
    // Findings name nodes by their places in the tree, which may have changed.
    const bool reusable =
        earlier != nullptr && earlier->world &&
        std::ranges::none_of(earlier->findings, [](const Finding& one) { return one.node || one.error; });
    Diagnosis result = reusable ? *earlier : diagnose_layout(numbered);
    try {
        if (const auto& check = require_model(scene.model).check; check && result.world) {
            check(*result.world, Tuning(scene).values());
        }
        if (result.world) {
            town_for(scene, *result.world);
        }
    } catch (const InputError& error) {
        result.findings.push_back({true, error.problems().front().message, NodeRef{}});
    }
    std::ranges::stable_partition(result.findings, &Finding::error);
    return result;
}

std::vector<Segment> narrow_gaps(const World& world, double width)
{
    constexpr double crack = 0.1; // anything narrower is not meant as a way
    constexpr double same_gap = 1;
    std::vector<Segment> gaps;
    for (const std::vector<Segment>& ring : rings_of(world.walkable())) {
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const Vec2 corner = ring[i].b;
            const Vec2 in = unit(corner - ring[i].a);
            const Vec2 out = unit(ring[(i + 1) % ring.size()].b - corner);
            for (const std::uint32_t index :
                 cross(in, out) < 0 ? world.walls_near(corner) : std::span<std::uint32_t>()) {
                const Segment& wall = world.walls()[index];
                const Segment gap{corner, wall.nearest(corner)};
                const Vec2 across = gap.b - corner;
                // The corner juts towards the wall, and is the narrowest place of its own outline.
                const bool facing =
                    cross(wall.b - wall.a, corner - wall.a) > 0 && dot(across, in) > -1e-6 && dot(across, out) < 1e-6;
                if (facing && length(across) >= crack && length(across) <= width + 1e-9 &&
                    std::ranges::none_of(gaps,
                                         [&](const Segment& known) { return length(known.a - corner) < same_gap; })) {
                    gaps.push_back(gap);
                }
            }
        }
    }
    return gaps;
}

} // namespace ochlos::edit
