#include "workbench/panels/timeline_bar.hpp"

#include <QBoxLayout>
#include <QMenu>
#include <QMouseEvent>
#include <QPainter>
#include <QToolButton>
#include <QToolTip>

#include "render/annotations.hpp"
#include "workbench/panels/change_text.hpp"

namespace ochlos::workbench {
namespace {

constexpr double margin = 12;
constexpr double track = 16; // from the top

} // namespace

TimelineBar::TimelineBar(Document& document) : document_(document)
{
    setObjectName("timeline");
    setFixedHeight(static_cast<int>(track) + 10 + fontMetrics().height());
    setCursor(Qt::PointingHandCursor);
    connect(&document, &Document::advanced, this, qOverload<>(&QWidget::update));
}

/// It grows by doubling, so that the marks stay where they are for long.
double TimelineBar::span() const
{
    const Moment& moment = *document_.moment();
    double seconds = 30;
    while (seconds < moment.horizon) {
        seconds *= 2;
    }
    return std::max(std::min(seconds, moment.run->scene.duration), std::max(moment.horizon, 1.0));
}

double TimelineBar::x_of(double time) const { return margin + (width() - 2 * margin) * time / span(); }

void TimelineBar::paint_scale(QPainter& painter) const
{
    const double step = render::round_length(span() * 150 / std::max(width(), 150));
    QColor ink = palette().windowText().color();
    ink.setAlpha(170);
    painter.setPen(ink);
    for (int i = 0; i * step <= span(); ++i) {
        const double x = std::round(x_of(i * step)) + 0.5;
        const QString text = tr("%L1 s").arg(i * step);
        const double half = fontMetrics().horizontalAdvance(text) / 2.0;
        painter.drawLine(QPointF(x, track + 4), QPointF(x, track + 7));
        painter.drawText(QPointF(std::clamp(x - half, 2.0, std::max(2.0, width() - 2 * half - 2)),
                                 track + 8 + fontMetrics().ascent()),
                         text);
    }
}

void TimelineBar::paint_marks(QPainter& painter) const
{
    const Moment& moment = *document_.moment();
    double last = -1;
    for (const Change& change : moment.run->log) {
        const double x = x_of(static_cast<double>(change.step) * moment.time_step);
        const bool edit = std::holds_alternative<SetScene>(change.action);
        if (edit || x > last + 1) {
            painter.setBrush(edit ? QColor(213, 94, 0) : QColor(0, 158, 115));
            painter.drawPolygon(QPolygonF({{x - 4.5, track - 13}, {x + 4.5, track - 13}, {x, track - 4}}));
            last = x;
        }
    }
}

void TimelineBar::paintEvent(QPaintEvent* /*event*/)
{
    if (!document_.moment()) {
        return;
    }
    const Moment& moment = *document_.moment();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    paint_scale(painter);
    painter.setPen(Qt::NoPen);
    const auto bar = [&](double until, QColor colour, int alpha) {
        colour.setAlpha(alpha);
        painter.setBrush(colour);
        painter.drawRoundedRect(QRectF(margin, track - 3, x_of(until) - margin, 6), 3, 3);
    };
    const QColor accent = palette().color(QPalette::Active, QPalette::Highlight);
    bar(span(), palette().windowText().color(), 35);
    bar(moment.horizon, accent, 110);
    bar(std::min(moment.simulated_time, moment.clock), accent, 255);
    paint_marks(painter);
    painter.setPen(QPen(accent, 2));
    painter.setBrush(Qt::white);
    painter.drawEllipse(QPointF(x_of(moment.clock), track), 5.5, 5.5);
}

void TimelineBar::mousePressEvent(QMouseEvent* event) { mouseMoveEvent(event); }

void TimelineBar::mouseMoveEvent(QMouseEvent* event)
{
    if (document_.moment() && event->buttons().testFlag(Qt::LeftButton)) {
        document_.simulation().seek((event->position().x() - margin) / (width() - 2 * margin) * span());
    }
}

QString TimelineBar::changes_at(double x) const
{
    constexpr qsizetype most = 10;
    const Moment& moment = *document_.moment();
    const std::vector<Change>& log = moment.run->log;
    QStringList lines;
    for (std::size_t i = 0; i < log.size() && lines.size() <= most; ++i) {
        if (std::abs(x_of(static_cast<double>(log[i].step) * moment.time_step) - x) < 5) {
            lines << (lines.size() < most ? describe_change(moment, i).toHtmlEscaped() : "…");
        }
    }
    return lines.empty() ? QString() : "<p style='white-space:pre'>" + lines.join("<br>").replace('\t', "  ") + "</p>";
}

bool TimelineBar::event(QEvent* event)
{
    if (const auto* help =
            event->type() == QEvent::ToolTip && document_.moment() ? dynamic_cast<QHelpEvent*>(event) : nullptr) {
        const QString changes = changes_at(help->x());
        QToolTip::showText(help->globalPos(),
                           changes.isEmpty() ? tr("Drag to go back. A change in the past starts a branch.") : changes,
                           this);
        return true;
    }
    return QWidget::event(event);
}

QWidget* make_timeline_row(Document& document, QMenu& menu)
{
    menu.addSeparator();
    const auto add_jump = [&](const QString& text, Qt::Key key, double seconds) {
        menu.addAction(text, &document,
                       [&document, seconds] {
                           document.simulation().set_playing(false);
                           document.simulation().with_session(
                               [seconds](Session& session) { session.seek(session.clock() + seconds); });
                       })
            ->setShortcut(Qt::ALT | key);
    };
    add_jump(TimelineBar::tr("Back 5 s"), Qt::Key_Left, -5);
    add_jump(TimelineBar::tr("Forward 5 s"), Qt::Key_Right, 5);
    add_jump(TimelineBar::tr("To the start"), Qt::Key_Home, -Box::far);
    add_jump(TimelineBar::tr("To the latest time"), Qt::Key_End, Box::far);
    QAction* drop = menu.addAction(TimelineBar::tr("Drop ghosts"), &document,
                                   [&document] { document.simulation().with_session(&Session::drop_ghost); });
    drop->setObjectName("drop ghosts");
    drop->setToolTip(TimelineBar::tr("The pale discs are the run that this one branched from"));
    drop->setEnabled(false);
    QObject::connect(&document, &Document::advanced, drop,
                     [&document, drop] { drop->setEnabled(document.moment()->ghost != nullptr); });

    auto* button = new QToolButton;
    button->setDefaultAction(drop);
    auto* whole = new QWidget;
    auto* row = new QHBoxLayout(whole);
    row->setContentsMargins(0, 0, 4, 0);
    row->addWidget(new TimelineBar(document), 1);
    row->addWidget(button);
    return whole;
}

} // namespace ochlos::workbench
