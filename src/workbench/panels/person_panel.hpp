#pragma once

#include <QWidget>

#include "workbench/views/plan_view.hpp"

class QCheckBox;
class QFormLayout;
class QLabel;
class QPushButton;
class QSlider;
class QVBoxLayout;

namespace ochlos::workbench {

/// Tells of the selected person, and changes their strategy.
class PersonPanel : public QWidget {
public:
    PersonPanel(Document& document, PlanView& view);

private:
    void offer_strategies();
    void refresh();
    void show_facts(const Inspection& person);

    Document& document_;
    QLabel* heading_;
    QWidget* sheet_; // all that needs a person
    QVBoxLayout* column_;
    QCheckBox* follow_;
    QPushButton* let_go_;
    QFormLayout* facts_;
    QWidget* strategies_ = nullptr;
    QSlider* scale_ = nullptr;
};

} // namespace ochlos::workbench
