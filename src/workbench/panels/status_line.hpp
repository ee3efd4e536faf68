#pragma once

#include <QLabel>

#include "workbench/document/document.hpp"

namespace ochlos::workbench {

/// People, time and real-time factor.
class StatusLine : public QLabel {
public:
    explicit StatusLine(const Document& document);

private:
    void refresh(const Moment& moment);
};

} // namespace ochlos::workbench
