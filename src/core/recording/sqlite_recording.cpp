// A recording: JuPedSim's version 2 tables, and ours with the run behind them.
#include <map>

#include <fmt/format.h>

#include "ochlos/installation.hpp"
#include "ochlos/scene_file.hpp"
#include "recording/database.hpp"
#include "recording/log_row.hpp"
#include "recording/writers.hpp"
#include "scene/digest.hpp"
#include "scene/files.hpp"
#include "scene/wording.hpp"

namespace ochlos {
namespace {

// The file is renamed into place once it is complete, so it needs no journal.
constexpr const char* schema = R"(
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
BEGIN;
CREATE TABLE trajectory_data (frame INTEGER NOT NULL, id INTEGER NOT NULL, pos_x REAL NOT NULL, pos_y REAL NOT NULL,
                              ori_x REAL NOT NULL, ori_y REAL NOT NULL);
CREATE INDEX frame_id_idx ON trajectory_data(frame, id);
CREATE TABLE metadata (key TEXT NOT NULL PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE geometry (hash INTEGER NOT NULL, wkt TEXT NOT NULL);
CREATE UNIQUE INDEX geometry_hash ON geometry(hash);
CREATE TABLE frame_data (frame INTEGER NOT NULL, geometry_hash INTEGER NOT NULL);
CREATE TABLE ochlos_run (key TEXT NOT NULL PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE ochlos_log (step INTEGER NOT NULL, action TEXT NOT NULL, zone INTEGER, name TEXT NOT NULL, value REAL);
CREATE TABLE ochlos_people (id INTEGER NOT NULL PRIMARY KEY, injector INTEGER NOT NULL);
)";

class Tables {
public:
    Tables(const std::filesystem::path& path, double fps)
        : database_(create(path)), fps_(fps),
          add_row_(database_.prepare("INSERT INTO trajectory_data VALUES (?, ?, ?, ?, ?, ?)")),
          add_frame_(database_.prepare("INSERT INTO frame_data VALUES (?, ?)")),
          add_person_(database_.prepare("INSERT INTO ochlos_people VALUES (?, ?)"))
    {
    }

    void write(std::int64_t number, const Frame& frame)
    {
        add_frame_.run(number, geometry_key_);
        for (const Walker& walker : frame.walkers) {
            const std::int64_t id = walker.id;
            add_row_.run(number, id, walker.position.x, walker.position.y, double{walker.heading.x},
                         double{walker.heading.y});
            if (id > newest_id_) {
                add_person_.run(newest_id_ = id, std::int64_t{walker.injector});
            }
        }
    }

    void set_world(const World& world)
    {
        if (world_ && &world_->data() == &world.data()) {
            return;
        }
        world_ = world;
        const Shape walkable = Transform{world.origin()}.apply(world.walkable());
        box_.include(bounds(walkable).low);
        box_.include(bounds(walkable).high);
        const auto [entry, fresh] = geometry_keys_.try_emplace(to_wkt(walkable), std::ssize(geometry_keys_) + 1);
        geometry_key_ = entry->second;
        if (fresh) {
            database_.prepare("INSERT INTO geometry VALUES (?, ?)").run(geometry_key_, entry->first);
        }
    }

    void finish(const Simulation& simulation)
    {
        set_world(simulation.world());
        Statement metadata = database_.prepare("INSERT INTO metadata VALUES (?, ?)");
        for (const auto& [key, value] : std::map<std::string, double>{{"version", 2},
                                                                      {"fps", fps_},
                                                                      {"xmin", box_.low.x},
                                                                      {"xmax", box_.high.x},
                                                                      {"ymin", box_.low.y},
                                                                      {"ymax", box_.high.y}}) {
            metadata.run(key, fmt::format("{}", value));
        }
        Statement run = database_.prepare("INSERT INTO ochlos_run VALUES (?, ?)");
        run.run("format_version", std::to_string(recording_format_version));
        run.run("program_version", version());
        run.run("scene", to_json(simulation.run().scene));
        run.run("simulated_time", fmt::format("{}", simulation.time()));
        run.run("state_hash", hexadecimal(simulation.state_hash()));
        write_log(simulation.run().log);
        database_.execute("COMMIT");
    }

private:
    static Database create(const std::filesystem::path& path)
    {
        Database database(path, Database::Access::write);
        database.execute(schema);
        return database;
    }

    void write_log(const std::vector<Change>& log)
    {
        Statement add = database_.prepare("INSERT INTO ochlos_log VALUES (?, ?, ?, ?, ?)");
        for (const Change& change : log) {
            const LogRow row = to_row(change);
            add.run(row.step, row.action, row.zone, row.name, row.value);
        }
    }

    Database database_;
    double fps_;
    Statement add_row_;
    Statement add_frame_;
    Statement add_person_;
    std::int64_t newest_id_ = 0;
    std::optional<World> world_;
    std::map<std::string, std::int64_t> geometry_keys_; // by WKT
    std::int64_t geometry_key_ = 1;
    Box box_;
};

class RecordingWriter final : public TrajectoryWriter {
public:
    RecordingWriter(const std::filesystem::path& path, double fps) : file_(path)
    {
        guarded([&] { tables_ = std::make_unique<Tables>(file_.temporary(), fps); });
    }

    void write(std::int64_t number, const Frame& frame) override
    {
        guarded([&] { tables_->write(number, frame); });
    }

    void set_world(const World& world) override
    {
        guarded([&] { tables_->set_world(world); });
    }

    void finish(const Simulation& simulation) override
    {
        guarded([&] { tables_->finish(simulation); });
        tables_.reset();
        file_.commit();
    }

private:
    template <class Work> void guarded(Work work)
    {
        try {
            work();
        } catch (const DatabaseError& error) {
            file_.fail(error.what());
        }
    }

    PendingFile file_;
    std::unique_ptr<Tables> tables_;
};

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

std::unique_ptr<TrajectoryWriter> open_recording(const std::filesystem::path& path, double fps)
{
    return std::make_unique<RecordingWriter>(path, fps);
}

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
