#include "workbench/views/plan_grid.hpp"

#include <QGridLayout>
#include <QPainter>

#include "workbench/views/pane_header.hpp"
#include "workbench/views/plan_input.hpp"
#include "workbench/views/space_input.hpp"

namespace ochlos::workbench {

PlanGrid::PlanGrid(Document& document, Toolbox& toolbox)
{
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setSpacing(3);
    for (std::size_t i = 0; i < most; ++i) {
        views_[i] = new PlanView(document, toolbox, i);
        new PlanInput(*views_[i], document, toolbox, i == 0);
        new SpaceInput(*views_[i], document, i == 0);
        headers_[i] = new PaneHeader(document, *views_[i], i);
        panes_[i] = new QWidget;
        panes_[i]->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored); // so that all are equal
        auto* column = new QVBoxLayout(panes_[i]);
        column->setContentsMargins(0, 0, 0, 0);
        column->setSpacing(0);
        column->addWidget(headers_[i]);
        column->addWidget(views_[i], 1);
        grid->addWidget(panes_[i], static_cast<int>(i / 2), static_cast<int>(i % 2));
        connect(views_[i], &PlanView::changed, this, [this, i] { share_camera(i); });
    }
    setMinimumSize(420, 300);
    arrange(1);
    connect(&document, &Document::advanced, this, [this, &document] { arrange(document.moment()->others.size() + 1); });
}

void PlanGrid::arrange(std::size_t count)
{
    const std::size_t former = std::exchange(count_, count);
    if (former == count) {
        return;
    }
    for (std::size_t i = 0; i < most; ++i) {
        panes_[i]->setVisible(i < count);
        headers_[i]->setVisible(count > 1);
    }
    main_view().rescale(former == 1 ? 0.5 : count == 1 && former > 1 ? 2 : 1);
}

void PlanGrid::share_camera(std::size_t from)
{
    if (std::exchange(sharing_, true)) {
        return;
    }
    for (std::size_t i = 0; i < count_; ++i) {
        if (i != from) {
            views_[i]->mirror(*views_[from]);
        }
    }
    if (from != 0) {
        emit main_view().changed();
    }
    sharing_ = false;
}

QImage PlanGrid::picture()
{
    if (count_ == 1) {
        return main_view().clean_picture();
    }
    QImage sheet(size() * devicePixelRatio(), QImage::Format_RGB32);
    sheet.setDevicePixelRatio(devicePixelRatio());
    sheet.fill(Qt::white);
    QPainter painter(&sheet);
    for (std::size_t i = 0; i < count_; ++i) {
        const QRect place(views_[i]->mapTo(this, QPoint()), views_[i]->size());
        painter.drawImage(place, views_[i]->clean_picture());
        painter.drawText(headers_[i]->geometry().translated(panes_[i]->pos()), Qt::AlignCenter,
                         headers_[i]->accessibleName());
    }
    return sheet;
}

} // namespace ochlos::workbench
