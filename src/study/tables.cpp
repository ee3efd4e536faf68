#include "study/tables.hpp"

#include <fmt/format.h>

namespace ochlos::study {
namespace {

std::string cell(std::optional<double> value) { return value ? fmt::format("{:.6g}", *value) : ""; }

std::string figures_csv(const Survey& survey, FrameRange range)
{
    std::string text = "measurement,quantity,value,unit,first_frame,last_frame\n";
    for (const Figure& figure : figures_of(survey, range)) {
        text += fmt::format("{},{},{},{}{},{},{}\n", csv_text(figure.gauge), figure.quantity, cell(figure.value),
                            figure.unit.starts_with('/') ? "1" : "", figure.unit, range.first, range.last);
    }
    return text;
}

std::string series_csv(const Survey& survey)
{
    std::string text = "frame,time,present,speed,collisions,lane_order";
    for (const Survey::Line& line : survey.lines) {
        text += "," + csv_text(line.name + ".persons");
    }
    for (const Survey::Area& area : survey.areas) {
        for (const char* quantity : {".density", ".speed", ".voronoi_density", ".voronoi_speed"}) {
            text += "," + csv_text(area.name + quantity);
        }
    }
    std::vector<std::size_t> passed(survey.lines.size());
    std::vector<std::size_t> persons(survey.lines.size());
    for (std::int64_t frame = survey.frames.first; frame <= survey.frames.last; frame += survey.row_frames) {
        const FrameRange row{frame, std::min(frame + survey.row_frames - 1, survey.frames.last)};
        const CrowdFigures crowd = survey.crowd_figures(row);
        text += fmt::format("\n{},{:.10g},{},{},{},{}", frame, survey.seconds(frame), cell(crowd.present),
                            cell(crowd.speed), crowd.collisions, cell(crowd.lane_order));
        for (std::size_t i = 0; i < survey.lines.size(); ++i) {
            const std::vector<Crossing>& crossings = survey.lines[i].crossings;
            for (; passed[i] < crossings.size() && crossings[passed[i]].frame <= row.last; ++passed[i]) {
                persons[i] += crossings[passed[i]].first ? 1U : 0U;
            }
            text += fmt::format(",{}", persons[i]);
        }
        for (const Survey::Area& area : survey.areas) {
            const AreaFigures found = survey.means(area, row);
            text += fmt::format(",{},{},{},{}", cell(found.density), cell(found.speed), cell(found.voronoi_density),
                                cell(found.voronoi_speed));
        }
    }
    return text + "\n";
}

std::string crossings_csv(const Survey& survey)
{
    std::string text = "line,id,frame,time,direction,first\n";
    for (const Survey::Line& line : survey.lines) {
        for (const Crossing& crossing : line.crossings) {
            text += fmt::format("{},{},{},{:.10g},{},{:d}\n", csv_text(line.name), crossing.id, crossing.frame,
                                survey.seconds(crossing.frame), crossing.rightward ? "rightward" : "leftward",
                                crossing.first);
        }
    }
    return text;
}

std::string people_csv(const Survey& survey)
{
    std::string text = "id,first_time,last_time,distance";
    for (const Survey::Area& area : survey.areas) {
        text += "," + csv_text(area.name + ".time_spent");
    }
    for (const Survey::Trip& trip : survey.trips) {
        text += fmt::format("\n{},{:.10g},{:.10g},{:.6g}", trip.id, survey.seconds(trip.frames.first),
                            survey.seconds(trip.frames.last), trip.distance);
        for (const std::int32_t rows : trip.rows_in) {
            text += "," + cell(survey.seconds(rows * survey.stride));
        }
    }
    return text + "\n";
}

std::string map_csv(const Survey& survey)
{
    using enum Survey::Map::Kind;
    std::string text = "x,y,density,speed,footfall\n";
    for (std::size_t i = 0; i < survey.map.cells.size(); ++i) {
        if (const Vec2 middle = survey.map.box_of(i).centre(); survey.map_value(footfall, i)) {
            text += fmt::format("{:.12g},{:.12g},{},{},{}\n", middle.x, middle.y,
                                cell(survey.map_value(density, i).value_or(0)), cell(survey.map_value(speed, i)),
                                cell(survey.map_value(footfall, i)));
        }
    }
    return text;
}

} // namespace

std::string aligned(const Table& table)
{
    std::vector<std::size_t> widths;
    const auto letters = [](const std::string& text) {
        return static_cast<std::size_t>(std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; }));
    };
    for (const auto& row : table) {
        widths.resize(std::max(widths.size(), row.size()));
        std::transform(row.begin(), row.end(), widths.begin(), widths.begin(),
                       [&](const std::string& text, std::size_t width) { return std::max(width, letters(text)); });
    }
    std::string text;
    for (const auto& row : table) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i) {
            line += row[i] + std::string(widths[i] + 2 - letters(row[i]), ' ');
        }
        std::ranges::replace_if(
            line, [](char byte) { return byte >= 0 && byte < ' '; }, ' ');
        text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
    }
    return text;
}

std::string markdown(const Table& table)
{
    std::string text;
    for (const auto& row : table) {
        text += fmt::format("| {} |\n", fmt::join(row, " | "));
        if (&row == &table.front()) {
            text += fmt::format("|{}|\n", fmt::join(std::vector<std::string>(row.size(), "---"), "|"));
        }
    }
    return text;
}

std::string percent(std::optional<double> share) { return share ? fmt::format("{:.1f}%", 100 * *share) : "–"; }

std::string csv_text(std::string_view text)
{
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    std::string quoted = first != std::string_view::npos && text.find_first_of("=+-@", first) == first ? "\"'" : "\"";
    for (const char letter : text) {
        quoted.append(letter == '"' ? 2 : 1, letter);
    }
    return quoted + '"';
}

std::vector<NamedText> csv_files(const Survey& survey, FrameRange range)
{
    return {{"figures.csv", figures_csv(survey, range)},
            {"series.csv", series_csv(survey)},
            {"crossings.csv", crossings_csv(survey)},
            {"people.csv", people_csv(survey)},
            {"map.csv", map_csv(survey)}};
}

} // namespace ochlos::study
