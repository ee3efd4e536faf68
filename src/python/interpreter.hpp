// Long work beside the interpreter: other threads go on, Ctrl-C is heard, and an exit does not crash.
#pragma once

#include <chrono>

#include "bindings.hpp"

namespace ochlos::python {

/// Lets go of the GIL for as long as it lasts.
class Released {
public:
    Released();
    ~Released();
    Released(const Released&) = delete;
    Released& operator=(const Released&) = delete;
    Released(Released&&) = delete;
    Released& operator=(Released&&) = delete;

    /// Now and then runs Python's signal handlers, and throws what they raise. Otherwise true.
    bool go_on();

private:
    PyThreadState* state_ = nullptr;
    std::chrono::steady_clock::time_point next_look_;
};

/// For `atexit`. A daemon thread that asked for the GIL after this would be killed in the middle of C++ code, so
/// the work in hand is ended first, and later work keeps the GIL.
void wind_up();

} // namespace ochlos::python
