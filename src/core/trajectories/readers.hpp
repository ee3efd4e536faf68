// What the readers of the several formats share.
#pragma once

#include "ochlos/trajectories.hpp"

namespace ochlos {

/// A file's rows in any order and in its own unit, with what it says of itself.
struct RawTrajectories {
    struct Row {
        std::int64_t id = 0;
        double when = 0; ///< a frame number, or seconds if `timed`
        Vec2 at;
        int line = 0; ///< 0 outside a text
    };

    std::string format;
    std::vector<Row> rows = {};
    bool timed = false;
    TrajectoryScale stated = {};
    std::optional<double> seconds_a_row = {}; ///< where the format fixes that and not the frame rate
    std::optional<double> sampling = {}; ///< frames a second for rows that keep no beat, unless the user says
    Shape walkable = {};
    std::vector<std::string> notes = {};

    /// For a format that knows how many rows are to come. Throws InputError past the limit.
    void expect(std::size_t count, const std::string& file);
    /// Throws InputError past the limit, or for a place or a time that cannot be.
    void add(const Row& row, const std::string& file);
    /// A broken outline is noted and left out, since the tracks are of use without it.
    void set_walkable(const std::vector<std::string>& wkt);
};

RawTrajectories read_text_rows(const std::filesystem::path& path);
RawTrajectories read_sqlite_rows(const std::filesystem::path& path);
RawTrajectories read_hdf5_rows(const std::filesystem::path& path);

} // namespace ochlos
