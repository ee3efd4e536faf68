#include "support/program.hpp"

#include <algorithm>
#include <csignal>

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>

namespace ochlos::test {

std::string ochlos_path() { return OCHLOS_PROGRAM; }

Program::Program(std::vector<std::string> arguments, const std::string& errors_to, const std::string& program)
{
    arguments.insert(arguments.begin(), program);
    std::vector<char*> argv(arguments.size() + 1, nullptr);
    std::ranges::transform(arguments, argv.begin(), [](std::string& argument) { return argument.data(); });
    const std::string out = streams_ / "out";
    const std::string err = errors_to.empty() ? std::string(streams_ / "err") : errors_to;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, 1, out.c_str(), O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_addopen(&actions, 2, err.c_str(), O_WRONLY | O_CREAT | O_NOCTTY, 0600);
    const int error = posix_spawnp(&pid_, argv[0], &actions, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
        throw std::runtime_error("cannot start " + program);
    }
}

void Program::interrupt() const { kill(pid_, SIGINT); }

Outcome Program::wait() const
{
    int status = 0;
    waitpid(pid_, &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, contents(streams_ / "out"), contents(streams_ / "err")};
}

} // namespace ochlos::test
