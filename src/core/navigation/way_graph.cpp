#include "navigation/way_graph.hpp"

#include "geometry/overlay.hpp"
#include "geometry/reach_grid.hpp"

namespace ochlos {
namespace {

/// Nodes stand this far off the boundary, so that no line of sight runs exactly along it.
constexpr double standoff = 0.002;
constexpr double most_room = 4;

/// The radius of the largest empty disc that touches the corner, by the shrinking ball of Ma, Bae and Choi (2012).
double room_at(const WayGraph::Node& node, std::span<const Segment> boundary, const ReachGrid& grid)
{
    double radius = most_room;
    for (int pass = 0; pass < 3; ++pass) {
        for (const std::uint32_t index : grid.near(node.position)) {
            const Vec2 centre = node.position + node.outward * radius;
            const Vec2 touch = boundary[index].nearest(centre) - node.position;
            const double depth = dot(touch, node.outward);
            if (depth > 0) {
                radius = std::min(radius, length_squared(touch) / (2 * depth));
            }
        }
    }
    return radius;
}

bool grazes(const WayGraph::Node& node, Vec2 direction) { return std::abs(dot(direction, node.outward)) <= node.slack; }

} // namespace

std::vector<CostlyArea> costly_areas(const Scene& layout)
{
    std::vector<CostlyArea> costly;
    for (const Zone& zone : layout.zones) {
        if (zone.avoid > 0) {
            costly.push_back({zone.area, zone.avoid});
        }
    }
    return costly;
}

WayGraph::WayGraph(const Shape& body_space, std::span<const CostlyArea> costly, const Workers& workers)
    : space_(body_space)
{
    add_corners(edges(body_space));
    for (const CostlyArea& area : costly) {
        costly_.push_back({Region(area.shape), edges(area.shape), area.weight});
        add_fence(area.shape);
    }
    std::erase_if(nodes_, [&](const Node& node) { return !space_.contains(node.position); });
    link_nodes(workers);
}

void WayGraph::add_corners(std::span<const Segment> boundary)
{
    const ReachGrid grid(space_.box(), most_room, boundary, [](std::size_t) { return 2 * most_room; });
    for (std::size_t i = 0, ring_start = 0; i < boundary.size(); ++i) {
        const bool ring_goes_on = i + 1 < boundary.size() && boundary[i].b != boundary[ring_start].a;
        const Segment& next = boundary[ring_goes_on ? i + 1 : ring_start];
        ring_start = ring_goes_on ? ring_start : i + 1;
        const Vec2 in = unit(boundary[i].b - boundary[i].a);
        const Vec2 out = unit(next.b - next.a);
        if (cross(in, out) < -1e-9) { // the space is on the left, so a right turn juts into it
            const Vec2 outward = unit(left_of(in) + left_of(out));
            const double cosine = std::max(dot(outward, left_of(in)), 0.25);
            Node node{next.a + outward * (standoff / cosine), outward, std::abs(dot(outward, in)) + 0.02};
            node.room = room_at(node, boundary, grid);
            nodes_.push_back(node);
        }
    }
    // A wall's rounded end is several nodes in a row. Whoever passes the first must fit past the others.
    constexpr double same_corner = 0.6;
    constexpr std::size_t span = 5;
    const std::vector<Node> alone = nodes_;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
        for (std::size_t j = i - std::min(i, span); j < std::min(nodes_.size(), i + span + 1); ++j) {
            if (length(alone[j].position - alone[i].position) < same_corner) {
                nodes_[i].room = std::min(nodes_[i].room, alone[j].room);
            }
        }
    }
}

/// Nodes all round a costly area let a way skirt it, or cross it by the shortest cut.
void WayGraph::add_fence(const Shape& shape)
{
    constexpr double berth = 0.75;
    const std::vector<Segment> fence = edges(offset(shape, berth, Corners::sharp));
    double perimeter = 0;
    for (const Segment& side : fence) {
        perimeter += length(side.b - side.a);
    }
    const double spacing = std::max(4.0, perimeter / 32);
    for (const Segment& side : fence) {
        const int posts = 1 + static_cast<int>(length(side.b - side.a) / spacing);
        for (int post = 0; post < posts; ++post) {
            nodes_.push_back({side.at(static_cast<double>(post) / posts), {}});
        }
    }
}

void WayGraph::link_nodes(const Workers& workers)
{
    std::vector<Vec2> places(nodes_.size());
    std::ranges::transform(nodes_, places.begin(), &Node::position);
    sights_ = Sights(space_, places);

    std::vector<std::vector<Link>> found(nodes_.size());
    workers.for_ranges(nodes_.size(), 32, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const Node& from = nodes_[i];
            for (const NodeIndex to : sights_.from(space_, from.position)) {
                const Vec2 line = node(to).position - from.position;
                if (grazes(from, unit(line)) && grazes(node(to), unit(line))) {
                    found[i].push_back({to, static_cast<float>(length(line)),
                                        static_cast<float>(penalty({from.position, node(to).position}))});
                }
            }
        }
    });
    Buckets<Link>::Entries entries;
    for (std::uint32_t i = 0; i < found.size(); ++i) {
        for (const Link& link : found[i]) {
            entries.emplace_back(i, link);
        }
    }
    links_ = Buckets<Link>(nodes_.size(), entries);
}

double WayGraph::penalty(const Segment& line) const
{
    Box box;
    box.include(line.a);
    box.include(line.b);
    double sum = 0;
    for (const Costly& area : costly_) {
        if (!box.overlaps(area.region.box())) {
            continue;
        }
        // Entering at t adds the rest of the line, and leaving takes the rest away again.
        double inside = area.region.contains(line.a) ? 1 : 0;
        for (const Segment& edge : area.edges) {
            if (const double t = line.crossing(edge); t <= 1) {
                inside += cross(edge.b - edge.a, line.b - line.a) > 0 ? 1 - t : t - 1;
            }
        }
        sum += area.weight * std::clamp(inside, 0.0, 1.0);
    }
    return sum == 0 ? 0 : sum * length(line.b - line.a);
}

} // namespace ochlos
