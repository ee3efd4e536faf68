#pragma once

#include <QWidget>

#include "workbench/document/document.hpp"

class QMenu;

namespace ochlos::workbench {

/// The run's time as a ruler: drag along it to go back and forth. Each change of the log is a mark.
class TimelineBar : public QWidget {
public:
    explicit TimelineBar(Document& document);

    [[nodiscard]] double x_of(double time) const;
    /// The changes whose marks lie at a pixel, as HTML.
    [[nodiscard]] QString changes_at(double x) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    bool event(QEvent* event) override;

private:
    [[nodiscard]] double span() const;
    void paint_scale(QPainter& painter) const;
    void paint_marks(QPainter& painter) const;

    Document& document_;
};

/// The bar, with a button that drops the ghosts, and its entries in the Run menu.
QWidget* make_timeline_row(Document& document, QMenu& menu);

} // namespace ochlos::workbench
