#pragma once

#include <QListWidget>

#include "workbench/views/plan_view.hpp"

class QAbstractButton;

namespace ochlos::workbench {

/// What is wrong with the scene as it now stands. A click shows the place. With nothing to say, it hides.
class ProblemList : public QListWidget {
public:
    ProblemList(Document& document, Toolbox& toolbox, PlanView& view);

private:
    void refresh();
    void show_finding(const edit::Finding& finding);

    Document& document_;
    Toolbox& toolbox_;
    PlanView& view_;
};

/// Counts the problems, for the status bar.
QAbstractButton* make_problem_button(const Document& document);

} // namespace ochlos::workbench
