#include "edit/geometry_edits.hpp"
#include "edit/goal_edits.hpp"
#include "edit/tree_edits.hpp"
#include "ochlos/town.hpp"
#include "workbench/tools/tool.hpp"

namespace ochlos::workbench {
namespace {

using edit::Kind;

constexpr QColor purple(122, 47, 143);

class GoalTool final : public Tool {
public:
    explicit GoalTool(Document& document) : Tool(document)
    {
        commands = {{tr("Regenerate"), [this] {
                         editor().apply(tr("Regenerate the goals"), [](Scene& edited, Focus& focus) {
                             edit::regenerate_goals(edited);
                             focus = {edit::all_of_kind(edited, Kind::goal_graph)};
                         });
                     }}};
    }

    [[nodiscard]] QString hint() const override
    {
        return chaining_ ? tr("Click to add the next goal, or a goal to link to it. Enter ends the chain.")
                         : tr("Click to add a goal. Drag one to move it, or onto another to merge. Shift+click a "
                              "second goal to link or unlink.");
    }

    void press(const Pointer& pointer) override
    {
        keep_derived_goals();
        const std::optional<Place> hit = goal_at(pointer);
        const std::optional<Place> chosen = selected();
        const bool joins = chosen && (chaining_ || pointer.shift);
        start_ = pointer.at;
        to_.reset();
        if (!hit) {
            add(snap(pointer), joins ? chosen : std::nullopt);
        } else if (joins && hit->graph == chosen->graph && hit->goal != chosen->goal) {
            join(*chosen, *hit, pointer.shift);
        } else {
            editor().select(focus_on(*hit));
            chaining_ = false;
            held_ = hit;
        }
    }

    void move(const Pointer& pointer) override
    {
        mouse_ = pointer.at;
        if (held_ && (to_ || pointer.has_left(start_))) {
            to_ = snap(pointer);
        }
    }

    void release(const Pointer& pointer) override
    {
        move(pointer);
        const std::optional<Place> held = std::exchange(held_, std::nullopt);
        if (!held || !to_) {
            return;
        }
        const std::optional<Place> onto = goal_at(pointer);
        const bool merges = onto && onto->graph == held->graph && onto->goal != held->goal;
        editor().apply(merges ? tr("Merge goals") : tr("Move a goal"), [&, to = *to_](Scene& edited, Focus& focus) {
            auto& graph = edit::as<GoalGraph>(edited, held->graph);
            if (merges) {
                edit::merge_goals(graph, held->goal, onto->goal);
                focus.part.reset();
            } else {
                graph.goals[held->goal].at = edit::to_local(edited, held->graph, to);
            }
        });
    }

    bool cancel() override
    {
        const bool held = std::exchange(held_, std::nullopt).has_value();
        return std::exchange(chaining_, false) || held;
    }

    bool erase() override
    {
        const std::optional<Place> chosen = selected();
        return chosen && editor().apply(tr("Remove a goal"), [&](Scene& edited, Focus& focus) {
            auto& graph = edit::as<GoalGraph>(edited, chosen->graph);
            edit::remove_goal(graph, chosen->goal);
            if (graph.goals.empty()) {
                edit::remove(edited, {chosen->graph});
            }
            focus = {};
        });
    }

    void paint(Sketch& sketch) const override
    {
        if (const Town* town = derived()) {
            const Vec2 origin = document().moment()->world.origin();
            for (const Town::Link& link : town->links) {
                sketch.line({town->goals[link.a].at + origin, town->goals[link.b].at + origin}, false, purple, 1);
            }
            std::ranges::for_each(town->goals,
                                  [&](const Town::Goal& goal) { sketch.dot(goal.at + origin, false, purple); });
        }
        const std::optional<Place> chosen = selected();
        if (!chosen) {
            return;
        }
        const Vec2 at = site().find(chosen->graph)->contours[chosen->goal].points[0];
        if (chaining_ || (held_ && to_)) {
            sketch.line({at, chaining_ ? mouse_ : *to_}, false, Sketch::warm, 1);
            sketch.dot(chaining_ ? mouse_ : *to_, false, Sketch::warm);
        }
        sketch.dot(at, true, Sketch::warm);
    }

private:
    struct Place {
        edit::NodeRef graph;
        std::size_t goal = 0;
    };

    static Focus focus_on(const Place& place)
    {
        return {{place.graph}, edit::Part{edit::Part::Type::goal, place.goal}};
    }

    [[nodiscard]] std::optional<Place> selected() const
    {
        const Focus& focus = editor().focus();
        return focus.part && focus.part->type == edit::Part::Type::goal
                   ? std::optional(Place{focus.nodes.front(), focus.part->index})
                   : std::nullopt;
    }

    [[nodiscard]] std::optional<Place> goal_at(const Pointer& pointer) const
    {
        std::optional<Place> best;
        double least = 1.3 * pointer.slack();
        for (const edit::Item& item : site().items()) {
            for (std::size_t i = 0; item.ref.kind == Kind::goal_graph && item.editable() && i < item.contours.size();
                 ++i) {
                const std::vector<Vec2>& points = item.contours[i].points;
                if (points.size() == 1 && length(points[0] - pointer.at) < least) {
                    least = length(points[0] - pointer.at);
                    best = {item.ref, i};
                }
            }
        }
        return best;
    }

    /// The goals that people walk to in a town that stores none.
    [[nodiscard]] const Town* derived() const
    {
        const Moment& moment = *document().moment();
        const bool current =
            document().settled() && document().scene_runs() && moment.world.layout().goal_graphs.empty();
        return current && moment.town != nullptr && moment.town->streets ? moment.town : nullptr;
    }

    void keep_derived_goals()
    {
        if (derived() != nullptr) {
            editor().apply(tr("Keep the derived goals"), [&](Scene& edited, Focus& /*focus*/) {
                store_goal_graph(edited, document().moment()->world.with_doors_shut({}));
            });
        }
    }

    void add(Vec2 at, const std::optional<Place>& after)
    {
        chaining_ = editor().apply(tr("Add a goal"), [&](Scene& edited, Focus& focus) {
            std::optional<edit::NodeRef> ref = editor().selected(Kind::goal_graph);
            for (const edit::Item& item : site().items()) {
                ref = !ref && item.ref.kind == Kind::goal_graph && item.editable() ? item.ref : ref;
            }
            ref = ref ? ref : edit::add_node(edited, editor().layer(), Kind::goal_graph);
            auto& graph = edit::as<GoalGraph>(edited, *ref);
            const std::size_t goal = edit::add_goal(graph, edit::to_local(edited, *ref, at));
            if (after) {
                edit::link(graph, after->goal, goal);
            }
            focus = focus_on({*ref, goal});
        });
    }

    void join(const Place& from, const Place& to, bool may_unlink)
    {
        const auto links = edit::links_of(edit::as<GoalGraph>(scene(), from.graph));
        const std::pair<std::size_t, std::size_t> wanted = std::minmax(from.goal, to.goal);
        const bool unlinks = may_unlink && std::ranges::count(links, wanted) > 0;
        editor().apply(unlinks ? tr("Unlink goals") : tr("Link goals"), [&](Scene& edited, Focus& focus) {
            (unlinks ? edit::unlink : edit::link)(edit::as<GoalGraph>(edited, from.graph), from.goal, to.goal);
            focus = focus_on(to);
        });
        chaining_ = false;
    }

    bool chaining_ = false;
    std::optional<Place> held_;
    std::optional<Vec2> to_;
    Vec2 start_;
    Vec2 mouse_;
};

} // namespace

std::unique_ptr<Tool> goal_tool(Document& document) { return std::make_unique<GoalTool>(document); }

} // namespace ochlos::workbench
