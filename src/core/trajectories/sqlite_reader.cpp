// JuPedSim's layouts 1 to 3, and so our own recordings.
#include <fmt/format.h>

#include "recording/database.hpp"
#include "trajectories/readers.hpp"

namespace ochlos {

RawTrajectories read_sqlite_rows(const std::filesystem::path& path)
{
    const std::string file = path.string();
    RawTrajectories raw{.format = "JuPedSim SQLite", .stated = {.unit = 1}};
    try {
        Database database(path, Database::Access::read);
        if (!database.has_table("trajectory_data")) {
            throw DatabaseError("it has no table trajectory_data");
        }
        if (database.has_table("metadata")) {
            Statement fps = database.prepare("SELECT CAST(value AS REAL) FROM metadata WHERE key = 'fps'");
            raw.stated.fps = fps.next_row() ? std::optional(fps.real(0)) : std::nullopt;
        }
        Statement count = database.prepare("SELECT count(*) FROM trajectory_data");
        raw.expect(count.next_row() ? static_cast<std::size_t>(count.integer(0)) : 0, file);
        Statement rows = database.prepare(
            "SELECT id, frame, pos_x, pos_y, typeof(id) = 'integer' AND typeof(frame) IN ('integer', 'real') AND "
            "typeof(pos_x) IN ('integer', 'real') AND typeof(pos_y) IN ('integer', 'real') FROM trajectory_data");
        while (rows.next_row()) {
            if (rows.integer(4) == 0) {
                throw DatabaseError(fmt::format("row {} of trajectory_data lacks a number", raw.rows.size() + 1));
            }
            raw.add({rows.integer(0), rows.real(1), {rows.real(2), rows.real(3)}}, file);
        }
        if (database.has_table("geometry")) {
            std::vector<std::string> outlines;
            for (Statement shapes = database.prepare("SELECT wkt FROM geometry"); shapes.next_row();) {
                outlines.push_back(shapes.text(0));
            }
            raw.set_walkable(outlines);
        }
    } catch (const DatabaseError& error) {
        throw InputError(
            fmt::format("this is not a trajectory file of JuPedSim or Ochlos, or it is damaged: {}", error.what()),
            file);
    }
    return raw;
}

} // namespace ochlos
