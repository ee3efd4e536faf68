// Jülich text, CSV, Vadere's footsteps and ETH's obsmat: all are tables, and differ in what their columns hold.
#include <map>

#include <fmt/format.h>

#include "scene/files.hpp"
#include "scene/wording.hpp"
#include "trajectories/header.hpp"
#include "trajectories/readers.hpp"
#include "trajectories/table_text.hpp"

namespace ochlos {
namespace {

/// Word processors and spreadsheets bring in blanks and minus signs of their own.
std::string plain(std::string text)
{
    for (const auto& [fancy, usual] :
         {std::pair<std::string_view, char>{"\u00A0", ' '}, {"\u202F", ' '}, {"\u2212", '-'}}) {
        std::size_t kept = text.find(fancy);
        for (std::size_t at = kept; at < text.size(); ++kept) {
            const bool found = text.compare(at, fancy.size(), fancy) == 0;
            text[kept] = found ? usual : text[at];
            at += found ? fancy.size() : 1;
        }
        text.resize(std::min(kept, text.size()));
    }
    return text;
}

class TextReader {
public:
    explicit TextReader(const std::filesystem::path& path)
        : file_(path.string()), text_(plain(decode_text(read_file(path), file_))), rest_(text_)
    {
    }

    RawTrajectories read()
    {
        if (std::string_view(text_).substr(0, 4096).find('\0') != std::string::npos) {
            throw InputError(
                "this is not a trajectory file; expected text, CSV, SQLite or HDF5. Save a workbook as CSV", file_);
        }
        if (!read_preamble()) {
            return {};
        }
        choose_columns();
        do {
            if (!line_.starts_with('#')) {
                read_row();
            }
        } while (next_line());
        finish();
        return std::move(raw_);
    }

private:
    [[noreturn]] void refuse(const std::string& message) const { throw InputError(message, file_, {number_, 1}); }

    /// Skips those without content. The line keeps its leading separators.
    bool next_line()
    {
        while (!rest_.empty()) {
            const auto end = static_cast<std::size_t>(
                std::ranges::find_if(rest_, [](char letter) { return letter == '\n' || letter == '\r'; }) -
                rest_.begin());
            line_ = rest_.substr(0, end);
            rest_.remove_prefix(std::min(rest_.size(), end + (rest_.substr(end).starts_with("\r\n") ? 2 : 1)));
            ++number_;
            if (const std::size_t first = line_.find_first_not_of(" \t;,|\"\x1A"); first != std::string_view::npos) {
                line_.remove_prefix(line_[first] == '#' ? first : 0);
                return true;
            }
        }
        return false;
    }

    /// Takes the separator that gives the line most numbers, and returns how many.
    std::size_t choose_separator()
    {
        std::size_t most = 0;
        for (const char separator : separators) {
            split_cells(line_, separator, cells_);
            const auto numbers = static_cast<std::size_t>(
                std::ranges::count_if(cells_, [](std::string_view cell) { return read_numeral(cell).has_value(); }));
            separator_ = numbers > most ? separator : separator_;
            most = std::max(most, numbers);
        }
        split_cells(line_, separator_, cells_);
        return most;
    }

    /// Stops on the first row, if there is one.
    bool read_preamble()
    {
        while (next_line()) {
            const bool comment = line_.starts_with('#');
            const Header names = read_header(line_.substr(comment ? 1 : 0));
            const std::size_t numbers = comment ? 0 : choose_separator();
            if (names.complete() || (names.known() >= 2 && !comment && numbers == 0 && !header_.complete())) {
                std::tie(header_, header_line_, header_is_comment_) = std::tie(names, number_, comment);
            } else if (header_.complete() ? numbers > 0 && cells_.size() > 2
                                          : numbers >= 2 && 2 * numbers >= cells_.size()) {
                return true;
            } else {
                std::tie(last_remark_, remark_line_) = std::tie(line_, number_);
                read_remark(line_, raw_.stated);
            }
        }
        if (!trimmed(last_remark_).empty() && header_line_ == 0 && !last_remark_.starts_with('#')) {
            throw InputError("this is not a trajectory file: no line holds an id, a frame, x and y", file_);
        }
        return false;
    }

    void choose_columns()
    {
        using enum Header::Column;
        const std::size_t row_width = cells_.size();
        split_cells(last_remark_, separator_, cells_);
        const bool names_unknown =
            header_line_ == 0 && !last_remark_.starts_with('#') && separator_ != ' ' && cells_.size() == row_width;
        if (names_unknown || (header_line_ > 0 && !header_.complete())) {
            number_ = names_unknown ? remark_line_ : header_line_;
            refuse(
                fmt::format(R"(the header has no column for {}; name the columns "id", "frame" or "time", "x" and "y")",
                            !header_.places[id]  ? "the person"
                            : !header_.places[x] ? "x"
                            : !header_.places[y] ? "y"
                                                 : "the frame"));
        }
        if (!header_.objection.empty()) {
            number_ = header_line_;
            refuse(header_.objection);
        }
        if (header_line_ == 0) {
            separator_ = separator_ == '\t' ? ' ' : separator_;
            width_ = row_width;
            header_.places = {0, 1, std::nullopt, 2, 3};
            recognise_obsmat();
        } else if (separator_ == '\t' && header_is_comment_) {
            separator_ = ' ';
        }
        width_ = separator_ == ' ' ? row_width : width_;
        raw_.timed = !header_.places[frame];
        raw_.stated.unit = header_.unit ? header_.unit : raw_.stated.unit;
        if (header_.places[end_time] && header_.places[end_x] && header_.places[end_y] && raw_.timed) {
            raw_.format = "Vadere";
            raw_.sampling = 25;
            raw_.stated.unit = 1;
        } else if (header_.places[injector]) { // as Ochlos writes it
            raw_.stated.unit = raw_.stated.unit.value_or(1);
        }
        raw_.format = !raw_.format.empty() ? raw_.format : separator_ == ' ' ? "Jülich text" : "CSV";
    }

    /// It has eight columns, of which those for the height and its speed are 0.
    void recognise_obsmat()
    {
        const auto kept = std::tuple(rest_, line_, number_);
        const auto is_zero = [&](std::size_t i) { return read_numeral(cells_[i]).value_or(Numeral{1}).value == 0; };
        int alike = 0;
        int seen = 0;
        do {
            split_cells(line_, separator_, cells_);
            alike += cells_.size() == 8 && is_zero(3) && is_zero(6) ? 1 : 0;
        } while (++seen < 200 && next_line());
        std::tie(rest_, line_, number_) = kept;
        if (10 * alike >= 9 * seen) {
            header_.places = {1, 0, std::nullopt, 2, 4};
            raw_.format = "ETH obsmat";
            raw_.seconds_a_row = 0.4;
            raw_.stated.unit = raw_.stated.unit.value_or(1);
        }
    }

    std::string_view cell(Header::Column column, std::string_view what) const
    {
        const std::size_t place = *header_.places.at(column);
        if (place >= cells_.size() || cells_[place].empty()) {
            refuse(fmt::format("the row has no {} in column {}; complete or delete it", what, place + 1));
        }
        return cells_[place];
    }

    /// A frame or an id has no fraction, so there 1,000 is a thousand.
    static std::optional<double> whole_number(std::string_view text)
    {
        const std::optional<Numeral> numeral = read_numeral(text);
        const bool grouped =
            numeral && numeral->may_be_grouped && (numeral->decimal_mark == ',' || !text.ends_with("000"));
        return !numeral ? std::nullopt : std::optional(grouped ? std::round(numeral->value * 1000) : numeral->value);
    }

    double number(Header::Column column, std::string_view what)
    {
        const std::string_view text = cell(column, what);
        const std::optional<Numeral> numeral = read_numeral(text);
        if (!numeral) {
            refuse(fmt::format("{} is {}; expected a number. Correct or delete the row", what, in_quotes(text)));
        }
        if (column == Header::frame) {
            const bool grouped =
                numeral->may_be_grouped && numeral->decimal_mark != decimal_mark_ && decimal_mark_ != 0;
            return grouped ? std::round(numeral->value * 1000) : numeral->value;
        }
        decimal_mark_ = decimal_mark_ == 0 ? numeral->decimal_mark : decimal_mark_;
        if (numeral->decimal_mark != 0 && numeral->decimal_mark != decimal_mark_) {
            refuse(fmt::format("{} is {}, but earlier numbers have a decimal {}; use one mark throughout, and none "
                               "between thousands",
                               what, in_quotes(text), decimal_mark_ == '.' ? "point" : "comma"));
        }
        return numeral->value;
    }

    /// Names are numbered once all are known, so that the order of the rows does not matter.
    std::int64_t person()
    {
        const std::string_view text = cell(Header::id, "id");
        const std::optional<double> value = whole_number(text);
        const bool is_number = value && *value == std::floor(*value) && std::abs(*value) < 1e15;
        if (raw_.rows.empty() ? !is_number && header_line_ > 0 : !names_.empty()) {
            return names_.try_emplace(text, std::ssize(names_)).first->second;
        }
        if (!is_number) {
            refuse(fmt::format("the id is {}; expected a whole number. Correct or delete the row", in_quotes(text)));
        }
        return static_cast<std::int64_t>(*value);
    }

    void read_row()
    {
        using enum Header::Column;
        split_cells(line_.substr(0, separator_ == ' ' ? line_.find('#') : line_.size()), separator_, cells_);
        if (header_line_ > 0 && !cells_.empty() && !read_numeral(cells_.back()) && !read_numeral(cells_.front()) &&
            read_header(line_).places == header_.places) {
            return; // files that were joined repeat it
        }
        if (cells_.size() < width_) {
            refuse(fmt::format("the row has {} values, but the first has {}; complete or delete it", cells_.size(),
                               width_));
        }
        if (const std::size_t most = std::max(header_.width, width_); separator_ == ',' && cells_.size() > most) {
            refuse(fmt::format("the row has {} values for {} columns; if it has decimal commas, separate the columns "
                               "by semicolons",
                               cells_.size(), most));
        }
        const std::int64_t who = person();
        const Vec2 at{number(x, "x"), number(y, "y")};
        const double when = raw_.timed ? number(time, "time") * header_.seconds : number(frame, "frame");
        raw_.add({who, when, at, number_}, file_);
        if (raw_.sampling) {
            raw_.add({who, number(end_time, "end time"), {number(end_x, "end x"), number(end_y, "end y")}, number_},
                     file_);
        } else if (!raw_.timed && header_.places[time]) {
            clock_.include({when, number(time, "time") * header_.seconds});
        }
    }

    void finish()
    {
        if (const Vec2 span = clock_.size(); !raw_.stated.fps && span.x > 0 && span.y > 0) {
            const double fps = span.x / span.y;
            raw_.stated.fps = std::abs(fps - std::round(fps)) < 2e-3 * fps ? std::round(fps) : fps;
        }
        std::vector<std::int64_t> ranks(names_.size());
        for (std::int64_t rank = 0; const auto& [name, arrival] : names_) {
            ranks[static_cast<std::size_t>(arrival)] = ++rank;
        }
        if (!names_.empty()) {
            std::ranges::for_each(raw_.rows, [&](auto& row) { row.id = ranks[static_cast<std::size_t>(row.id)]; });
            raw_.notes.emplace_back("The ids are names, and were numbered from 1 in alphabetical order.");
        }
    }

    std::string file_;
    std::string text_;
    std::string_view rest_;
    std::string_view line_;
    int number_ = 0;
    std::vector<std::string_view> cells_;

    Header header_;
    int header_line_ = 0;
    bool header_is_comment_ = false;
    std::string_view last_remark_; // it may be a header of which we know no name
    int remark_line_ = 0;
    char separator_ = ' ';
    std::size_t width_ = 0; // where a missing value would shift the others unnoticed
    char decimal_mark_ = 0;
    Box clock_; // of frames and seconds, in a table that has both
    std::map<std::string_view, std::int64_t> names_;
    RawTrajectories raw_;
};

} // namespace

RawTrajectories read_text_rows(const std::filesystem::path& path) { return TextReader(path).read(); }

} // namespace ochlos
