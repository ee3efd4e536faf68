// From a survey's sums to its figures.
#include "ochlos/measure.hpp"

namespace ochlos {
namespace {

struct Total {
    Survey::Tally sum;
    double frames = 0; ///< that could have held rows
};

/// Rows that the range only touches count whole.
Total total(const Survey& survey, const std::vector<Survey::Tally>& rows, FrameRange range)
{
    const auto row_of = [&](std::int64_t frame) {
        const double row = static_cast<double>(frame - survey.frames.first) / static_cast<double>(survey.row_frames);
        return static_cast<std::int64_t>(std::floor(row));
    };
    const std::int64_t first = row_of(range.first + survey.stride - 1);
    const std::int64_t last = row_of(range.last);
    Total result;
    for (std::int64_t row = std::max<std::int64_t>(first, 0); row <= std::min(last, std::ssize(rows) - 1); ++row) {
        result.sum += rows[static_cast<std::size_t>(row)];
    }
    const std::int64_t end = survey.frames.first + (last + 1) * survey.row_frames;
    const std::int64_t unreached = std::max<std::int64_t>(end - std::max(range.last, survey.frames.last) - 1, 0);
    const std::int64_t frames = (last - first + 1) * survey.row_frames - unreached + survey.stride - 1;
    result.frames = static_cast<double>(std::max<std::int64_t>(frames / survey.stride, 1));
    return result;
}

std::optional<double> mean(double sum, double count) { return count > 0 ? std::optional(sum / count) : std::nullopt; }

std::vector<std::int64_t> first_crossings(const Survey::Line& line)
{
    std::vector<std::int64_t> frames;
    for (const Crossing& crossing : line.crossings) {
        if (crossing.first) {
            frames.push_back(crossing.frame);
        }
    }
    return frames;
}

} // namespace

SurveyPlan SurveyPlan::of(const World& world)
{
    const Transform back{world.origin()};
    SurveyPlan plan{world.layout().measurements, back.apply(world.walkable())};
    for (Measurement& gauge : plan.gauges) {
        gauge.area = back.apply(gauge.area);
        std::ranges::for_each(gauge.line, [&](Vec2& point) { point += world.origin(); });
    }
    return plan;
}

SurveyPlan SurveyPlan::bare() const
{
    SurveyPlan plan = *this;
    plan.voronoi = plan.encounters = plan.maps = false;
    return plan;
}

Survey::Tally& Survey::Tally::operator+=(const Tally& other)
{
    for (const auto member :
         {&Tally::people, &Tally::timed_frames, &Tally::speeds, &Tally::voronoi_densities, &Tally::voronoi_speeds,
          &Tally::collisions, &Tally::lane_orders, &Tally::in_counterflow}) {
        this->*member += other.*member;
    }
    return *this;
}

Box Survey::Map::box_of(std::size_t index) const
{
    const std::size_t row = index / columns;
    const Vec2 corner = low + Vec2{static_cast<double>(index % columns), static_cast<double>(row)} * cell;
    return {corner, corner + Vec2{cell, cell}};
}

std::optional<FrameRange> Survey::steady_frames() const
{
    const std::vector<std::int64_t> at = lines.empty() ? std::vector<std::int64_t>{} : first_crossings(lines.front());
    if (at.size() < 10 || at[at.size() / 5] == at[at.size() * 4 / 5]) {
        return std::nullopt;
    }
    return FrameRange{at[at.size() / 5], at[at.size() * 4 / 5]};
}

LineFigures Survey::figures(const Line& line, FrameRange range) const
{
    LineFigures result;
    for (const Crossing& crossing : line.crossings) {
        if (range.contains(crossing.frame)) {
            result.persons += crossing.first ? 1 : 0;
            ++(crossing.rightward ? result.rightward : result.leftward);
        }
    }
    result.flow = mean(static_cast<double>(result.persons), seconds(range.count())).value_or(0);
    result.specific_flow = result.flow / line.length;
    if (const std::vector<std::int64_t> at = first_crossings(line); !at.empty()) {
        result.flow_first_to_last = mean(static_cast<double>(at.size() - 1), seconds(at.back() - at.front()));
    }
    return result;
}

AreaFigures Survey::means(const Area& area, FrameRange range) const
{
    const auto [sum, count] = total(*this, area.rows, range);
    return {sum.people / count / area.size, mean(sum.speeds, sum.timed_frames),
            mean(sum.voronoi_densities, has_voronoi ? count : 0),
            mean(sum.voronoi_speeds, has_voronoi ? total(*this, crowd, range).sum.timed_frames : 0)};
}

AreaFigures Survey::figures(const Area& area, FrameRange range) const
{
    AreaFigures result = means(area, range);
    std::int64_t rows = 0;
    for (const Trip& trip : trips) {
        const std::int32_t inside = trip.rows_in.at(static_cast<std::size_t>(&area - areas.data()));
        result.visitors += inside > 0 ? 1 : 0;
        rows += inside;
    }
    result.time_spent = mean(seconds(rows * stride), static_cast<double>(result.visitors));
    return result;
}

CrowdFigures Survey::crowd_figures(FrameRange range) const
{
    const auto [sum, count] = total(*this, crowd, range);
    return {sum.people / count, mean(sum.speeds, sum.timed_frames), std::llround(sum.collisions),
            mean(sum.lane_orders, sum.in_counterflow)};
}

std::vector<double> Survey::travel_times() const
{
    std::vector<double> times;
    for (const Trip& trip : trips) {
        if (emptied || trip.frames.last + stride <= frames.last) {
            times.push_back(seconds(trip.frames.count() - 1));
        }
    }
    std::ranges::sort(times);
    return times;
}

std::optional<double> Survey::evacuation_time() const
{
    if (!emptied || trips.empty()) {
        return std::nullopt;
    }
    const auto last = std::ranges::max_element(trips, {}, [](const Trip& trip) { return trip.frames.last; });
    return seconds(last->frames.last - trips.front().frames.first);
}

std::optional<double> Survey::map_value(Map::Kind kind, std::size_t index) const
{
    const Map::Cell& cell = map.cells.at(index);
    if (kind == Map::Kind::footfall) {
        return cell.passes > 0 ? std::optional(cell.passes) : std::nullopt;
    }
    const double rows = std::ceil(static_cast<double>(map.frames.count()) / static_cast<double>(stride));
    return kind == Map::Kind::speed ? mean(cell.speeds, cell.people)
                                    : mean(cell.people, cell.people > 0 ? rows * map.cell * map.cell : 0);
}

} // namespace ochlos
