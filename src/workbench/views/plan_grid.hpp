#pragma once

#include <array>

#include "workbench/views/plan_view.hpp"

namespace ochlos::workbench {

/// The plan that is edited, and beside it those that it is compared with, all through one camera.
class PlanGrid : public QWidget {
public:
    PlanGrid(Document& document, Toolbox& toolbox);

    [[nodiscard]] PlanView& main_view() const { return *views_[0]; }
    /// All the panes that are shown.
    [[nodiscard]] QImage picture();

private:
    static constexpr std::size_t most = Session::most_others + 1;

    void arrange(std::size_t count);
    void share_camera(std::size_t from);

    std::array<PlanView*, most> views_{};
    std::array<QWidget*, most> panes_{};
    std::array<QWidget*, most> headers_{};
    std::size_t count_ = 0;
    bool sharing_ = false;
};

} // namespace ochlos::workbench
