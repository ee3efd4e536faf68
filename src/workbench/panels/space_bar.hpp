#pragma once

#include <QWidget>

#include "workbench/views/plan_view.hpp"

class QComboBox;
class QHBoxLayout;

namespace ochlos::workbench {

/// Takes the place of the tool's options in space: the way of moving, the viewpoints and the look.
class SpaceBar : public QWidget {
    Q_OBJECT

public:
    SpaceBar(Document& document, PlanView& view);

signals:
    void failed(const QString& message);

private:
    void add_gaits();
    void add_viewpoints();
    void add_looks();
    void list_viewpoints();
    void keep_viewpoint(const QString& name);
    void choose_atlas();

    Document& document_;
    PlanView& view_;
    QHBoxLayout* row_;
    QComboBox* viewpoints_;
};

} // namespace ochlos::workbench
