#include "scene/wording.hpp"

#include <cctype>
#include <numeric>

#include <fmt/format.h>

namespace ochlos {
namespace {

constexpr std::size_t longest_quote = 120;

/// Levenshtein distance, blind to ASCII case. A word that begins the other counts as close to it.
std::size_t edit_distance(std::string_view a, std::string_view b)
{
    const auto lower = [](char c) { return std::tolower(static_cast<unsigned char>(c)); };
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replace = diagonal + (lower(letter) == lower(b[j - 1]) ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replace, row[j] + 1, row[j - 1] + 1});
        }
    }
    return a.size() > 2 && b.starts_with(a) ? std::min<std::size_t>(row.back(), 2) : row.back();
}

} // namespace

std::string in_quotes(std::string_view text)
{
    std::string result = "\"";
    for (const char letter : text) {
        const auto byte = static_cast<unsigned char>(letter);
        if (result.size() > longest_quote && (byte & 0xC0U) != 0x80U) {
            return result + "...\"";
        }
        result += byte < 0x20 || byte == 0x7F ? fmt::format("\\u{:04x}", byte) : std::string(1, letter);
    }
    return result + "\"";
}

std::string unknown(std::string_view what, std::string_view word, const std::vector<std::string>& known)
{
    constexpr std::size_t short_list = 4;
    std::string text = fmt::format("unknown {} {}; ", what, in_quotes(word));
    if (known.empty()) {
        return text + "none is defined";
    }
    if (known.size() <= short_list) {
        for (std::size_t i = 0; i < known.size(); ++i) {
            text += (i == 0 ? "expected " : i + 1 == known.size() ? " or " : ", ") + in_quotes(known[i]);
        }
        return text;
    }
    const auto distance = [&](std::string_view candidate) {
        return edit_distance(word.substr(0, longest_quote), candidate.substr(0, longest_quote));
    };
    const auto nearest = std::min_element(known.begin(), known.end(),
                                          [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
    return text + "the nearest known one is " + in_quotes(*nearest);
}

std::string describe(std::string_view kind, const Node& node, std::size_t index)
{
    return fmt::format("{} {}", kind, node.name.empty() ? std::to_string(index + 1) : in_quotes(node.name));
}

std::string out_of_range(std::string_view key, double value, double low, double high, std::string_view unit)
{
    if (value >= low && value <= high) {
        return {};
    }
    return fmt::format("{} is {}{}{}; expected {} to {}", key, value, unit.empty() ? "" : " ", unit, low, high);
}

void ProblemList::add(Problem::Severity severity, TextPosition position, const std::string& message)
{
    if (!message.empty()) {
        problems_.push_back({severity, file_, position, message});
    }
}

void ProblemList::throw_if_errors() const
{
    if (std::any_of(problems_.begin(), problems_.end(),
                    [](const Problem& problem) { return problem.severity == Problem::Severity::error; })) {
        throw InputError(problems_);
    }
}

} // namespace ochlos
