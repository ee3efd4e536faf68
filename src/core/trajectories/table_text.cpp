#include "trajectories/table_text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace ochlos {
namespace {

constexpr auto none = std::string_view::npos;

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// One to three digits but no leading zero, then groups of three.
bool groups_thousands(std::string_view whole, char mark)
{
    whole.remove_prefix(whole.starts_with('-') ? 1 : 0);
    for (std::size_t i = 0; i < whole.size(); ++i) {
        if ((whole.size() - i) % 4 == 0 ? whole[i] != mark : !is_digit(whole[i])) {
            return false;
        }
    }
    return whole.size() > 4 && is_digit(whole[0]) && whole[0] != '0';
}

std::optional<double> plain_number(std::string_view text)
{
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    const bool whole_text = error == std::errc{} && end == text.data() + text.size();
    return whole_text && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

} // namespace

std::string_view trimmed(std::string_view text)
{
    const auto blank = [](char letter) { return letter == ' ' || letter == '\t'; };
    while (!text.empty() && blank(text.front())) {
        text.remove_prefix(1);
    }
    while (!text.empty() && blank(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

void split_cells(std::string_view line, char separator, std::vector<std::string_view>& cells)
{
    cells.clear();
    bool quoted = false;
    for (std::size_t begin = 0, i = 0; i <= line.size(); ++i) {
        quoted = i < line.size() && quoted != (line[i] == '"');
        if (quoted || (i < line.size() && line[i] != separator && (separator != ' ' || line[i] != '\t'))) {
            continue;
        }
        const std::string_view cell = trimmed(line.substr(begin, i - begin));
        if (cell.size() > 1 && cell.front() == '"' && cell.back() == '"') {
            cells.push_back(trimmed(cell.substr(1, cell.size() - 2)));
        } else if (separator != ' ' || !cell.empty()) {
            cells.push_back(cell);
        }
        begin = i + 1;
    }
    while (!cells.empty() && cells.back().empty()) {
        cells.pop_back();
    }
}

std::optional<Numeral> read_numeral(std::string_view cell)
{
    cell.remove_prefix(cell.starts_with('+') || cell.starts_with('\'') ? 1 : 0);
    if (const std::optional<double> value = plain_number(cell)) {
        const bool point = cell.find('.') != none;
        return Numeral{*value, point ? '.' : '\0', point && groups_thousands(cell, '.')};
    }
    const std::size_t last = cell.find_last_of(".,");
    if (last != none && (last + 1 == cell.size() || !is_digit(cell[last + 1]))) {
        return std::nullopt;
    }
    const bool has_fraction = last != none && cell.find(cell[last]) == last;
    const std::string_view whole = cell.substr(0, has_fraction ? last : none);
    std::string text(whole);
    for (const char mark : {',', '.', ' ', '\''}) {
        if (groups_thousands(whole, mark)) {
            std::erase(text, mark);
        }
    }
    const std::optional<double> value =
        plain_number(has_fraction ? text.append(".").append(cell.substr(last + 1)) : text);
    return value ? std::optional(Numeral{*value, has_fraction ? cell[last] : '\0',
                                         has_fraction && groups_thousands(cell, cell[last])})
                 : std::nullopt;
}

} // namespace ochlos
