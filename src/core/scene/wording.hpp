// Phrases shared by the messages about bad input.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ochlos/scene.hpp"

namespace ochlos {

/// A user's text in quotes, shortened, with control characters made harmless.
std::string in_quotes(std::string_view text);

/// `unknown WHAT "word"; the nearest known one is "..."`, with the whole list where it is short.
std::string unknown(std::string_view what, std::string_view word, const std::vector<std::string>& known);

/// `building "stoa"`, or `building 3` for one without a name.
std::string describe(std::string_view kind, const Node& node, std::size_t index);

/// Why a value is refused; empty if it is within the range.
std::string out_of_range(std::string_view key, double value, double low, double high, std::string_view unit);

/// Collects the problems of one scene.
class ProblemList {
public:
    explicit ProblemList(std::string file) : file_(std::move(file)) {}

    /// An empty message is no problem.
    void error(TextPosition position, const std::string& message) { add(Problem::Severity::error, position, message); }
    void warn(TextPosition position, const std::string& message) { add(Problem::Severity::warning, position, message); }
    void throw_if_errors() const;
    [[nodiscard]] const std::vector<Problem>& all() const { return problems_; }

private:
    void add(Problem::Severity severity, TextPosition position, const std::string& message);

    std::string file_;
    std::vector<Problem> problems_;
};

} // namespace ochlos
