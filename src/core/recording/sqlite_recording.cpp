// A recording: JuPedSim's version 2 tables, and ours with the run behind them.
#include <charconv>
#include <map>

#include <fmt/format.h>

#include "geometry/overlay.hpp"
#include "ochlos/installation.hpp"
#include "ochlos/scene_file.hpp"
#include "recording/database.hpp"
#include "recording/writers.hpp"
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
        run.run("state_hash", fmt::format("{:016x}", simulation.state_hash()));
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
            const std::optional<std::int64_t> zone = zone_of(change.action);
            if (const auto* set = std::get_if<SetParameter>(&change.action)) {
                add.run(change.step, "set_parameter", zone, set->key, set->value);
            } else if (const auto* view = std::get_if<SetView>(&change.action)) {
                const std::string region = view->region ? to_wkt(rectangle(view->region->low, view->region->high)) : "";
                add.run(change.step, "set_view", zone, region, std::nullopt);
            } else if (const auto* strategy = std::get_if<SetStrategy>(&change.action)) {
                add.run(change.step, "set_strategy", zone, std::to_string(strategy->person), strategy->strategy);
            } else if (const auto* steer = std::get_if<Steer>(&change.action)) {
                const std::string to = steer->to ? fmt::format(" {} {}", steer->to->x, steer->to->y) : "";
                add.run(change.step, "steer", zone, std::to_string(steer->person) + to, std::nullopt);
            } else if (const auto* edit = std::get_if<SetScene>(&change.action)) {
                add.run(change.step, "set_scene", zone, edit->note + "\n" + to_json(*edit->scene), std::nullopt);
            } else {
                add.run(change.step, "set_preset", zone, std::get<SetPreset>(change.action).preset, std::nullopt);
            }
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

SetView read_view(const std::string& region)
{
    try {
        return {region.empty() ? std::nullopt : std::optional(bounds(parse_wkt(region)))};
    } catch (const std::invalid_argument&) {
        throw DatabaseError("its log has the unreadable view " + in_quotes(region));
    }
}

/// A person's id, and perhaps the two coordinates of a place.
Steer read_person(const std::string& text)
{
    std::string_view rest = text;
    const auto take = [&](auto& number) {
        rest.remove_prefix(rest.starts_with(' ') ? 1 : 0);
        const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), number);
        rest.remove_prefix(static_cast<std::size_t>(end - rest.data()));
        return error == std::errc{};
    };
    Steer result;
    const bool readable =
        take(result.person) && (rest.empty() || (take(result.to.emplace().x) && take(result.to->y) && rest.empty()));
    if (!readable) {
        throw DatabaseError("its log has the unreadable person " + in_quotes(text));
    }
    return result;
}

/// A line with the note, then the scene.
SetScene read_edit(const std::string& text, const std::string& file)
{
    const std::size_t end_of_note = std::min(text.find('\n'), text.size());
    return {std::make_shared<const Scene>(parse_scene(std::string_view(text).substr(end_of_note), file)),
            text.substr(0, end_of_note)};
}

std::vector<Change> read_log(Database& database, const std::string& file)
{
    std::vector<Change> log;
    Statement rows = database.prepare("SELECT step, action, zone, name, value FROM ochlos_log ORDER BY rowid");
    while (rows.next_row()) {
        const auto zone = rows.is_null(2) ? std::nullopt : std::optional(static_cast<std::size_t>(rows.integer(2)));
        const auto value = rows.is_null(4) ? std::nullopt : std::optional(rows.real(4));
        if (rows.text(1) == "set_parameter") {
            log.push_back({rows.integer(0), SetParameter{rows.text(3), value, zone}});
        } else if (rows.text(1) == "set_preset") {
            log.push_back({rows.integer(0), SetPreset{rows.text(3), zone}});
        } else if (rows.text(1) == "set_view") {
            log.push_back({rows.integer(0), read_view(rows.text(3))});
        } else if (rows.text(1) == "set_strategy") {
            log.push_back({rows.integer(0), SetStrategy{read_person(rows.text(3)).person, value}});
        } else if (rows.text(1) == "steer") {
            log.push_back({rows.integer(0), read_person(rows.text(3))});
        } else if (rows.text(1) == "set_scene") {
            log.push_back({rows.integer(0), read_edit(rows.text(3), file)});
        } else {
            throw DatabaseError("its log has the unknown action " + in_quotes(rows.text(1)));
        }
    }
    return log;
}

} // namespace

std::unique_ptr<TrajectoryWriter> open_recording(const std::filesystem::path& path, double fps)
{
    return std::make_unique<RecordingWriter>(path, fps);
}

Run read_recorded_run(const std::filesystem::path& path)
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
        Run run{parse_scene(values["scene"], path.string()), read_log(database, path.string())};
        Statement time = database.prepare("SELECT CAST(value AS REAL) FROM ochlos_run WHERE key = 'simulated_time'");
        if (time.next_row()) {
            run.scene.duration = std::min(run.scene.duration, time.real(0));
        }
        return run;
    } catch (const DatabaseError& error) {
        throw InputError(fmt::format("this is not a recording made by Ochlos, or it is damaged: {}", error.what()),
                         path.string());
    }
}

} // namespace ochlos
