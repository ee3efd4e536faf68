#include "import/pieces.hpp"

#include "geometry/overlay.hpp"
#include "geometry/region.hpp"
#include "import/tidying.hpp"

namespace ochlos::import {
namespace {

class Cutter {
public:
    Cutter(Role role, const Plan& plan, const PlanOptions& options, Notes& notes)
        : role_(role), plan_(plan), options_(options), notes_(notes)
    {
    }

    void take(const Feature& feature)
    {
        if (feature.in_block && !solid()) {
            notes_.add("skipped a part of a block, since only those of obstacles are expanded", feature.box().centre());
            return;
        }
        if (!feature.area.empty()) {
            add(mended(feature.area, notes_), feature);
        }
        std::ranges::for_each(feature.lines, [&](const Line& line) { take(line, feature); });
        for (const Vec2 point : feature.fields.contains("text") ? Line{} : feature.points) {
            visited() ? add({{Polygon{circle(point, feature.number({"radius"}).value_or(1))}}}, feature)
                      : notes_.add("skipped a point", point);
        }
    }

    std::vector<Piece> finish()
    {
        Joined found = joined(open_, options_.gap, notes_);
        std::erase_if(found.areas, [&](const Polygon& face) { return outlines_a_room(face, unnamed()); });
        for (const Polygon& whole : united(std::array{Shape{found.areas}}).parts) {
            add({{whole}}, owner_of(whole.outline));
        }
        std::ranges::for_each(found.rest, [&](const Line& line) { take_leftover(line, found.areas.empty()); });
        return std::move(pieces_);
    }

private:
    static const Feature& unnamed()
    {
        static const Feature none;
        return none;
    }
    [[nodiscard]] bool solid() const { return role_ == Role::buildings || role_ == Role::walls; }
    [[nodiscard]] bool visited() const { return role_ >= Role::sources && role_ <= Role::waypoints; }

    [[nodiscard]] const Feature& owner_of(const Line& line) const
    {
        for (const Vec2 p : line) {
            if (const auto found = owners_.find({p.x, p.y}); found != owners_.end()) {
                return *found->second;
            }
        }
        return unnamed();
    }

    void add(Shape area, const Feature& feature)
    {
        if (!area.empty()) {
            pieces_.push_back({std::move(area), &feature});
        }
    }

    /// Among walls, what is too thick to be one is a room with a wall round it.
    bool outlines_a_room(const Polygon& face, const Feature& feature)
    {
        constexpr double thickest_wall = 2;
        if (role_ != Role::walls || offset({{face}}, -thickest_wall / 2).empty()) {
            return false;
        }
        add(difference(offset({{face}}, options_.wall / 2, Corners::sharp),
                       offset({{face}}, -options_.wall / 2, Corners::sharp)),
            feature);
        return true;
    }

    void take(const Line& line, const Feature& feature)
    {
        if (length_of(line) < 1e-3) {
            notes_.add("skipped a line without length", line.front());
        } else if (is_closed(line)) {
            Shape shape = mended({{Polygon{line}}}, notes_);
            std::erase_if(shape.parts, [&](const Polygon& part) { return outlines_a_room(part, feature); });
            add(std::move(shape), feature);
        } else {
            open_.push_back(line);
            owners_.try_emplace({line.front().x, line.front().y}, &feature);
        }
    }

    [[nodiscard]] bool is_meant_as_area(const Line& open) const
    {
        if (solid()) { // JuPedSim has no walls that are lines
            return plan_.follows_jupedsim && length(open.front() - open.back()) < length_of(open) / 2;
        }
        return visited() || (pieces_.empty() && open_.size() == 1);
    }

    void take_leftover(const Line& line, bool none_joined)
    {
        const double size = length_of(line);
        if (size <= options_.gap && !none_joined && !owners_.contains({line.front().x, line.front().y})) {
            return; // an overshoot at a corner
        }
        if (line.size() > 3 && is_meant_as_area(line)) {
            notes_.add("closed an open outline", line.front());
            add(mended({{Polygon{line}}}, notes_), owner_of(line));
        } else if (size > 0.01 && !plan_.follows_jupedsim && (solid() || visited())) {
            if (role_ == Role::buildings) {
                notes_.add("made a thin wall of a line that encloses nothing", line.front());
            }
            add(band(line, solid() ? options_.wall : 1), owner_of(line));
        } else if (size > 0.01) {
            notes_.add("skipped a line that encloses nothing", line.front());
        }
    }

    Role role_;
    const Plan& plan_;
    const PlanOptions& options_;
    Notes& notes_;
    std::vector<Piece> pieces_;
    std::vector<Line> open_;
    std::map<std::pair<double, double>, const Feature*> owners_; // of open lines, by their first points
};

} // namespace

std::vector<Piece> pieces_of(const PlanLayer& layer, const Plan& plan, const PlanOptions& options, Notes& notes)
{
    Cutter cutter(layer.role, plan, options, notes);
    std::ranges::for_each(layer.features, [&](const Feature& feature) { cutter.take(feature); });
    return cutter.finish();
}

void Labels::add(const PlanLayer& layer)
{
    for (const Feature& feature : layer.features) {
        if (const std::string text = feature.field({"text"}); !text.empty() && feature.points.size() == 1) {
            by_x_.emplace(feature.points[0].x, std::pair(feature.points[0], text));
        }
    }
}

std::vector<std::string> Labels::within(const Shape& area) const
{
    const Box box = bounds(area);
    std::optional<Region> region;
    std::vector<std::string> texts;
    for (auto label = by_x_.lower_bound(box.low.x); label != by_x_.end() && label->first <= box.high.x; ++label) {
        if (const auto& [at, text] = label->second;
            box.contains(at) && (region ? *region : region.emplace(area)).contains(at)) {
            texts.push_back(text);
        }
    }
    return texts;
}

} // namespace ochlos::import
