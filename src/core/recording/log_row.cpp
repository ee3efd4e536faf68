#include "recording/log_row.hpp"

#include <charconv>

#include <fmt/format.h>

#include "geometry/overlay.hpp"
#include "ochlos/scene_file.hpp"
#include "scene/wording.hpp"

namespace ochlos {
namespace {

SetView read_view(const std::string& region)
{
    try {
        return {region.empty() ? std::nullopt : std::optional(bounds(parse_wkt(region)))};
    } catch (const std::invalid_argument&) {
        throw std::invalid_argument("its log has the unreadable view " + in_quotes(region));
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
        throw std::invalid_argument("its log has the unreadable person " + in_quotes(text));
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

} // namespace

LogRow to_row(const Change& change)
{
    const auto row = [&](const char* action, std::string name, std::optional<double> value = {}) {
        return LogRow{change.step, action, zone_of(change.action), std::move(name), value};
    };
    if (const auto* set = std::get_if<SetParameter>(&change.action)) {
        return row("set_parameter", set->key, set->value);
    }
    if (const auto* view = std::get_if<SetView>(&change.action)) {
        return row("set_view", view->region ? to_wkt(rectangle(view->region->low, view->region->high)) : "");
    }
    if (const auto* strategy = std::get_if<SetStrategy>(&change.action)) {
        return row("set_strategy", std::to_string(strategy->person), strategy->strategy);
    }
    if (const auto* steer = std::get_if<Steer>(&change.action)) {
        const std::string to = steer->to ? fmt::format(" {} {}", steer->to->x, steer->to->y) : "";
        return row("steer", std::to_string(steer->person) + to);
    }
    if (const auto* edit = std::get_if<SetScene>(&change.action)) {
        return row("set_scene", edit->note + "\n" + to_json(*edit->scene));
    }
    return row("set_preset", std::get<SetPreset>(change.action).preset);
}

Change to_change(const LogRow& row, const std::string& file)
{
    const std::optional<std::size_t> zone = row.zone;
    if (row.action == "set_parameter") {
        return {row.step, SetParameter{row.name, row.value, zone}};
    }
    if (row.action == "set_preset") {
        return {row.step, SetPreset{row.name, zone}};
    }
    if (row.action == "set_view") {
        return {row.step, read_view(row.name)};
    }
    if (row.action == "set_strategy") {
        return {row.step, SetStrategy{read_person(row.name).person, row.value}};
    }
    if (row.action == "steer") {
        return {row.step, read_person(row.name)};
    }
    if (row.action == "set_scene") {
        return {row.step, read_edit(row.name, file)};
    }
    throw std::invalid_argument("its log has the unknown action " + in_quotes(row.action));
}

} // namespace ochlos
