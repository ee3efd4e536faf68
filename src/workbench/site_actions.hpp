// Bringing a site in, peopling it, and taking it out to a GIS.
#pragma once

#include <filesystem>
#include <optional>

#include <QString>

class QWidget;

namespace ochlos::workbench {

class Document;

/// For a file dialog.
QString plan_patterns();
/// Absent if the user cancels.
std::optional<std::filesystem::path> ask_for_scan(QWidget* parent);

/// Begins a new scene on a scan.
void open_scan(Document& document, const std::filesystem::path& path);
void people_site(QWidget& parent, Document& document);
/// With the tracks of the run so far.
void export_site(QWidget& parent, Document& document, const QString& name);

} // namespace ochlos::workbench
