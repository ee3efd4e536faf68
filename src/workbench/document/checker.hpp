#pragma once

#include <future>

#include "edit/diagnosis.hpp"

namespace ochlos::workbench {

/// Builds and examines edited scenes on another thread. Of those that wait for it, only the last is done.
class Checker {
public:
    void submit(std::shared_ptr<const Scene> scene) { waiting_ = std::move(scene); }
    /// To be called often. Returns the diagnosis of the last scene submitted, once.
    const edit::Diagnosis* poll();
    [[nodiscard]] bool idle() const { return !waiting_ && !work_.valid(); }

private:
    std::shared_ptr<const Scene> waiting_;
    std::shared_ptr<const Scene> checked_;
    edit::Diagnosis diagnosis_; // the work reads it
    std::future<edit::Diagnosis> work_;
};

} // namespace ochlos::workbench
