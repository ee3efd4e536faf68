#include "edit/geometry_edits.hpp"
#include "workbench/tools/tool.hpp"

namespace ochlos::workbench {
namespace {

class VertexTool final : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] QString hint() const override
    {
        return item() == nullptr ? tr("Click something to see its corners.")
                                 : tr("Drag a corner, or drag an edge to add one. Delete removes the chosen corner.");
    }

    void press(const Pointer& pointer) override
    {
        start_ = pointer.at;
        to_.reset();
        held_ = find(pointer, false);
        adding_ = !held_;
        held_ = held_ ? held_ : find(pointer, true);
        if (!held_) {
            const auto hit = site().pick(pointer.at, pointer.slack());
            editor().select({hit ? edit::Selection{*hit} : edit::Selection{}});
        } else if (!adding_) {
            editor().select(focus_on(*held_));
        }
    }

    void move(const Pointer& pointer) override
    {
        if (held_ && (to_ || pointer.has_left(start_))) {
            const std::vector<Vec2>& points = item()->contours[held_->contour].points;
            to_ = snap(pointer, points[held_->index > 0 ? held_->index - 1 : 1], {held_->node});
        }
    }

    void release(const Pointer& pointer) override
    {
        move(pointer);
        if (const auto vertex = std::exchange(held_, std::nullopt); vertex && to_) {
            editor().apply(adding_ ? tr("Add a corner") : tr("Move a corner"),
                           [&, to = *to_](Scene& edited, Focus& focus) {
                               (adding_ ? edit::insert_vertex : edit::move_vertex)(edited, *vertex, to);
                               focus = focus_on(*vertex);
                           });
        }
    }

    bool cancel() override { return std::exchange(held_, std::nullopt).has_value(); }

    bool erase() override
    {
        const auto part = editor().focus().part;
        if (!part || part->type != edit::Part::Type::vertex) {
            return false;
        }
        editor().apply(tr("Remove a corner"), [&](Scene& edited, Focus& focus) {
            edit::remove_vertex(edited, {focus.nodes.front(), part->contour, part->index});
            focus.part.reset();
        });
        return true;
    }

    void paint(Sketch& sketch) const override
    {
        const edit::Item* shown = item();
        for (std::size_t c = 0; shown != nullptr && c < shown->contours.size(); ++c) {
            edit::Contour contour = shown->contours[c];
            if (held_ && to_ && held_->contour == c) {
                const auto place = contour.points.begin() + static_cast<std::ptrdiff_t>(held_->index);
                *(adding_ ? contour.points.emplace(place) : place) = *to_;
                sketch.line(contour.points, contour.closed, Sketch::warm);
                sketch.label(*to_, metres(to_->x) + ", " + metres(to_->y));
            }
            for (std::size_t i = 0; i < contour.points.size(); ++i) {
                sketch.handle(contour.points[i], editor().focus().part == edit::Part{edit::Part::Type::vertex, i, c});
            }
        }
    }

private:
    static Focus focus_on(const edit::Vertex& vertex)
    {
        return {{vertex.node}, edit::Part{edit::Part::Type::vertex, vertex.index, vertex.contour}};
    }

    [[nodiscard]] const edit::Item* item() const
    {
        const edit::Selection& nodes = editor().focus().nodes;
        const edit::Item* found = nodes.size() == 1 ? site().find(nodes.front()) : nullptr;
        return found != nullptr && found->editable() && found->ref.kind != edit::Kind::goal_graph ? found : nullptr;
    }

    /// The nearest corner, or the one that would follow the start of the nearest edge.
    [[nodiscard]] std::optional<edit::Vertex> find(const Pointer& pointer, bool on_edge) const
    {
        std::optional<edit::Vertex> best;
        double least = pointer.slack();
        const edit::Item* shown = item();
        for (std::size_t c = 0; shown != nullptr && c < shown->contours.size(); ++c) {
            const edit::Contour& contour = shown->contours[c];
            for (std::size_t i = 0; i < (on_edge ? contour.edge_count() : contour.points.size()); ++i) {
                const double distance =
                    length((on_edge ? contour.edge(i).nearest(pointer.at) : contour.points[i]) - pointer.at);
                if (distance < least) {
                    least = distance;
                    best = {shown->ref, c, on_edge ? i + 1 : i};
                }
            }
        }
        return best;
    }

    std::optional<edit::Vertex> held_;
    bool adding_ = false;
    Vec2 start_;
    std::optional<Vec2> to_;
};

} // namespace

std::unique_ptr<Tool> vertex_tool(Document& document) { return std::make_unique<VertexTool>(document); }

} // namespace ochlos::workbench
