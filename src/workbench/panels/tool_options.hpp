#pragma once

#include <QTimer>
#include <QWidget>

#include "workbench/tools/toolbox.hpp"

class QBoxLayout;
class QLabel;

namespace ochlos::workbench {

/// The options of the tool in hand, and a line that says how to use it or why an edit was refused.
class ToolOptions : public QWidget {
public:
    /// `plan` gets the keys back after a number has been typed.
    ToolOptions(Toolbox& toolbox, Editor& editor, QWidget& plan);

private:
    void rebuild();
    void add_forms(Tool& tool, QBoxLayout& row);
    void add_number(Tool::Number& number, QBoxLayout& row);
    void show_hint();
    void show_refusal(const QString& reason);

    Toolbox& toolbox_;
    QWidget& plan_;
    QBoxLayout* row_;
    QWidget* options_ = nullptr;
    QLabel* hint_;
    QTimer refusal_;
};

} // namespace ochlos::workbench
