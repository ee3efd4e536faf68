#pragma once

#include <QScrollArea>

#include "workbench/document/document.hpp"

class QLabel;

namespace ochlos::workbench {

/// The values of what is selected, or else of the scene, to read and to type. Each control is named after its label.
class Inspector : public QScrollArea {
public:
    /// `plan` gets the keys back after Enter.
    Inspector(Document& document, QWidget& plan);

private:
    [[nodiscard]] std::vector<edit::Property> current() const;
    [[nodiscard]] QString heading() const;
    void refresh();
    void rebuild();
    QWidget* make_control(std::size_t index);
    void show_value(std::size_t index);
    void set(std::size_t index, const QString& value);

    Document& document_;
    QWidget& plan_;
    std::vector<edit::Property> shown_;
    std::vector<QWidget*> controls_;
    QLabel* heading_ = nullptr;
};

} // namespace ochlos::workbench
