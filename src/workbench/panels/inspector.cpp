#include "workbench/panels/inspector.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include "workbench/text.hpp"

namespace ochlos::workbench {
namespace {

using edit::Property;
using Type = Property::Type;

bool same_control(const Property& a, const Property& b)
{
    return std::tie(a.label, a.type, a.unit, a.choices) == std::tie(b.label, b.type, b.unit, b.choices);
}

} // namespace

Inspector::Inspector(Document& document, QWidget& plan) : document_(document), plan_(plan)
{
    setObjectName("inspector");
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(&document.editor(), &Editor::focus_changed, this, &Inspector::refresh);
    // A door's button says what would happen now.
    connect(&document, &Document::advanced, this, [this] {
        if (document_.editor().selected(edit::Kind::door) && !std::ranges::equal(current(), shown_, same_control)) {
            refresh();
        }
    });
}

std::vector<Property> Inspector::current() const
{
    const Editor& editor = document_.editor();
    return edit::properties(*editor.scene(), editor.site(), editor.focus().nodes, editor.focus().part,
                            document_.moment()->simulated_time);
}

QString Inspector::heading() const
{
    const Editor& editor = document_.editor();
    const edit::Selection& nodes = editor.focus().nodes;
    const QString what = nodes.size() > 1 ? tr("%L1 selected").arg(nodes.size())
                         : nodes.empty() || nodes.front().kind == edit::Kind::ground
                             ? tr("Ground and settings")
                             : capitalised(to_qt(to_string(nodes.front().kind)));
    return "<b>" + what + "</b>" + (editor.editable_selection() == nodes ? "" : tr(" (hidden, locked or off)"));
}

void Inspector::refresh()
{
    if (!document_.moment()) {
        return;
    }
    std::vector<Property> properties = current();
    const bool same = widget() != nullptr && std::ranges::equal(properties, shown_, same_control);
    shown_ = std::move(properties);
    if (!same) {
        rebuild();
    }
    for (std::size_t i = 0; i < shown_.size(); ++i) {
        show_value(i);
    }
    heading_->setText(heading());
    widget()->setEnabled(document_.editor().editable_selection() == document_.editor().focus().nodes);
}

void Inspector::rebuild()
{
    for (QWidget* control : std::exchange(controls_, {})) {
        control->disconnect(this);
        if (control->hasFocus()) {
            plan_.setFocus();
        }
    }
    if (QWidget* former = takeWidget()) {
        former->deleteLater(); // one of its controls may be the caller
    }
    auto* sheet = new QWidget;
    auto* grid = new QGridLayout(sheet);
    grid->setContentsMargins(2, 4, 4, 2);
    grid->setVerticalSpacing(2);
    grid->setColumnStretch(1, 1);
    heading_ = new QLabel;
    grid->addWidget(heading_, 0, 0, 1, 3);
    for (const Property& property : shown_) {
        const int row = grid->rowCount();
        QWidget* control = controls_.emplace_back(make_control(controls_.size()));
        control->setObjectName(to_qt(property.label));
        control->setToolTip(property.help.empty() ? "" : "<p>" + to_qt(property.help).toHtmlEscaped() + "</p>");
        control->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        if (property.type == Type::button || property.type == Type::flag) {
            grid->addWidget(control, row, 0, 1, 3);
            continue;
        }
        grid->addWidget(new QLabel(to_qt(property.label)), row, 0);
        grid->addWidget(control, row, 1);
        grid->addWidget(new QLabel(to_qt(property.unit)), row, 2);
    }
    grid->setRowStretch(grid->rowCount(), 1);
    setWidget(sheet);
}

QWidget* Inspector::make_control(std::size_t index)
{
    const Property& property = shown_[index];
    if (property.type == Type::text) {
        auto* field = new QLineEdit;
        field->setMaxLength(std::numeric_limits<int>::max());
        field->setPlaceholderText(to_qt(property.if_empty));
        connect(field, &QLineEdit::editingFinished, this, [this, field, index] {
            if (field->isModified()) {
                field->setModified(false);
                set(index, field->text());
            }
        });
        connect(field, &QLineEdit::returnPressed, &plan_, qOverload<>(&QWidget::setFocus), Qt::QueuedConnection);
        return field;
    }
    if (property.type == Type::choice) {
        auto* box = new QComboBox;
        box->setFocusPolicy(Qt::TabFocus);
        std::ranges::for_each(property.choices, [&](const std::string& word) { box->addItem(to_qt(word)); });
        connect(box, &QComboBox::textActivated, this, [this, index](const QString& word) { set(index, word); });
        return box;
    }
    QAbstractButton* button =
        property.type == Type::flag ? static_cast<QAbstractButton*>(new QCheckBox) : new QPushButton;
    button->setText(as_label(to_qt(property.label)));
    button->setFocusPolicy(Qt::TabFocus);
    connect(button, &QAbstractButton::clicked, this, [this, index](bool on) { set(index, on ? "yes" : ""); });
    return button;
}

void Inspector::show_value(std::size_t index)
{
    const QString value = to_qt(shown_[index].value);
    if (auto* field = qobject_cast<QLineEdit*>(controls_[index])) {
        field->setText(value);
        field->setCursorPosition(0);
    } else if (auto* box = qobject_cast<QComboBox*>(controls_[index])) {
        box->setCurrentText(value);
    } else if (auto* flag = qobject_cast<QCheckBox*>(controls_[index])) {
        flag->setChecked(!value.isEmpty());
    }
}

void Inspector::set(std::size_t index, const QString& value)
{
    const Property property = current().at(index); // with the time of the click
    const QString label = to_qt(property.label).simplified();
    const bool button = property.type == Type::button;
    document_.editor().apply(button ? as_label(label) : tr("Set %1").arg(label.toLower()),
                             [&](Scene& scene, Focus& focus) {
                                 property.set(scene, value.toStdString());
                                 focus.part = button ? std::nullopt : focus.part;
                             });
    refresh(); // also puts back a value that was refused
}

} // namespace ochlos::workbench
