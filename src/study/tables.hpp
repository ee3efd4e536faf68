// Surveys and results as tables: for spreadsheets, terminals and Markdown.
#pragma once

#include "study/figures.hpp"

namespace ochlos::study {

using Table = std::vector<std::vector<std::string>>;

/// In columns, for a terminal.
std::string aligned(const Table& table);
/// The first row is the header.
std::string markdown(const Table& table);
std::string percent(std::optional<double> share);

/// A user's text as a cell of CSV, which no spreadsheet takes for a formula.
std::string csv_text(std::string_view text);

struct NamedText {
    std::string name;
    std::string text;
};

/// Everything in a survey, as CSV files.
std::vector<NamedText> csv_files(const Survey& survey, FrameRange range);

} // namespace ochlos::study
