#pragma once

#include <filesystem>
#include <functional>

#include <QString>

class QMenu;

namespace ochlos::workbench {

using Opener = std::function<void(const std::filesystem::path&)>;

/// By model.
void list_examples(QMenu& menu, const Opener& open);
bool is_example(const std::filesystem::path& path);

void remember_file(const std::filesystem::path& path);
/// The latest first, without those that have gone.
void list_recent_files(QMenu& menu, const Opener& open);
/// That of the latest file; empty if there is none.
QString recent_folder();

} // namespace ochlos::workbench
