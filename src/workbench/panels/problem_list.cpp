#include "workbench/panels/problem_list.hpp"

#include <QStyle>
#include <QToolButton>

#include "workbench/text.hpp"
#include "workbench/theme.hpp"

namespace ochlos::workbench {

ProblemList::ProblemList(Document& document, Toolbox& toolbox, PlanView& view)
    : document_(document), toolbox_(toolbox), view_(view)
{
    setObjectName("problems");
    setWordWrap(true);
    setResizeMode(Adjust);
    setSpacing(2);
    setVerticalScrollMode(ScrollPerPixel);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    hide();
    connect(&document, &Document::diagnosed, this, &ProblemList::refresh);
    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated}) {
        connect(this, signal, this, [this](const QListWidgetItem* item) {
            show_finding(document_.findings().at(static_cast<std::size_t>(row(item))));
        });
    }
}

void ProblemList::refresh()
{
    clear();
    for (const edit::Finding& finding : document_.findings()) {
        addItem(new QListWidgetItem(
            style()->standardIcon(finding.error ? QStyle::SP_MessageBoxCritical : QStyle::SP_MessageBoxWarning),
            capitalised(to_qt(finding.message))));
    }
    setVisible(count() > 0);
}

void ProblemList::show_finding(const edit::Finding& finding)
{
    Editor& editor = document_.editor();
    const bool there = finding.node && editor.site().find(*finding.node) != nullptr;
    const edit::Selection nodes = there ? edit::Selection{*finding.node} : edit::Selection{};
    editor.select({nodes});
    if (const auto place = finding.place.value_or(editor.site().box(nodes)); !place.empty()) {
        view_.show_place(place);
        toolbox_.point_at(place);
    }
}

QAbstractButton* make_problem_button(const Document& document)
{
    auto* button = new QToolButton;
    button->setObjectName("problem count");
    button->setAutoRaise(true);
    button->setText(ProblemList::tr("No problems"));
    QObject::connect(&document, &Document::diagnosed, button, [&document, button] {
        const std::size_t count = document.findings().size();
        const QString text = count == 0   ? ProblemList::tr("No problems")
                             : count == 1 ? ProblemList::tr("1 problem")
                                          : ProblemList::tr("%L1 problems").arg(count);
        button->setText(document.scene_runs()
                            ? text
                            : ProblemList::tr("%1: your edits reach the crowd once the errors are mended").arg(text));
        QPalette colours;
        if (count > 0) {
            colours.setColor(QPalette::ButtonText, alarm_colour(colours));
        }
        button->setPalette(colours);
    });
    return button;
}

} // namespace ochlos::workbench
