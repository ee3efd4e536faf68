#include "edit/site.hpp"

#include <set>

#include "edit/goal_edits.hpp"
#include "edit/shapes.hpp"
#include "geometry/overlay.hpp"

namespace ochlos::edit {
namespace {

double width_of(const Scene& scene, const NodeRef& ref)
{
    switch (ref.kind) {
    case Kind::road: return as<Road>(scene, ref).width;
    case Kind::crosswalk: return as<Crosswalk>(scene, ref).width;
    case Kind::door: return as<Door>(scene, ref).width;
    default: return 0;
    }
}

void trace(const Scene& scene, Item& item)
{
    const Transform place = placement(scene, item.ref);
    if (const Shape* shape = shape_of(scene, item.ref)) {
        item.area = place.apply(*shape);
        for (const Polygon& part : item.area.parts) {
            item.contours.push_back({part.outline, true});
            for (const Ring& hole : part.holes) {
                item.contours.push_back({hole, true});
            }
        }
    }
    if (const std::vector<Vec2>* line = line_of(scene, item.ref); line != nullptr && !line->empty()) {
        std::vector<Vec2>& points = item.contours.emplace_back(Contour{*line}).points;
        std::ranges::transform(points, points.begin(), [&](Vec2 p) { return place.apply(p); });
        const double width = width_of(scene, item.ref) * place.scale;
        item.area = width > 0 ? band(points, width) : Shape{};
    }
    if (item.ref.kind == Kind::goal_graph) {
        const auto& graph = as<GoalGraph>(scene, item.ref);
        for (const Goal& goal : graph.goals) {
            item.contours.push_back({{place.apply(goal.at)}});
        }
        for (const auto& [a, b] : links_of(graph)) {
            item.contours.push_back({{item.contours[a].points[0], item.contours[b].points[0]}});
        }
    }
    item.box = bounds(item.area);
    for (const Contour& contour : item.contours) {
        std::ranges::for_each(contour.points, [&](Vec2 p) { item.box.include(p); });
    }
}

void drop_hidden(Layer& layer)
{
    std::erase_if(layer.layers, [](const Layer& child) { return child.hidden; });
    std::ranges::for_each(layer.layers, drop_hidden);
}

} // namespace

double Item::distance(Vec2 p) const
{
    double least = Box::far;
    for (const Contour& contour : contours) {
        for (std::size_t i = 0; i < std::max<std::size_t>(contour.edge_count(), 1); ++i) {
            least = std::min(least, length(contour.edge(i).nearest(p) - p));
        }
    }
    return least;
}

Site::Site(const Scene& scene)
{
    for (const NodeRef& ref : all_nodes(scene)) {
        Item& item = items_.emplace_back();
        item.ref = ref;
        const Layer* layer = &scene;
        for (const std::size_t index : ref.innermost_layer()) {
            layer = &layer->layers[index];
            item.hidden = item.hidden || layer->hidden || layer->off;
            item.locked = item.locked || layer->locked;
        }
        trace(scene, item);
    }
}

const Item* Site::find(const NodeRef& ref) const
{
    const auto found = std::ranges::find(items_, ref, &Item::ref);
    return found != items_.end() ? &*found : nullptr;
}

std::vector<const Item*> Site::within(const Selection& selection) const
{
    const std::set<NodeRef> chosen(selection.begin(), selection.end());
    std::vector<const Item*> found;
    const NodeRef* open_layer = nullptr;
    for (const Item& item : items_) {
        if (open_layer != nullptr && open_layer->encloses(item.ref)) {
            found.push_back(&item);
        } else if (chosen.contains(item.ref)) {
            found.push_back(&item);
            open_layer = &item.ref;
        }
    }
    return found;
}

Box Site::box(const Selection& selection) const
{
    Box all;
    for (const Item* item : within(selection)) {
        if (!item->box.empty()) {
            all.include(item->box.low);
            all.include(item->box.high);
        }
    }
    return all;
}

std::optional<NodeRef> Site::pick(Vec2 p, double slack, std::optional<Kind> only) const
{
    std::optional<NodeRef> best;
    std::pair least(Box::far, Box::far);
    for (const Item& item : items_) {
        if (!item.editable() || item.ref.kind != only.value_or(item.ref.kind) || !item.box.grown(slack).contains(p)) {
            continue;
        }
        const bool ground = item.ref.kind == Kind::ground;
        const bool on_edge = item.distance(p) <= slack;
        const bool covered = !ground && covers(item.area, p);
        // Of neighbours that share an edge, the one under the mouse is meant.
        const double rank = ground ? 3 : on_edge && (covered || item.area.empty()) ? 0 : on_edge ? 1 : 2;
        const double size = area(item.area);
        const bool thin = size < 4 * slack * length(item.box.size());
        const std::pair key(rank == 1 && !thin ? 2.5 : rank, size);
        if ((on_edge || covered) && key <= least) {
            least = key;
            best = item.ref;
        }
    }
    return best;
}

Selection Site::inside(const Box& box) const
{
    Selection found;
    for (const Item& item : items_) {
        if (item.editable() && item.ref.kind != Kind::ground && !item.box.empty() && box.contains(item.box.low) &&
            box.contains(item.box.high)) {
            found.push_back(item.ref);
        }
    }
    return found;
}

std::vector<const Contour*> Site::near(Vec2 p, double reach, const Selection& except) const
{
    std::vector<const Contour*> found;
    for (const Item& item : items_) {
        const auto excepts = [&](const NodeRef& ref) { return ref == item.ref || ref.encloses(item.ref); };
        if (!item.hidden && item.ref.kind != Kind::goal_graph && item.box.grown(reach).contains(p) &&
            std::ranges::none_of(except, excepts)) {
            std::ranges::for_each(item.contours, [&](const Contour& contour) { found.push_back(&contour); });
        }
    }
    return found;
}

std::optional<Vec2> Site::nearest_corner(Vec2 p, double reach, const Selection& except) const
{
    std::optional<Vec2> best;
    for (const Contour* contour : near(p, reach, except)) {
        for (const Vec2 corner : contour->points) {
            if (length(corner - p) <= reach) {
                reach = length(corner - p);
                best = corner;
            }
        }
    }
    return best;
}

std::optional<Segment> Site::nearest_edge(Vec2 p, double reach, const Selection& except) const
{
    std::optional<Segment> best;
    for (const Contour* contour : near(p, reach, except)) {
        for (std::size_t i = 0; i < contour->edge_count(); ++i) {
            if (const double distance = length(contour->edge(i).nearest(p) - p); distance <= reach) {
                reach = distance;
                best = contour->edge(i);
            }
        }
    }
    return best;
}

Scene visible_layout(const Scene& scene, Vec2 origin)
{
    Scene layout = scene;
    drop_hidden(layout);
    layout.transform = Transform{-origin}.after(layout.transform);
    layout = flatten(layout);
    for (const NodeRef& ref : all_nodes(layout)) {
        if (Shape* shape = shape_of(layout, ref); shape != nullptr && !defect(*shape).cause.empty()) {
            *shape = repaired(*shape);
        }
    }
    return layout;
}

} // namespace ochlos::edit
