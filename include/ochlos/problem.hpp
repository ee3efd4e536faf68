// What is wrong with a user's input, and where.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace ochlos {

/// A place in a text file, counted from 1; line 0 means unknown.
struct TextPosition {
    int line = 0;
    int column = 0;
};

struct Problem {
    enum class Severity { warning, error };

    Severity severity = Severity::error;
    std::string file = {};
    TextPosition position = {};
    std::string message = {};

    /// `file:line:column: error: message`, leaving out what is unknown.
    [[nodiscard]] std::string text() const;
};

/// Input that is refused. Any other exception is a failure of the program or the machine.
class InputError : public std::runtime_error {
public:
    explicit InputError(std::vector<Problem> problems);
    explicit InputError(const std::string& message, const std::string& file = {}, TextPosition position = {});

    [[nodiscard]] const std::vector<Problem>& problems() const { return problems_; }

private:
    std::vector<Problem> problems_;
};

} // namespace ochlos
