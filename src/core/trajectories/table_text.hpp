// The cells and numbers of a table, as programs and spreadsheets write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ochlos {

/// A blank stands for any run of blanks and tabs.
inline constexpr std::string_view separators = ";\t ,|";

std::string_view trimmed(std::string_view text);

/// Replaces `cells`, which lose their quotes and padding. Empty ones at the end are dropped.
void split_cells(std::string_view line, char separator, std::vector<std::string_view>& cells);

struct Numeral {
    double value = 0;
    char decimal_mark = 0; ///< 0 if it has none
    bool may_be_grouped = false; ///< its one mark could set off thousands, as in 1,234
};

/// With a decimal point or comma. Marks between thousands are taken where they cannot be anything else.
std::optional<Numeral> read_numeral(std::string_view cell);

} // namespace ochlos
