#include <deque>
#include <unordered_map>

#include <fmt/format.h>

#include "geometry/overlay.hpp"
#include "measure/neighbours.hpp"
#include "ochlos/measure.hpp"
#include "scene/wording.hpp"

namespace ochlos {
namespace {

/// The side on which a step ends, if it meets the line and does not end on it.
std::optional<bool> crosses_rightward(std::span<const Vec2> line, const Segment& step)
{
    constexpr double on_line = 1e-9;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const Segment part{line[i - 1], line[i]};
        const double from = cross(part.b - part.a, step.a - part.a);
        const double to = cross(part.b - part.a, step.b - part.a);
        if (std::abs(to) > on_line && (from * to < 0 || std::abs(from) <= on_line)) {
            if (const double along = part.foot(step.at(from / (from - to)));
                along >= -on_line && along <= 1 + on_line) {
                return to < 0;
            }
        }
    }
    return std::nullopt;
}

void add_speeds(Survey::Tally& row, double sum, double people)
{
    row.timed_frames += people > 0 ? 1 : 0;
    row.speeds += people > 0 ? sum / people : 0;
}

Survey::Map blank_map(const SurveyPlan& plan)
{
    const Box box = bounds(plan.walkable);
    for (double cell = plan.cell;; cell *= 2) {
        const Vec2 low{std::floor(box.low.x / cell) * cell, std::floor(box.low.y / cell) * cell};
        const Vec2 count{std::ceil((box.high.x - low.x) / cell), std::ceil((box.high.y - low.y) / cell)};
        if (count.x * count.y <= static_cast<double>(std::max<std::size_t>(plan.most_cells, 4))) {
            return {low, cell, static_cast<std::size_t>(count.x),
                    std::vector<Survey::Map::Cell>(static_cast<std::size_t>(count.x * count.y))};
        }
    }
}

} // namespace

class Meter::Work {
public:
    Work(const SurveyPlan& plan, double fps, std::int64_t stride)
        : survey{.fps = fps, .stride = stride, .row_frames = stride, .walkable = plan.walkable}, plan_(plan),
          window_(survey.seconds(stride) < 1.0 / 3 ? 5 : 1), collisions_(plan.contact)
    {
        if (!(fps > 0 && stride > 0 && plan.cell > 0)) {
            throw InputError("the frame rate, the stride and the cell of a survey must be above 0");
        }
        survey.has_voronoi = plan.voronoi && !plan.walkable.empty();
        std::ranges::for_each(plan_.gauges, [&](const Measurement& gauge) { set_up(gauge); });
        if (plan.maps && !plan.walkable.empty()) {
            survey.map = blank_map(plan);
        }
    }

    void add(std::int64_t frame, std::span<const Position> positions)
    {
        if (latest_ && frame <= *latest_) {
            throw std::invalid_argument("frames must be measured in rising order");
        }
        latest_ = frame;
        Pending& pending = pending_.emplace_back(Pending{frame, {}});
        pending.people.reserve(positions.size());
        for (const Position& position : positions) {
            Person& person = people_[position.id];
            person.id = position.id;
            person.recent.push_back({frame, position.at});
            pending.people.push_back(&person);
        }
        settle_until(frame - static_cast<std::int64_t>(window_) * survey.stride);
    }

    void settle_until(std::int64_t frame)
    {
        for (; !pending_.empty() && pending_.front().frame <= frame; pending_.pop_front()) {
            settle(pending_.front());
        }
    }

    Survey survey;

private:
    static constexpr std::size_t nowhere = ~std::size_t{0};
    struct Person {
        std::int64_t id = 0;
        std::size_t trip = nowhere;
        std::vector<Sample> recent; ///< up to a window of settled rows, then those that are pending
        std::size_t settled = 0; ///< of these
        Vec2 last;
        Vec2 course;
        std::vector<bool> crossed;
        std::array<std::size_t, 4> cells{nowhere, nowhere, nowhere, nowhere}; ///< the last on the map
    };
    struct Pending {
        std::int64_t frame;
        std::vector<Person*> people;
    };
    struct Patch {
        std::vector<Segment> edges;
        Box box;
        std::optional<VoronoiGauge> voronoi;
    };

    void set_up(const Measurement& gauge)
    {
        const auto name = [&](std::string_view kind, std::size_t earlier) {
            return gauge.name.empty() ? fmt::format("{} {}", kind, earlier + 1) : gauge.name;
        };
        if (!gauge.line.empty()) {
            Survey::Line& line = survey.lines.emplace_back(Survey::Line{name("line", lines_.size())});
            for (std::size_t i = 1; i < gauge.line.size(); ++i) {
                line.length += length(gauge.line[i] - gauge.line[i - 1]);
            }
            if (!(line.length > 0)) {
                throw InputError(in_quotes(line.name) + " has no length; give it two different points");
            }
            lines_.emplace_back(gauge.line);
        }
        if (!gauge.area.empty()) {
            const Shape shape = repaired(gauge.area);
            survey.areas.push_back({name("area", patches_.size()), area(shape)});
            if (shape.empty()) {
                throw InputError(in_quotes(survey.areas.back().name) + " encloses no area; its points lie on one line");
            }
            patches_.push_back(
                {edges(shape), bounds(shape),
                 survey.has_voronoi ? std::optional(VoronoiGauge(shape, plan_.walkable)) : std::nullopt});
        }
    }

    /// The row of every series that holds a frame.
    std::size_t row_for(std::int64_t frame)
    {
        const auto each_series = [&](auto change) {
            change(survey.crowd);
            std::ranges::for_each(survey.areas, [&](Survey::Area& area) { change(area.rows); });
        };
        survey.frames = {survey.crowd.empty() ? frame : survey.frames.first, frame};
        const auto row = [&] { return static_cast<std::size_t>((frame - survey.frames.first) / survey.row_frames); };
        for (; row() >= std::max<std::size_t>(plan_.most_rows, 2); survey.row_frames *= 2) {
            each_series([](std::vector<Survey::Tally>& rows) {
                std::vector<Survey::Tally> merged((rows.size() + 1) / 2);
                for (std::size_t i = 0; i < rows.size(); ++i) {
                    merged[i / 2] += rows[i];
                }
                rows = std::move(merged);
            });
        }
        each_series([&](std::vector<Survey::Tally>& rows) { rows.resize(row() + 1); });
        return row();
    }

    /// The velocity is taken from a window before to a window after; near an end of the track, on the other side only.
    Sighting sight(Person& person) const
    {
        const std::size_t now = person.settled++;
        const bool before = now >= window_;
        const bool after = now + window_ < person.recent.size();
        const Sample& from = person.recent[before ? now - window_ : after ? now : 0];
        const Sample& to = person.recent[after ? now + window_ : before ? now : person.recent.size() - 1];
        const bool timed = to.frame > from.frame;
        const Vec2 velocity = timed ? (to.at - from.at) / survey.seconds(to.frame - from.frame) : Vec2{};
        person.course += (velocity - person.course) * (now == 0 ? 1 : std::min(survey.seconds(survey.stride), 1.0));
        const Sighting result{person.id, person.recent[now].at, velocity, person.course, timed};
        if (person.settled == person.recent.size()) { // the track has ended, or breaks off
            person.recent = std::vector<Sample>();
            person.settled = 0;
        } else if (before) {
            person.recent.erase(person.recent.begin());
            --person.settled;
        }
        return result;
    }

    void follow(Person& person, std::int64_t frame, Vec2 at)
    {
        if (person.trip == nowhere) {
            person.trip = survey.trips.size();
            person.last = at;
            person.crossed.resize(lines_.size());
            survey.trips.push_back({person.id, {frame, frame}, 0, std::vector<std::int32_t>(patches_.size())});
        }
        Survey::Trip& trip = survey.trips[person.trip];
        trip.frames.last = frame;
        trip.distance += length(at - person.last);
        for (std::size_t i = 0; i < lines_.size(); ++i) {
            if (const std::optional<bool> rightward = crosses_rightward(lines_[i], {person.last, at})) {
                survey.lines[i].crossings.push_back({frame, person.id, *rightward, !person.crossed[i]});
                person.crossed[i] = true;
            }
        }
    }

    void mark_map(Person& person, const Sighting& seen)
    {
        Survey::Map& map = survey.map;
        const auto cell_at = [&](Vec2 p) {
            const Vec2 place = (p - map.low) / map.cell;
            const auto columns = static_cast<double>(map.columns);
            const double index = std::floor(place.y) * columns + std::floor(place.x);
            return place.x >= 0 && place.x < columns && index >= 0 && index < static_cast<double>(map.cells.size())
                       ? static_cast<std::size_t>(index)
                       : nowhere;
        };
        const int steps = 1 + static_cast<int>(std::min(4 * length(seen.at - person.last) / map.cell, 1000.0));
        for (int step = 1; step <= steps; ++step) {
            // Swaying between neighbouring cells is no further pass.
            const std::size_t cell = cell_at(Segment{person.last, seen.at}.at(static_cast<double>(step) / steps));
            if (cell != nowhere && std::ranges::count(person.cells, cell) == 0) {
                std::shift_right(person.cells.begin(), person.cells.end(), 1);
                person.cells[0] = cell;
                map.cells[cell].passes += 1;
            }
        }
        if (const std::size_t cell = cell_at(seen.at); cell != nowhere) {
            map.cells[cell].people += 1;
            map.cells[cell].speeds += length(seen.velocity);
        }
    }

    /// `within` says who counts.
    template <class Within> void tally(Survey::Tally& row, Within within) const
    {
        double timed = 0;
        double speeds = 0;
        for (std::size_t i = 0; i < seen_.size(); ++i) {
            if (within(i)) {
                row.people += 1;
                timed += seen_[i].timed ? 1 : 0;
                speeds += length(seen_[i].velocity);
            }
        }
        add_speeds(row, speeds, timed);
    }

    void settle(const Pending& pending)
    {
        const std::size_t row = row_for(pending.frame);
        const bool mapped =
            !survey.map.cells.empty() && plan_.map_frames.value_or(survey.frames).contains(pending.frame);
        survey.map.frames = plan_.map_frames.value_or(survey.frames);
        seen_.clear();
        for (Person* person : pending.people) {
            const Sighting& seen = seen_.emplace_back(sight(*person));
            follow(*person, pending.frame, seen.at);
            if (mapped) {
                mark_map(*person, seen);
            }
            person->last = seen.at;
        }
        tally(survey.crowd[row], [](std::size_t) { return true; });
        for (std::size_t index = 0; index < patches_.size(); ++index) {
            tally(survey.areas[index].rows[row], [&, &patch = patches_[index]](std::size_t i) {
                const bool inside = patch.box.contains(seen_[i].at) && encloses(patch.edges, seen_[i].at);
                survey.trips[pending.people[i]->trip].rows_in[index] += inside ? 1 : 0;
                return inside;
            });
        }
        if (plan_.encounters || (survey.has_voronoi && !patches_.empty())) {
            measure_neighbours(pending.frame, row);
        }
    }

    void measure_neighbours(std::int64_t frame, std::size_t row)
    {
        sort_from_west(seen_);
        for (std::size_t index = 0; survey.has_voronoi && index < patches_.size(); ++index) {
            const auto [density, speed] = patches_[index].voronoi->read(seen_);
            survey.areas[index].rows[row].voronoi_densities += density;
            survey.areas[index].rows[row].voronoi_speeds += speed;
        }
        if (!plan_.encounters) {
            return;
        }
        survey.crowd[row].collisions += collisions_.count(seen_);
        if (survey.seconds(frame) >= next_look_at_lanes_) { // they change slowly, and are dear to find
            next_look_at_lanes_ = survey.seconds(frame) + 0.49;
            const auto [sum, people] = lane_order(seen_);
            survey.crowd[row].lane_orders += sum;
            survey.crowd[row].in_counterflow += people;
        }
    }

    SurveyPlan plan_;
    std::size_t window_; // rows
    std::vector<std::span<const Vec2>> lines_;
    std::vector<Patch> patches_;
    std::unordered_map<std::int64_t, Person> people_;
    std::deque<Pending> pending_;
    std::optional<std::int64_t> latest_;
    std::vector<Sighting> seen_;
    Collisions collisions_;
    double next_look_at_lanes_ = -Box::far;
};

Meter::Meter(const SurveyPlan& plan, double fps, std::int64_t stride) : work_(std::make_unique<Work>(plan, fps, stride))
{
}
Meter::~Meter() = default;
Meter::Meter(Meter&&) noexcept = default;
Meter& Meter::operator=(Meter&&) noexcept = default;

void Meter::add(std::int64_t frame, std::span<const Position> positions) { work_->add(frame, positions); }

void Meter::add(std::int64_t frame, const Frame& crowd)
{
    std::vector<Position> positions(crowd.walkers.size());
    std::ranges::transform(crowd.walkers, positions.begin(), [](const Walker& walker) {
        return Position{walker.id, walker.position};
    });
    add(frame, positions);
}

void Meter::finish(bool emptied)
{
    work_->settle_until(std::numeric_limits<std::int64_t>::max());
    work_->survey.emptied = emptied;
}

const Survey& Meter::survey() const { return work_->survey; }

} // namespace ochlos
