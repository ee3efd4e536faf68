// Between the text of the core and that of Qt.
#pragma once

#include <filesystem>

#include <QFile>
#include <QString>

namespace ochlos::workbench {

inline QString to_qt(std::string_view text)
{
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}
inline std::filesystem::path to_path(const QString& name) { return QFile::encodeName(name).toStdString(); }
inline QString from_path(const std::filesystem::path& path) { return QFile::decodeName(path.c_str()); }
/// For a menu or a button, which would take an ampersand for a key.
inline QString as_label(QString text) { return text.replace('&', "&&"); }
inline QString capitalised(const QString& text) { return text.left(1).toUpper() + text.mid(1); }

} // namespace ochlos::workbench
