#include "import/tidying.hpp"

#include <set>
#include <utility>

#include "geometry/overlay.hpp"
#include "geometry/reach_grid.hpp"

namespace ochlos::import {
namespace {

/// Ends that are nearer than this were meant to meet, and are not worth a note.
constexpr double rounding = 1e-3;

class Bridger {
public:
    Bridger(std::vector<Line>& lines, double gap) : lines_(lines), gap_(gap)
    {
        Box box;
        for (std::size_t line = 0; line < lines.size(); ++line) {
            for (std::size_t i = 1; i < lines[line].size(); ++i) {
                pieces_.push_back({lines[line][i - 1], lines[line][i]});
                owners_.push_back(line);
                box.include(lines[line][i - 1]);
                box.include(lines[line][i]);
            }
        }
        grid_ = ReachGrid(box.grown(1), std::max(1.0, length(box.size()) / 2000), pieces_,
                          [gap](std::size_t) { return gap + rounding; });
    }

    void weld()
    {
        for (std::size_t line = 0; line < lines_.size(); ++line) {
            for (Vec2* end : ends_of(line)) {
                for_ends_near(*end, rounding, [&](Vec2& other, std::size_t) { other = *end; });
            }
        }
    }

    std::vector<Line> bridges(Notes& notes)
    {
        std::vector<Line> found;
        for (std::size_t line = 0; line < lines_.size(); ++line) {
            for (Vec2* end : ends_of(line)) {
                const std::optional<Vec2> to = is_loose(*end) ? partner_of(*end, line) : std::nullopt;
                if (to && length(*to - *end) > 3 * rounding) {
                    notes.add("closed a gap", *end);
                }
                if (to) {
                    found.push_back({*end, *to});
                    bridged_.emplace(to->x, to->y);
                }
            }
        }
        return found;
    }

private:
    [[nodiscard]] std::array<Vec2*, 2> ends_of(std::size_t line) const
    {
        return {&lines_[line].front(), &lines_[line].back()};
    }

    template <class Visit> void for_ends_near(Vec2 p, double reach, Visit visit) const
    {
        std::size_t last = lines_.size();
        for (const std::uint32_t piece : grid_.near(p)) {
            if (std::exchange(last, owners_[piece]) != owners_[piece]) {
                for (Vec2* end : ends_of(last)) {
                    length(*end - p) <= reach ? visit(*end, last) : void();
                }
            }
        }
    }

    [[nodiscard]] bool is_loose(Vec2 end) const
    {
        int meeting = 0;
        for_ends_near(end, 0, [&](const Vec2&, std::size_t) { ++meeting; });
        return meeting == 1 && !bridged_.contains({end.x, end.y});
    }

    /// The nearest other loose end, or else a point just past the nearest other line.
    [[nodiscard]] std::optional<Vec2> partner_of(Vec2 end, std::size_t line) const
    {
        std::optional<Vec2> best;
        const auto consider = [&](Vec2 p) { best = length(p - end) <= (best ? length(*best - end) : gap_) ? p : best; };
        for_ends_near(end, gap_, [&](const Vec2& other, std::size_t owner) {
            if (other != end && (owner != line || length_of(lines_[line]) > 3 * gap_) && is_loose(other)) {
                consider(other);
            }
        });
        if (best) {
            return best;
        }
        for (const std::uint32_t piece : grid_.near(end)) {
            if (owners_[piece] != line) {
                consider(pieces_[piece].nearest(end));
            }
        }
        const Line& own = lines_[line];
        const Vec2 onward = end == own.front() ? end - own[1] : end - own[own.size() - 2];
        return best ? std::optional(*best + unit(length(*best - end) > 1e-6 ? *best - end : onward) * rounding)
                    : std::nullopt;
    }

    std::vector<Line>& lines_;
    double gap_;
    std::vector<Segment> pieces_;
    std::vector<std::size_t> owners_;
    ReachGrid grid_;
    std::set<std::pair<double, double>> bridged_;
};

} // namespace

bool is_closed(const Line& line) { return line.size() > 3 && length(line.front() - line.back()) <= rounding; }

double length_of(const Line& line)
{
    double sum = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
        sum += length(line[i] - line[i - 1]);
    }
    return sum;
}

Shape mended(Shape shape, Notes& notes)
{
    const Vec2 place = bounds(shape).centre();
    const auto degenerate = [](Ring& ring) {
        ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
        if (is_closed(ring)) {
            ring.pop_back();
        }
        return ring.size() < 3;
    };
    for (Polygon& part : shape.parts) {
        degenerate(part.outline);
        std::ranges::for_each(part.holes, degenerate);
        std::erase_if(part.holes, [](const Ring& ring) { return ring.size() < 3; });
    }
    std::erase_if(shape.parts, [](const Polygon& part) { return part.outline.size() < 3; });
    const Defect fault = shape.empty() ? Defect{} : defect(shape);
    shape = fault.cause.empty() ? shape : repaired(shape);
    if (area(shape) < 1e-6) {
        notes.add("skipped an outline that encloses nothing", place);
        return {};
    }
    if (!fault.cause.empty()) {
        notes.add("repaired an outline that crosses itself", fault.place);
    }
    return shape;
}

Joined joined(std::vector<Line> lines, double gap, Notes& notes)
{
    if (lines.empty()) {
        return {};
    }
    Bridger bridger(lines, gap);
    bridger.weld();
    const std::vector<Line> bridges = bridger.bridges(notes);
    lines.insert(lines.end(), bridges.begin(), bridges.end());
    Enclosure found = enclosed_by(lines);
    std::set<std::pair<double, double>> bridged;
    std::ranges::for_each(bridges, [&](const Line& bridge) { bridged.emplace(bridge[0].x, bridge[0].y); });
    // Two lines that overshoot a corner make a sliver with their bridge.
    std::erase_if(found.faces, [&](const Polygon& face) {
        const bool by_bridge = std::ranges::any_of(face.outline, [&](Vec2 p) { return bridged.contains({p.x, p.y}); });
        return area({{face}}) < (by_bridge && face.outline.size() == 3 ? gap * gap : 1e-6);
    });
    for (const Polygon& face : found.faces) {
        notes.add("joined loose lines into an outline", face.outline.front());
    }
    return {std::move(found.faces), std::move(found.rest)};
}

} // namespace ochlos::import
