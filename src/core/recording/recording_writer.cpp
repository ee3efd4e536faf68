// A recording: JuPedSim's version 2 tables, and ours with the run behind them.
#include <map>
#include <utility>

#include <fmt/format.h>

#include "ochlos/installation.hpp"
#include "ochlos/scene_file.hpp"
#include "recording/database.hpp"
#include "recording/log_row.hpp"
#include "recording/writers.hpp"
#include "scene/digest.hpp"
#include "scene/files.hpp"

namespace ochlos {
namespace {

namespace fs = std::filesystem;

// The journal undoes a second that a kill or a full disk has cut short. Until 64 MB have gathered, nothing of that
// second touches the file itself. Someone who reads the file meanwhile holds the writing up.
constexpr const char* settings = R"(
PRAGMA busy_timeout = 600000;
PRAGMA synchronous = OFF;
PRAGMA cache_spill = 16384;
BEGIN;
)";

constexpr const char* schema = R"(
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

/// One connection. Its work is undone unless it is committed.
struct Connection {
    static constexpr std::size_t rows_at_once = 32; // running a statement costs as much as a row

    Database database;
    Statement add_row = database.prepare(insertion(1).c_str());
    Statement add_rows = database.prepare(insertion(rows_at_once).c_str());
    Statement add_frame = database.prepare("INSERT INTO frame_data VALUES (?, ?)");
    Statement add_person = database.prepare("INSERT INTO ochlos_people VALUES (?, ?)");

    explicit Connection(Database opened) : database(std::move(opened)) {}

    static std::string insertion(std::size_t rows)
    {
        return fmt::format("INSERT INTO trajectory_data VALUES {}",
                           fmt::join(std::vector<std::string_view>(rows, "(?, ?, ?, ?, ?, ?)"), ", "));
    }
};

class Tables {
public:
    Tables(const fs::path& path, double fps) : fps_(fps) { open(path, true); }

    void open(const fs::path& path, bool fresh) { link_ = std::make_unique<Connection>(prepared(path, fresh)); }
    void close() { link_.reset(); }

    void write(std::int64_t number, const Frame& frame)
    {
        link_->add_frame.run(number, geometry_key_);
        for (std::span rest(frame.walkers); !rest.empty();) {
            const std::size_t count = rest.size() >= Connection::rows_at_once ? Connection::rows_at_once : 1;
            Statement& add = count > 1 ? link_->add_rows : link_->add_row;
            for (int place = 0; const Walker& walker : rest.first(count)) {
                const std::int64_t id = walker.id;
                add.bind_after(6 * place++, number, id, walker.position.x, walker.position.y, double{walker.heading.x},
                               double{walker.heading.y});
                if (id > newest_id_) {
                    link_->add_person.run(newest_id_ = id, std::int64_t{walker.injector});
                }
            }
            add.run();
            rest = rest.subspan(count);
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
            link_->database.prepare("INSERT INTO geometry VALUES (?, ?)").run(geometry_key_, entry->first);
        }
    }

    void commit(const Milestone& now)
    {
        Database& database = link_->database;
        Statement metadata = database.prepare("INSERT OR REPLACE INTO metadata VALUES (?, ?)");
        for (const auto& [key, value] : std::map<std::string, double>{{"version", 2},
                                                                      {"fps", fps_},
                                                                      {"xmin", box_.low.x},
                                                                      {"xmax", box_.high.x},
                                                                      {"ymin", box_.low.y},
                                                                      {"ymax", box_.high.y}}) {
            metadata.run(key, fmt::format("{}", value));
        }
        Statement run = database.prepare("INSERT OR REPLACE INTO ochlos_run VALUES (?, ?)");
        if (now.scene != scene_) {
            run.run("format_version", std::to_string(recording_format_version));
            run.run("program_version", version());
            run.run("scene", to_json(*(scene_ = now.scene)));
        }
        run.run("simulated_time", fmt::format("{}", now.time));
        run.run("state_hash", hexadecimal(now.state_hash));
        if (now.log != log_) {
            write_log(log_ = now.log);
        }
        database.execute("COMMIT; BEGIN");
    }

private:
    static Database prepared(const fs::path& path, bool fresh)
    {
        Database database(path, Database::Access::write);
        database.execute(settings);
        database.execute(fresh ? schema : "");
        return database;
    }

    void write_log(const std::vector<Change>& log)
    {
        link_->database.execute("DELETE FROM ochlos_log");
        Statement add = link_->database.prepare("INSERT INTO ochlos_log VALUES (?, ?, ?, ?, ?)");
        for (const Change& change : log) {
            const LogRow row = to_row(change);
            add.run(row.step, row.action, row.zone, row.name, row.value);
        }
    }

    std::unique_ptr<Connection> link_;
    double fps_;
    std::shared_ptr<const Scene> scene_;
    std::vector<Change> log_;
    std::int64_t newest_id_ = 0;
    std::optional<World> world_;
    std::map<std::string, std::int64_t> geometry_keys_; // by WKT
    std::int64_t geometry_key_ = 1;
    Box box_;
};

/// A journal that a killed run left would be played into the next file of that name.
void drop_journal(const fs::path& path)
{
    std::error_code ignored;
    if (const fs::path journal = fs::weakly_canonical(path, ignored).concat("-journal"); exists(journal, ignored)) {
        Database::recover(path);
        fs::remove(journal, ignored);
    }
}

/// The file gets a name that people can see once it has its first second. That is the destination, unless there is a
/// file already, which only a complete one may replace.
class RecordingWriter final : public TrajectoryWriter {
public:
    RecordingWriter(const fs::path& path, double fps) : path_(path), file_(path)
    {
        try {
            tables_ = std::make_unique<Tables>(file_.temporary(), fps);
        } catch (const DatabaseError& error) {
            file_.fail(error.what());
        }
    }
    ~RecordingWriter() override
    {
        tables_.reset();
        if (std::error_code ignored; !shown_.empty()) {
            fs::remove(shown_, ignored);
        }
    }
    RecordingWriter(const RecordingWriter&) = delete;
    RecordingWriter& operator=(const RecordingWriter&) = delete;
    RecordingWriter(RecordingWriter&&) = delete;
    RecordingWriter& operator=(RecordingWriter&&) = delete;

    void write(std::int64_t number, const Frame& frame) override
    {
        guarded([&] { tables_->write(number, frame); });
    }

    void set_world(const World& world) override
    {
        guarded([&] { tables_->set_world(world); });
    }

    void keep(const Milestone& now) override
    {
        guarded([&] {
            tables_->commit(now);
            kept_ = now.time;
            if (shown_.empty()) {
                show();
            }
        });
    }

    void finish(const Simulation& simulation) override
    {
        guarded([&] {
            tables_->set_world(simulation.world());
            tables_->commit(Milestone::of(simulation));
        });
        tables_.reset();
        if (const fs::path shown = std::exchange(shown_, {}); !shown.empty()) {
            file_.commit_from(shown);
        } else {
            drop_journal(path_);
            file_.commit();
        }
    }

private:
    void show()
    {
        fs::path name = file_.destination();
        drop_journal(name);
        for (int attempt = 1; exists(fs::symlink_status(name)); ++attempt) {
            name = file_.destination();
            name.replace_extension(attempt > 1 ? fmt::format("unfinished-{}.sqlite", attempt) : "unfinished.sqlite");
        }
        tables_->close();
        drop_journal(name);
        fs::rename(file_.temporary(), name);
        file_.release_name();
        tables_->open(shown_ = name, false);
    }

    template <class Work> void guarded(Work work)
    {
        if (!tables_) {
            throw std::logic_error("the recording is closed");
        }
        try {
            work();
        } catch (const DatabaseError& error) {
            tables_.reset();
            if (shown_.empty()) {
                file_.fail(error.what());
            }
            Database::recover(shown_);
            throw std::runtime_error(fmt::format("{}: cannot write the file: {}; {} has the first {:.0f} s",
                                                 path_.string(), error.what(), std::exchange(shown_, {}).string(),
                                                 std::floor(kept_)));
        }
    }

    fs::path path_;
    PendingFile file_;
    fs::path shown_; // removed unless the run finishes or the disk fails
    double kept_ = 0;
    std::unique_ptr<Tables> tables_;
};

} // namespace

std::unique_ptr<TrajectoryWriter> open_recording(const std::filesystem::path& path, double fps)
{
    return std::make_unique<RecordingWriter>(path, fps);
}

} // namespace ochlos
