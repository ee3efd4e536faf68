// Reads the run behind a recording.
#include <map>

#include <fmt/format.h>

#include "ochlos/scene_file.hpp"
#include "recording/database.hpp"
#include "recording/log_row.hpp"
#include "recording/writers.hpp"
#include "scene/wording.hpp"

namespace ochlos {
namespace {

std::vector<Change> read_log(Database& database, const std::string& file)
{
    std::vector<Change> log;
    Statement rows = database.prepare("SELECT step, action, zone, name, value FROM ochlos_log ORDER BY rowid");
    while (rows.next_row()) {
        const auto zone = rows.is_null(2) ? std::nullopt : std::optional(rows.integer(2));
        const auto value = rows.is_null(4) ? std::nullopt : std::optional(rows.real(4));
        try {
            log.push_back(to_change({rows.integer(0), rows.text(1), zone, rows.text(3), value}, file));
        } catch (const std::invalid_argument& error) {
            throw DatabaseError(error.what());
        }
    }
    return log;
}

} // namespace

Provenance read_recording(const std::filesystem::path& path)
{
    try {
        Database database(path, Database::Access::read);
        std::map<std::string, std::string> values;
        for (Statement rows = database.prepare("SELECT key, value FROM ochlos_run"); rows.next_row();) {
            values[rows.text(0)] = rows.text(1);
        }
        if (values["format_version"] != std::to_string(recording_format_version)) {
            throw InputError(
                fmt::format("the recording's format version is {}; this Ochlos reads version {}, so the file "
                            "needs a newer one",
                            in_quotes(values["format_version"]), recording_format_version),
                path.string());
        }
        Provenance result{{parse_scene(values["scene"], path.string()), read_log(database, path.string())},
                          values["program_version"],
                          0,
                          values["state_hash"]};
        result.run.release = release_of(result.version);
        Statement time = database.prepare("SELECT CAST(value AS REAL) FROM ochlos_run WHERE key = 'simulated_time'");
        if (time.next_row()) {
            result.time = time.real(0);
            result.run.scene.duration = std::min(result.run.scene.duration, result.time);
        }
        Statement fps = database.prepare("SELECT CAST(value AS REAL) FROM metadata WHERE key = 'fps'");
        result.fps = fps.next_row() ? fps.real(0) : result.fps;
        return result;
    } catch (const DatabaseError& error) {
        throw InputError(fmt::format("this is not a recording made by Ochlos, or it is damaged: {}", error.what()),
                         path.string());
    }
}

} // namespace ochlos
