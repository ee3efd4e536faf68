#include "workbench/panels/tool_options.hpp"

#include <QBoxLayout>
#include <QButtonGroup>
#include <QCheckBox>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

#include "workbench/icons.hpp"
#include "workbench/text.hpp"
#include "workbench/theme.hpp"

namespace ochlos::workbench {

ToolOptions::ToolOptions(Toolbox& toolbox, Editor& editor, QWidget& plan)
    : toolbox_(toolbox), plan_(plan), row_(new QHBoxLayout(this)), hint_(new QLabel)
{
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setFixedHeight(fontMetrics().height() + 14); // so that the plan stays put from tool to tool
    hint_->setObjectName("hint");
    hint_->setTextFormat(Qt::PlainText);
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* snap = new QCheckBox(tr("Snap"));
    snap->setObjectName("snap");
    snap->setToolTip(tr("To corners, edges and the grid, which gets finer as you zoom in (S)"));
    snap->setShortcut(Qt::Key_S);
    snap->setFocusPolicy(Qt::TabFocus);
    snap->setChecked(toolbox.snapping());
    row_->setContentsMargins(4, 0, 4, 0);
    row_->addWidget(hint_, 1);
    row_->addWidget(snap);
    refusal_.setSingleShot(true);
    refusal_.setInterval(8000);

    connect(snap, &QCheckBox::toggled, &toolbox, &Toolbox::set_snapping);
    connect(&toolbox, &Toolbox::tool_changed, this, &ToolOptions::rebuild);
    connect(&toolbox, &Toolbox::changed, this, &ToolOptions::show_hint);
    connect(&refusal_, &QTimer::timeout, this, &ToolOptions::show_hint);
    connect(&editor, &Editor::refused, this, &ToolOptions::show_refusal);
    connect(&editor, &Editor::edited, this, [this] {
        refusal_.stop();
        show_hint();
    });
}

void ToolOptions::rebuild()
{
    delete options_;
    options_ = new QWidget;
    auto* row = new QHBoxLayout(options_);
    row->setContentsMargins(0, 0, 8, 0);
    row->addWidget(new QLabel("<b>" + toolbox_.current().label.toHtmlEscaped() + "</b>"));
    if (Tool* tool = toolbox_.tool()) {
        add_forms(*tool, *row);
        std::ranges::for_each(tool->numbers, [&](Tool::Number& number) { add_number(number, *row); });
        for (const Tool::Command& command : tool->commands) {
            auto* button = new QToolButton;
            button->setObjectName(command.label);
            button->setText(command.label);
            connect(button, &QToolButton::clicked, this, [this, act = command.act] {
                act();
                emit toolbox_.changed();
            });
            row->addWidget(button);
        }
    }
    row_->insertWidget(0, options_);
    options_->show();
    refusal_.stop();
    plan_.setFocus();
}

void ToolOptions::add_forms(Tool& tool, QBoxLayout& row)
{
    if (!tool.form) {
        return;
    }
    auto* group = new QButtonGroup(options_);
    for (const char* name : {"rectangle", "circle", "polygon"}) {
        const auto index = static_cast<int>(group->buttons().size());
        auto* button = new QToolButton;
        button->setObjectName(name);
        button->setIcon(icon(name));
        button->setToolTip(QString("%1 (%2)").arg(capitalised(name)).arg(index + 1));
        button->setShortcut(Qt::Key_1 + index);
        button->setCheckable(true);
        button->setChecked(tool.form == static_cast<Form>(index));
        group->addButton(button, index);
        row.addWidget(button);
    }
    connect(group, &QButtonGroup::idClicked, this, [this, &tool](int index) {
        tool.cancel();
        tool.form = static_cast<Form>(index);
        plan_.setFocus();
        emit toolbox_.changed();
    });
}

void ToolOptions::add_number(Tool::Number& number, QBoxLayout& row)
{
    auto* field = new QLineEdit(QString::number(number.value));
    field->setObjectName("tool " + number.label);
    field->setFixedWidth(fontMetrics().horizontalAdvance("000.00") + 10);
    row.addWidget(new QLabel(number.label));
    row.addWidget(field);
    row.addWidget(new QLabel("m"));
    connect(field, &QLineEdit::editingFinished, this, [this, field, &number] {
        try {
            const double value = edit::parse_number(field->text().toStdString());
            number.value = value >= 0.02 && value <= 100 ? value : throw InputError("give a length from 0.02 to 100 m");
        } catch (const InputError& error) {
            show_refusal(number.label + ": " + to_qt(error.problems().front().message));
        }
        field->setText(QString::number(number.value));
    });
    connect(field, &QLineEdit::returnPressed, &plan_, qOverload<>(&QWidget::setFocus), Qt::QueuedConnection);
}

void ToolOptions::show_hint()
{
    if (!refusal_.isActive()) {
        hint_->setPalette({});
        hint_->setToolTip({});
        hint_->setText(toolbox_.tool() != nullptr ? toolbox_.tool()->hint()
                                                  : tr("Drag to pan, scroll to zoom, click a person to follow them. "
                                                       "The tools on the left edit the scene, even as it runs."));
    }
}

void ToolOptions::show_refusal(const QString& reason)
{
    QPalette alarmed;
    alarmed.setColor(QPalette::WindowText, alarm_colour(palette()));
    hint_->setPalette(alarmed);
    hint_->setText(tr("Not done: %1").arg(reason.simplified()));
    hint_->setToolTip("<p>" + reason.toHtmlEscaped() + "</p>");
    refusal_.start();
}

} // namespace ochlos::workbench
