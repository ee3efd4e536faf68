#pragma once

#include <functional>
#include <optional>

#include <QString>

class QWidget;

namespace ochlos::workbench {

/// Is told the share that is done. It throws once the user has cancelled.
using Report = std::function<void(double)>;

/// Runs `work` on another thread, behind a dialog that shows its progress and can cancel it.
/// Returns nothing if it was cancelled, else its error, which is empty if there was none.
std::optional<QString> work_behind_dialog(QWidget& parent, const QString& label,
                                          const std::function<void(const Report&)>& work);

} // namespace ochlos::workbench
