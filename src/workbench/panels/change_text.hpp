#pragma once

#include <QString>

#include "workbench/document/moment.hpp"

namespace ochlos::workbench {

/// An entry of the log as a line of plain text: its time, a tab, and what changed.
QString describe_change(const Moment& moment, std::size_t index);

} // namespace ochlos::workbench
