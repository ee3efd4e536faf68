#include "ochlos/provenance.hpp"

#include <array>
#include <fstream>

#include <fmt/format.h>
#include <zlib.h>

#include "ochlos/installation.hpp"
#include "ochlos/limits.hpp"
#include "ochlos/scene_file.hpp"
#include "recording/log_row.hpp"
#include "recording/writers.hpp"
#include "scene/digest.hpp"
#include "scene/files.hpp"
#include "scene/json_fields.hpp"

namespace ochlos {
namespace {

constexpr std::string_view opening = "OCHLOS-RUN-1:";
constexpr char closing = ':';
constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// Deflated, then in base 64.
std::string pack(const std::string& text)
{
    uLongf size = compressBound(text.size());
    std::vector<Bytef> bytes(size);
    if (compress2(bytes.data(), &size, reinterpret_cast<const Bytef*>(text.data()), text.size(), 9) != Z_OK) {
        throw std::bad_alloc();
    }
    bytes.resize(size);
    bytes.push_back(0);
    std::string letters;
    for (std::size_t bit = 0; bit < 8 * size; bit += 6) {
        const unsigned pair = 256U * bytes[bit / 8] + bytes[bit / 8 + 1];
        letters += alphabet[(pair >> (10 - bit % 8)) & 63U];
    }
    return letters;
}

/// Reads up to the closing mark. Empty if what it finds is damaged.
std::string unpack(std::streambuf& file)
{
    std::vector<Bytef> bytes;
    unsigned held = 0;
    unsigned bits = 0;
    for (int letter = file.sbumpc(); letter != EOF && letter != closing; letter = file.sbumpc()) {
        if (const std::size_t value = alphabet.find(static_cast<char>(letter)); value != std::string_view::npos) {
            held = (held << 6U) | static_cast<unsigned>(value);
            bits += 6;
        }
        if (bits >= 8) {
            bits -= 8;
            bytes.push_back(static_cast<Bytef>(held >> bits));
        }
    }
    for (std::size_t room = 8 * bytes.size() + 1; room <= 4 * limits::file_bytes; room *= 4) {
        std::string text(room, ' ');
        uLongf size = room;
        const int status = uncompress(reinterpret_cast<Bytef*>(text.data()), &size, bytes.data(), bytes.size());
        if (status != Z_BUF_ERROR) {
            text.resize(status == Z_OK ? size : 0);
            return text;
        }
    }
    return {};
}

bool skip_past_opening(std::streambuf& file)
{
    std::size_t matched = 0;
    for (int letter = file.sbumpc(); letter != EOF; letter = file.sbumpc()) {
        matched = letter == opening[matched] ? matched + 1 : letter == opening[0] ? 1 : 0;
        if (matched == opening.size()) {
            return true;
        }
    }
    return false;
}

Json json_of(const Provenance& provenance)
{
    Json log = Json::list();
    for (const Change& change : provenance.run.log) {
        const LogRow row = to_row(change);
        Json& entry = log.items.emplace_back(Json::object());
        entry.add("step", Json::of(static_cast<std::uint64_t>(row.step)));
        entry.add("action", Json::of(row.action));
        entry.add("name", Json::of(row.name));
        if (row.zone) {
            entry.add("zone", Json::of(static_cast<std::uint64_t>(*row.zone)));
        }
        if (row.value) {
            entry.add("value", Json::of(*row.value));
        }
    }
    Json json = Json::object();
    json.add("program_version", Json::of(provenance.version));
    json.add("simulated_time", Json::of(provenance.time));
    json.add("state_hash", Json::of(provenance.state_hash));
    json.add("scene", Json::of(to_json(provenance.run.scene)));
    json.add("log", std::move(log));
    return json;
}

Provenance read_one(const Json& json, const std::string& file)
{
    const JsonFields read(file);
    const auto text = [&](const Json& object, std::string_view key) { return read.text(read.required(object, key)); };
    Provenance result{{parse_scene(text(json, "scene"), file)},
                      text(json, "program_version"),
                      read.number(read.required(json, "simulated_time")),
                      text(json, "state_hash")};
    result.run.release = release_of(result.version);
    for (const Json& entry : read.list(read.required(json, "log"))) {
        LogRow row{static_cast<std::int64_t>(read.whole(read.required(entry, "step"))),
                   text(entry, "action"),
                   {},
                   text(entry, "name")};
        if (const Json* zone = entry.find("zone")) {
            row.zone = read.whole(*zone);
        }
        if (const Json* value = entry.find("value")) {
            row.value = read.number(*value);
        }
        try {
            result.run.log.push_back(to_change(row, file));
        } catch (const std::invalid_argument& error) {
            throw InputError(fmt::format("{}; it may need Ochlos {}", error.what(), result.version), file);
        }
    }
    return result;
}

} // namespace

Provenance provenance_of(const Simulation& simulation)
{
    return {simulation.run(), std::string(version()), simulation.time(), hexadecimal(simulation.state_hash())};
}

std::string stamp(std::span<const Provenance> runs)
{
    Json list = Json::list();
    for (const Provenance& provenance : runs) {
        list.items.push_back(json_of(provenance));
    }
    return std::string(opening) + pack(format_json(list)) + closing;
}

std::vector<Provenance> read_provenance(const std::filesystem::path& path)
{
    std::error_code ignored;
    std::filebuf file;
    if (!std::filesystem::is_regular_file(path, ignored) ||
        file.open(path, std::ios::in | std::ios::binary) == nullptr) {
        throw InputError("cannot open the file; check its name and that it may be read", path.string());
    }
    if (ending_of(path) == ".sqlite") {
        return {read_recording(path)};
    }
    bool damaged = false;
    for (; skip_past_opening(file); damaged = true) {
        if (const std::string text = unpack(file); !text.empty()) {
            const Json list = parse_json(text, path.string());
            std::vector<Provenance> runs;
            for (const Json& json : JsonFields(path.string()).list(list)) {
                runs.push_back(read_one(json, path.string()));
            }
            return runs;
        }
    }
    throw InputError(damaged ? "the run stored in this file is damaged; use the file as Ochlos wrote it"
                             : "this file holds no run. Give a video, figure or recording as Ochlos wrote it; "
                               "converting one may drop its metadata",
                     path.string());
}

} // namespace ochlos
