#pragma once

#include "workbench/views/plan_view.hpp"

class QComboBox;
class QLabel;

namespace ochlos::workbench {

/// Says what one of several plans shows and how its crowd fares, and changes its model or preset.
class PaneHeader : public QWidget {
public:
    PaneHeader(Document& document, const PlanView& view, std::size_t pane);

private:
    void refresh();
    void describe(const Moment& moment);
    void rework(const std::function<void(Scene&)>& how);
    void swap_with_main();

    Document& document_;
    const PlanView& view_;
    std::size_t pane_;
    QComboBox* model_;
    QComboBox* preset_;
    QLabel* counts_;
    std::shared_ptr<const Scene> described_;
    std::shared_ptr<const Scene> compared_with_;
    QString difference_;
};

} // namespace ochlos::workbench
