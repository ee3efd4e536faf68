#include "recording/backlog.hpp"

#include <utility>

namespace ochlos {

Backlog::Backlog() : thread_([this](const std::stop_token& stop) { work(stop); }) {}

void Backlog::add(std::size_t rows, std::function<void()> task)
{
    constexpr std::size_t enough = 20'000;
    gathered_.push_back(std::move(task));
    rows_ += rows + 1;
    if (rows_ >= enough) {
        hand_over();
    }
}

void Backlog::hand_over()
{
    std::unique_lock lock(mutex_);
    wait_for_room(lock, 4);
    batches_.push_back(std::exchange(gathered_, {}));
    rows_ = 0;
    changed_.notify_all();
}

void Backlog::finish()
{
    hand_over();
    std::unique_lock lock(mutex_);
    wait_for_room(lock, 0);
}

void Backlog::wait_for_room(std::unique_lock<std::mutex>& lock, std::size_t most_batches)
{
    changed_.wait(lock, [&] { return failure_ || batches_.size() <= most_batches; });
    if (failure_) {
        std::rethrow_exception(failure_);
    }
}

void Backlog::work(const std::stop_token& stop)
{
    std::unique_lock lock(mutex_);
    while (!failure_ && changed_.wait(lock, stop, [&] { return !batches_.empty(); }) && !stop.stop_requested()) {
        std::exception_ptr failure;
        Batch batch = std::move(batches_.front());
        lock.unlock();
        try {
            for (std::function<void()>& task : batch) {
                std::exchange(task, {})();
            }
        } catch (...) {
            failure = std::current_exception();
        }
        lock.lock();
        failure_ = failure;
        batches_.pop_front();
        changed_.notify_all();
    }
}

} // namespace ochlos
