#include "interpreter.hpp"

#include <thread>

#include <pthread.h>

namespace ochlos::python {
namespace {

using namespace std::chrono_literals;

// The GIL guards these.
int threads_at_work = 0;
std::optional<std::thread::id> exiting_thread;

[[maybe_unused]] const int forgets_at_fork = pthread_atfork(nullptr, nullptr, [] { threads_at_work = 0; });

} // namespace

Released::Released() : next_look_(std::chrono::steady_clock::now() + 50ms)
{
    if (!exiting_thread) {
        ++threads_at_work;
        state_ = PyEval_SaveThread();
    }
}

Released::~Released()
{
    if (state_ != nullptr) {
        PyEval_RestoreThread(state_);
        --threads_at_work;
    }
}

bool Released::go_on()
{
    if (std::chrono::steady_clock::now() < next_look_) {
        return true;
    }
    const nb::gil_scoped_acquire gil;
    next_look_ = std::chrono::steady_clock::now() + 50ms;
    if (exiting_thread && exiting_thread != std::this_thread::get_id()) {
        PyErr_SetNone(PyExc_SystemExit);
        throw nb::python_error();
    }
    return PyErr_CheckSignals() == 0 ? true : throw nb::python_error();
}

void wind_up()
{
    exiting_thread = std::this_thread::get_id();
    while (threads_at_work > 0) {
        const nb::gil_scoped_release released;
        std::this_thread::sleep_for(5ms);
    }
}

} // namespace ochlos::python
