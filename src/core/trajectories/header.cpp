#include "trajectories/header.hpp"

#include <map>

#include "scene/files.hpp"
#include "scene/wording.hpp"
#include "trajectories/table_text.hpp"

namespace ochlos {
namespace {

using Words = std::vector<std::string>;

/// Runs of letters, or of digits with their decimal marks, in lower case.
Words words_of(std::string_view text)
{
    const std::string lower = lower_case(text);
    Words words;
    for (std::size_t at = 0; at < lower.size();) {
        const bool letter = lower[at] >= 'a' && lower[at] <= 'z';
        const bool digit = lower[at] >= '0' && lower[at] <= '9';
        const std::size_t end = lower.find_first_not_of(letter ? "abcdefghijklmnopqrstuvwxyz" : "0123456789.,", at + 1);
        if (letter || digit) {
            std::string& word = words.emplace_back(lower.substr(at, end - at));
            word.erase(word.find_last_not_of(".,") + 1);
        }
        at = letter || digit ? end : at + 1;
    }
    return words;
}

std::optional<double> length_named(const std::string& word)
{
    try {
        return word != "in" ? std::optional(unit_length(word)) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

std::optional<Header::Column> column_named(const std::string& name)
{
    static const std::map<Header::Column, Words> names{
        {Header::id,
         {"id", "persid", "pid", "person", "personid", "pedestrian", "pedestrianid", "ped", "pedid", "agent", "agentid",
          "track", "trackid"}},
        {Header::frame, {"frame", "fr", "frameid", "framenumber", "frameno", "framenr", "frameindex"}},
        {Header::time, {"time", "t", "simtime", "timestamp", "seconds"}},
        {Header::x, {"x", "posx", "xpos", "positionx", "xposition", "startx"}},
        {Header::y, {"y", "posy", "ypos", "positiony", "yposition", "starty"}},
        {Header::end_time, {"endtime"}},
        {Header::end_x, {"endx"}},
        {Header::end_y, {"endy"}},
        {Header::injector, {"injector"}}};
    const auto found =
        std::ranges::find_if(names, [&](const auto& entry) { return std::ranges::count(entry.second, name) > 0; });
    return found != names.end() ? std::optional(found->first) : std::nullopt;
}

/// `x/cm`, `X [m]`, `pos_x` and `startX-PID1` all name x.
void name_column(std::string_view cell, Header& header)
{
    Words words = words_of(cell.substr(0, lower_case(cell).find("-pid")));
    std::optional<double> length;
    double seconds = 1;
    if (words.size() > 1) {
        length = length_named(words.back());
        seconds = words.back() == "ms" ? 0.001 : 1;
        if (length || seconds != 1 || words.back() == "s" || words.back() == "sec") {
            words.resize(words.size() - (words[words.size() - 2] == "in" ? 2 : 1));
        }
    }
    std::string name;
    std::ranges::for_each(words, [&](const std::string& word) { name += word; });
    if (const auto column = column_named(name)) {
        if (header.places.at(*column)) {
            header.objection = "two columns could be " + in_quotes(cell) + "; rename or delete one";
        }
        header.places.at(*column) = header.width;
        if ((column == Header::x || column == Header::y) && length) {
            header.objection =
                header.unit.value_or(*length) == *length ? header.objection : "x and y must have one unit";
            header.unit = length;
        }
        header.seconds = column == Header::time ? seconds : header.seconds;
    }
    ++header.width;
}

} // namespace

std::size_t Header::known() const
{
    return static_cast<std::size_t>(std::ranges::count_if(places, [](const auto& place) { return place.has_value(); }));
}

Header read_header(std::string_view line)
{
    Header best;
    std::vector<std::string_view> cells;
    for (const char separator : separators) {
        split_cells(line, separator, cells);
        Header header;
        for (std::size_t i = 0; i < cells.size(); ++i) {
            std::string cell(cells[i]);
            if (separator == ' ' && i + 1 < cells.size() && cells[i + 1].find_first_of("[(") == 0) {
                cell += cells[++i];
            }
            name_column(cell, header);
        }
        best = header.known() > best.known() ? header : best;
    }
    return best;
}

void read_remark(std::string_view line, TrajectoryScale& scale)
{
    const Words words = words_of(line);
    const auto word = [&](std::size_t i) { return i < words.size() ? words[i] : std::string(); };
    for (std::size_t i = 0; i < words.size(); ++i) {
        const bool names_rate =
            word(i) == "framerate" || word(i) == "fps" || (word(i) == "rate" && word(i - 1) == "frame");
        for (const std::size_t place : {i + 1, word(i) == "fps" ? i - 1 : i + 2}) {
            if (const auto number = names_rate && !scale.fps ? read_numeral(word(place)) : std::nullopt) {
                scale.fps = number->value;
            }
        }
        // A remark on the height's unit says nothing of x and y.
        const bool of_height = word(0) == "z" || word(i - 1) == "height" || word(i - 1) == "z";
        if (!scale.unit && !of_height &&
            (word(i) == "in" || word(i) == "unit" || word(i) == "units" || word(i) == "x")) {
            scale.unit = word(i + 2) != "s" ? length_named(word(i + 1)) : std::nullopt;
        }
    }
}

} // namespace ochlos
