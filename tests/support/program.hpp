// Runs programs without a shell, and catches what they print.
#pragma once

#include "support/files.hpp"

namespace ochlos::test {

struct Outcome {
    int status;
    std::string out;
    std::string err;
};

/// The built `ochlos`.
std::string ochlos_path();

class Program {
public:
    /// `errors_to` replaces the file that catches standard error.
    explicit Program(std::vector<std::string> arguments, const std::string& errors_to = {},
                     const std::string& program = ochlos_path());

    void interrupt() const;
    [[nodiscard]] Outcome wait() const;

private:
    Folder streams_;
    int pid_ = 0;
};

inline Outcome ochlos(const std::vector<std::string>& arguments) { return Program(arguments).wait(); }
/// One from the PATH.
inline Outcome tool(const std::string& name, const std::vector<std::string>& arguments)
{
    return Program(arguments, {}, name).wait();
}

} // namespace ochlos::test
