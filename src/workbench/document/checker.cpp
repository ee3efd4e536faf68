#include "workbench/document/checker.hpp"

namespace ochlos::workbench {

const edit::Diagnosis* Checker::poll()
{
    if (work_.valid()) {
        if (work_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
            return nullptr;
        }
        try {
            diagnosis_ = work_.get();
        } catch (const std::exception& failure) {
            diagnosis_ = {{}, {{true, std::string("the scene could not be built: ") + failure.what()}}};
        }
        if (!waiting_) {
            return &diagnosis_;
        }
    }
    if (waiting_) {
        work_ = std::async(std::launch::async, [this, scene = waiting_, former = checked_] {
            return edit::diagnose(*scene, former && same_layout(*former, *scene) ? &diagnosis_ : nullptr);
        });
        checked_ = std::exchange(waiting_, nullptr);
    }
    return nullptr;
}

} // namespace ochlos::workbench
