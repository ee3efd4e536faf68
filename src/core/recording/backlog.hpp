#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace ochlos {

/// Tasks that another thread does in their order. Only a few wait at a time, so memory stays flat if it is slow.
/// What a task throws comes out of a later call, and no further task runs. Destroying it drops those that wait.
class Backlog {
public:
    Backlog();

    /// Light tasks are gathered, since waking the thread for each would cost more than they do.
    void add(std::size_t rows, std::function<void()> task);
    /// Passes on what has been gathered.
    void hand_over();
    /// Waits until all are done.
    void finish();

private:
    using Batch = std::vector<std::function<void()>>;

    void work(const std::stop_token& stop);
    void wait_for_room(std::unique_lock<std::mutex>& lock, std::size_t most_batches);

    Batch gathered_;
    std::size_t rows_ = 0;
    std::mutex mutex_;
    std::condition_variable_any changed_;
    std::deque<Batch> batches_; // the first is being done
    std::exception_ptr failure_;
    std::jthread thread_; // last, so that it ends before what it uses
};

} // namespace ochlos
