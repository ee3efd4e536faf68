#include "traffic/lanes.hpp"

#include "ochlos/frame.hpp"

namespace ochlos {
namespace {

int lane_count(const Road& road) { return road.lanes * (road.one_way ? 1 : 2); }

/// The road's line, moved to the left by a number of lanes from its right kerb.
std::vector<Vec2> parallel(const Road& road, double lanes)
{
    std::vector<Vec2> line = road.line;
    line.erase(std::unique(line.begin(), line.end()), line.end());
    const double shift = (lanes / lane_count(road) - 0.5) * road.width;
    std::vector<Vec2> moved;
    for (std::size_t i = 0; i < line.size(); ++i) {
        const Vec2 in = unit(i > 0 ? line[i] - line[i - 1] : line[1] - line[0]);
        const Vec2 out = i + 1 < line.size() ? unit(line[i + 1] - line[i]) : in;
        const Vec2 p = line[i] + left_of(in + out) * (shift / std::max(1 + dot(in, out), 0.5));
        // Inside a tight bend the moved line would run backwards.
        if (moved.empty() || dot(p - moved.back(), in) > 0.01 || (i + 1 == line.size() && moved.size() < 2)) {
            moved.push_back(p);
        }
    }
    return moved;
}

Lane lane_of(const Road& road, std::size_t road_index, int from_right)
{
    Lane lane{road_index, road.width / lane_count(road) / 2, parallel(road, from_right + 0.5)};
    if (!road.one_way && (from_right >= road.lanes) != road.keep_left) {
        std::ranges::reverse(lane.points);
    }
    lane.marks.assign(lane.points.size(), 0);
    for (std::size_t i = 1; i < lane.points.size(); ++i) {
        lane.marks[i] = lane.marks[i - 1] + std::max(length(lane.points[i] - lane.points[i - 1]), 1e-9);
    }
    return lane;
}

/// The stretch of a lane that lies across a band, if `line` crosses the band's axis.
std::optional<Lane::Gate> across(const Segment& line, double mark, const Segment& axis, double half_width)
{
    const double cut = line.crossing(axis);
    if (cut > 1) {
        return std::nullopt;
    }
    const Vec2 along = unit(line.b - line.a);
    const Vec2 other = unit(axis.b - axis.a);
    const double half =
        (half_width + std::abs(dot(along, other)) * Vehicle::width / 2) / std::max(std::abs(cross(along, other)), 0.2);
    const double middle = mark + cut * length(line.b - line.a);
    return Lane::Gate{middle - half, middle + half};
}

std::vector<Lane::Gate> merged(std::vector<Lane::Gate> gates)
{
    constexpr double standing_room = Vehicle::length + 2.5;
    std::ranges::stable_sort(gates, {}, &Lane::Gate::from);
    std::vector<Lane::Gate> result;
    for (Lane::Gate& gate : gates) {
        if (result.empty() || gate.from > result.back().to + standing_room) {
            result.push_back(std::move(gate));
            continue;
        }
        Lane::Gate& whole = result.back();
        whole.to = std::max(whole.to, gate.to);
        whole.light = whole.light ? whole.light : gate.light;
        std::ranges::copy(gate.crosswalks, std::back_inserter(whole.crosswalks));
        std::ranges::copy(gate.rivals, std::back_inserter(whole.rivals));
    }
    return result;
}

} // namespace

Vec2 Lane::at(double mark) const
{
    const auto next =
        static_cast<std::size_t>(std::upper_bound(marks.begin() + 1, marks.end() - 1, mark) - marks.begin());
    return Segment{points[next - 1], points[next]}.at((mark - marks[next - 1]) / (marks[next] - marks[next - 1]));
}

Box Lane::box() const { return bounds({{Polygon{points}}}).grown(half_width); }

Lanes::Lanes(std::span<const Road> roads, std::span<const Roads::Crosswalk> crosswalks, const Box& ground)
{
    for (std::size_t road = 0; road < roads.size(); ++road) {
        for (int from_right = 0; roads[road].traffic > 0 && from_right < lane_count(roads[road]); ++from_right) {
            const Lane& lane = lanes_.emplace_back(lane_of(roads[road], road, from_right));
            for (std::size_t i = 0; i + 1 < lane.points.size(); ++i) {
                lines_.push_back({lane.points[i], lane.points[i + 1]});
                pieces_.push_back({static_cast<std::uint32_t>(lanes_.size() - 1), lane.marks[i]});
            }
        }
    }
    grid_ = ReachGrid(ground, 2, lines_, [](std::size_t) { return reach; });
    find_gates(crosswalks);
}

void Lanes::find_gates(std::span<const Roads::Crosswalk> crosswalks)
{
    constexpr double clearance = 0.6;
    for (std::size_t own = 0; own < lines_.size(); ++own) {
        std::vector<Lane::Gate>& gates = lanes_[pieces_[own].lane].gates;
        for (std::uint32_t i = 0; i < crosswalks.size(); ++i) {
            if (const auto gate =
                    across(lines_[own], pieces_[own].mark, crosswalks[i].axis, crosswalks[i].half_width)) {
                gates.push_back({gate->from, gate->to, {i}, {}, crosswalks[i].light});
            }
        }
        for (std::size_t other = 0; other < lines_.size(); ++other) {
            if (pieces_[other].lane == pieces_[own].lane) {
                continue;
            }
            const auto gate = across(lines_[own], pieces_[own].mark, lines_[other], Vehicle::width / 2 + clearance);
            const auto theirs = gate ? across(lines_[other], pieces_[other].mark, lines_[own], 0) : std::nullopt;
            if (gate && theirs) {
                gates.push_back({gate->from, gate->to, {}, {{pieces_[other].lane, (theirs->from + theirs->to) / 2}}});
            }
        }
    }
    for (Lane& lane : lanes_) {
        lane.gates = merged(std::move(lane.gates));
    }
    for (Lane& lane : lanes_) {
        for (Lane::Gate& gate : lane.gates) {
            for (Lane::Gate::Rival& rival : gate.rivals) {
                const std::vector<Lane::Gate>& theirs = lanes_[rival.lane].gates;
                rival.gate = static_cast<std::uint32_t>(
                    std::ranges::lower_bound(theirs, rival.at, {}, &Lane::Gate::to) - theirs.begin());
            }
        }
    }
}

std::vector<Roads::StopLine> Lanes::stop_lines() const
{
    constexpr double ahead_of_gate = 0.7;
    std::vector<Roads::StopLine> lines;
    for (const Lane& lane : lanes_) {
        for (const Lane::Gate& gate : lane.gates) {
            const Vec2 at = lane.at(gate.from - ahead_of_gate);
            lines.push_back({at, unit(lane.at(gate.from) - at), lane.half_width, gate.light});
        }
    }
    return lines;
}

std::vector<Roads::Marking> lane_markings(std::span<const Road> roads)
{
    std::vector<Roads::Marking> markings;
    for (std::size_t road = 0; road < roads.size(); ++road) {
        for (int between = 1; between < lane_count(roads[road]); ++between) {
            markings.push_back({parallel(roads[road], between), road});
        }
    }
    return markings;
}

} // namespace ochlos
