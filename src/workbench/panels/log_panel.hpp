#pragma once

#include <QPlainTextEdit>

#include "workbench/document/document.hpp"

namespace ochlos::workbench {

/// The run's log of changes.
class LogPanel : public QPlainTextEdit {
public:
    explicit LogPanel(const Document& document);

private:
    void refresh(const Moment& moment);

    std::shared_ptr<const Run> shown_;
};

} // namespace ochlos::workbench
