#include "ochlos/problem.hpp"

#include <fmt/format.h>

namespace ochlos {
namespace {

std::string all_text(const std::vector<Problem>& problems)
{
    std::string text;
    for (const Problem& problem : problems) {
        text += (text.empty() ? "" : "\n") + problem.text();
    }
    return text;
}

} // namespace

std::string Problem::text() const
{
    std::string place = file;
    if (position.line > 0) {
        place += fmt::format("{}{}:{}", file.empty() ? "" : ":", position.line, position.column);
    }
    return fmt::format("{}{}{}: {}", place, place.empty() ? "" : ": ",
                       severity == Severity::error ? "error" : "warning", message);
}

InputError::InputError(std::vector<Problem> problems)
    : std::runtime_error(all_text(problems)), problems_(std::move(problems))
{
}

InputError::InputError(const std::string& message, const std::string& file, TextPosition position)
    : InputError(std::vector<Problem>{{Problem::Severity::error, file, position, message}})
{
}

} // namespace ochlos
