#include "import/notes.hpp"

#include <fmt/format.h>

#include "scene/wording.hpp"

namespace ochlos::import {

void Notes::enter(std::string_view layer) { subject_ = layer.empty() ? "" : "layer " + in_quotes(layer) + ": "; }

void Notes::add(std::string_view what, std::optional<Vec2> place)
{
    constexpr std::size_t most_places = 50;
    const std::string text = subject_ + std::string(what);
    const auto known = std::ranges::find(entries_.rbegin(), entries_.rend(), text, &Entry::text);
    Entry& entry = known != entries_.rend() ? *known : entries_.emplace_back(Entry{text});
    ++entry.count;
    if (place && entry.places.size() < most_places) {
        entry.places.push_back(*place);
    }
}

std::vector<std::string> Notes::lines() const
{
    std::vector<std::string> lines;
    for (const Entry& entry : entries_) {
        std::string& line =
            lines.emplace_back(entry.count > 1 ? fmt::format("{} ({} times)", entry.text, entry.count) : entry.text);
        for (const Vec2& place : entry.places) {
            line += fmt::format("{} ({:.2f}, {:.2f})", &place == entry.places.data() ? ", at" : ",", place.x, place.y);
        }
        line += !entry.places.empty() && entry.places.size() < entry.count ? " and elsewhere" : "";
    }
    return lines;
}

} // namespace ochlos::import
