#include "workbench/panels/log_panel.hpp"

#include <QScrollBar>

#include "workbench/panels/change_text.hpp"

namespace ochlos::workbench {

LogPanel::LogPanel(const Document& document)
{
    setObjectName("log");
    setReadOnly(true);
    setPlaceholderText(tr("Changes that you make while the crowd runs are listed here. File ▸ Save run keeps them."));
    connect(&document, &Document::advanced, this, [this, &document] { refresh(*document.moment()); });
}

void LogPanel::refresh(const Moment& moment)
{
    if (moment.run == shown_) {
        return;
    }
    shown_ = moment.run;
    QStringList lines;
    constexpr std::size_t most = 200; // a dragged slider logs dozens a second
    const std::span log(shown_->log);
    if (log.size() > most) {
        lines << tr("… %1 earlier changes").arg(log.size() - most);
    }
    for (std::size_t i = log.size() - std::min(most, log.size()); i < log.size(); ++i) {
        lines << describe_change(moment, i);
    }
    setPlainText(lines.join('\n'));
    verticalScrollBar()->setValue(verticalScrollBar()->maximum());
}

} // namespace ochlos::workbench
