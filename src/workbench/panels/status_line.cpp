#include "workbench/panels/status_line.hpp"

namespace ochlos::workbench {

StatusLine::StatusLine(const Document& document)
{
    setObjectName("status");
    setIndent(6);
    // A line that asked for a new width with every digit would lay out the whole window again.
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    connect(&document, &Document::advanced, this, [this, &document] { refresh(*document.moment()); });
}

void StatusLine::refresh(const Moment& moment)
{
    const Statistics& counts = moment.statistics;
    QStringList parts{tr("%L1 people").arg(counts.present),
                      moment.replays() ? tr("replayed from the file") : tr("%L1 arrived").arg(counts.arrived)};
    if (counts.waiting > 0) {
        parts << tr("%L1 waiting").arg(counts.waiting);
    }
    if (counts.stuck > 0) {
        parts << tr("%L1 stuck").arg(counts.stuck);
    }
    parts << tr("time %L1 s").arg(moment.frame.time, 0, 'f', moment.playing ? 1 : 2);
    parts << (moment.playing    ? tr("%L1× real time").arg(moment.real_time_factor, 0, 'f', 1)
              : moment.seeking  ? tr("winding to %L1 s").arg(moment.clock, 0, 'f', 1)
              : moment.finished ? tr("finished; Play starts again")
                                : tr("paused"));
    const double longest_step = std::ranges::max(moment.views(), {}, &Moment::time_step)->time_step;
    if (moment.clock < moment.horizon - longest_step && !moment.seeking && !moment.finished && !moment.replays()) {
        parts << tr("in the past: a change starts a branch");
    }
    setText(parts.join("   ·   "));
}

} // namespace ochlos::workbench
