#pragma once

#include "ochlos/trajectories.hpp"

class QString;
class QWidget;

namespace ochlos::workbench {

class Document;

/// For a file dialog.
QString trajectory_patterns();

/// Reads trajectories behind a dialog, and asks for a frame rate or a unit that the file does not give.
/// `use` is called unless the user cancels or the file is refused, which the document then announces.
void load_replay(QWidget& parent, Document& document, const std::filesystem::path& path,
                 const std::function<void(const std::shared_ptr<const Replay>&)>& use,
                 const TrajectoryScale& scale = {});

} // namespace ochlos::workbench
