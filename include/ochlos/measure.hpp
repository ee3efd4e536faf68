// Figures of a crowd, by one code for runs and for files. docs/measuring.md gives the definitions.
#pragma once

#include <memory>
#include <span>

#include "ochlos/trajectories.hpp"

namespace ochlos {

/// What to measure, in the coordinates of the positions.
struct SurveyPlan {
    std::vector<Measurement> gauges = {};
    Shape walkable = {}; ///< bounds the Voronoi cells and the maps; without it there are neither
    std::optional<FrameRange> map_frames = {};
    bool voronoi = true;
    bool encounters = true; ///< collisions and lane order
    bool maps = true;
    double cell = 0.5; ///< of the maps; it is doubled until they have at most `most_cells`
    std::size_t most_cells = 250'000;
    double contact = 0.3; ///< centres that come nearer than this collide
    std::size_t most_rows = std::size_t{1} << 20U; ///< of a series; past it, neighbouring rows are merged

    /// The scene's own measurements and walls.
    static SurveyPlan of(const World& world);
    /// Only what lines and classic densities need.
    [[nodiscard]] SurveyPlan bare() const;
};

struct Crossing {
    std::int64_t frame = 0;
    std::int64_t id = 0;
    bool rightward = false; ///< for someone who looks along the line from its first point
    bool first = false; ///< of this person
};

struct LineFigures {
    std::int64_t persons = 0; ///< whose first crossing is in the range
    std::int64_t rightward = 0; ///< every crossing counts in these two
    std::int64_t leftward = 0;
    double flow = 0;
    double specific_flow = 0; ///< for each metre of the line
    std::optional<double> flow_first_to_last = {}; ///< whatever the range
};

struct AreaFigures {
    double density = 0;
    std::optional<double> speed = {};
    std::optional<double> voronoi_density = {};
    std::optional<double> voronoi_speed = {};
    std::int64_t visitors = 0; ///< these two whatever the range
    std::optional<double> time_spent = {};
};

struct CrowdFigures {
    double present = 0;
    std::optional<double> speed = {};
    std::int64_t collisions = 0;
    std::optional<double> lane_order = {}; ///< absent if nobody meets anyone coming the other way
};

struct Survey {
    /// Sums over the frames of one row of a series.
    struct Tally {
        double people = 0;
        double timed_frames = 0; ///< in which someone has a speed
        double speeds = 0;
        double voronoi_densities = 0;
        double voronoi_speeds = 0;
        double collisions = 0;
        double lane_orders = 0;
        double in_counterflow = 0;
        Tally& operator+=(const Tally& other);
    };
    struct Line {
        std::string name;
        double length = 0;
        std::vector<Crossing> crossings = {}; ///< by rising frame
    };
    struct Area {
        std::string name;
        double size = 0; ///< m²
        std::vector<Tally> rows = {};
    };
    struct Trip {
        std::int64_t id = 0;
        FrameRange frames;
        double distance = 0;
        std::vector<std::int32_t> rows_in = {}; ///< by area
    };
    struct Map {
        enum class Kind : std::uint8_t { density, speed, footfall };
        struct Cell {
            double people = 0;
            double speeds = 0;
            double passes = 0;
        };

        Vec2 low;
        double cell = 1;
        std::size_t columns = 0;
        std::vector<Cell> cells = {}; ///< row by row from the south
        FrameRange frames = {};

        [[nodiscard]] Box box_of(std::size_t index) const;
    };

    double fps = 25;
    std::int64_t stride = 1;
    FrameRange frames = {};
    std::int64_t row_frames = 1; ///< row n of every series begins at frame `frames.first + n * row_frames`
    std::vector<Line> lines = {};
    std::vector<Area> areas = {};
    std::vector<Tally> crowd = {};
    std::vector<Trip> trips = {}; ///< in the order in which people appear
    Map map = {};
    Shape walkable = {};
    bool has_voronoi = false;
    bool emptied = false; ///< those in the last frame then left

    [[nodiscard]] double seconds(std::int64_t frame) const { return static_cast<double>(frame) / fps; }
    /// From the frame by which a fifth have crossed the first line to that of four fifths. Absent below ten people.
    [[nodiscard]] std::optional<FrameRange> steady_frames() const;
    /// Those if there are any, or else all.
    [[nodiscard]] FrameRange usual_frames() const { return steady_frames().value_or(frames); }

    [[nodiscard]] LineFigures figures(const Line& line, FrameRange range) const;
    [[nodiscard]] AreaFigures figures(const Area& area, FrameRange range) const;
    /// Without the visitors, so that it costs only as much as the range is long.
    [[nodiscard]] AreaFigures means(const Area& area, FrameRange range) const;
    [[nodiscard]] CrowdFigures crowd_figures(FrameRange range) const;
    /// Of those who have left, in rising order.
    [[nodiscard]] std::vector<double> travel_times() const;
    /// From the first frame until the last person has left.
    [[nodiscard]] std::optional<double> evacuation_time() const;
    /// Absent where nobody has been.
    [[nodiscard]] std::optional<double> map_value(Map::Kind kind, std::size_t index) const;
};

/// Measures frames as they come. A speed needs later frames, so the survey lags a few behind until `finish`.
class Meter {
public:
    struct Position {
        std::int64_t id = 0;
        Vec2 at;
    };

    /// `stride`: the frames from one of a person's rows to the next. Throws InputError for a gauge without extent.
    Meter(const SurveyPlan& plan, double fps, std::int64_t stride = 1);
    ~Meter();
    Meter(Meter&&) noexcept;
    Meter& operator=(Meter&&) noexcept;
    Meter(const Meter&) = delete;
    Meter& operator=(const Meter&) = delete;

    /// Frames must rise. Empty ones may be left out.
    void add(std::int64_t frame, std::span<const Position> positions);
    void add(std::int64_t frame, const Frame& crowd);
    void finish(bool emptied);
    [[nodiscard]] const Survey& survey() const;

private:
    class Work;
    std::unique_ptr<Work> work_;
};

/// Without a walkable area in the plan, that of the trajectories serves, or a rectangle round them and the gauges.
/// It ends early if `go_on` says no.
Survey measure(const Trajectories& trajectories, SurveyPlan plan, const std::function<bool()>& go_on = {});
/// Runs to the end, or until `go_on` says no.
Survey measure(Simulation& simulation, const SurveyPlan& plan, double fps, const std::function<bool()>& go_on = {});

} // namespace ochlos
