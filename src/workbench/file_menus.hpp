#pragma once

#include <filesystem>
#include <functional>

#include <QString>

class QMenu;
class QWidget;

namespace ochlos::workbench {

class Document;

using Opener = std::function<void(const std::filesystem::path&)>;

/// By model.
void list_examples(QMenu& menu, const Opener& open);
bool is_example(const std::filesystem::path& path);

void remember_file(const std::filesystem::path& path);
/// The latest first, without those that have gone.
void list_recent_files(QMenu& menu, const Opener& open);
/// That of the latest file; empty if there is none.
QString recent_folder();

/// Empty if the user cancels. The name takes the ending of the chosen filter.
QString ask_where_to_save(QWidget& parent, const QString& title, const QString& filters, const QString& stem);

/// Writes, unless the name is empty, and has the document say how that went.
void save_or_complain(Document& document, const QString& name, const std::function<void()>& write);

} // namespace ochlos::workbench
