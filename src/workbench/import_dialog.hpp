#pragma once

#include <QDialog>
#include <QTimer>

#include "workbench/document/importing.hpp"

class QCheckBox;
class QComboBox;
class QLineEdit;
class QPlainTextEdit;
class QProgressBar;
class QTableWidget;

namespace ochlos::workbench {

class Document;
class ImportPreview;

/// Shows what a plan would become, and lets the user say what its layers are. It deletes itself when it closes.
class ImportDialog : public QDialog {
public:
    /// Is handed what replaces the open scene, and does that once no work would be lost.
    using Guard = std::function<void(const std::function<void()>&)>;

    ImportDialog(QWidget& parent, Document& document, const std::filesystem::path& path, Guard guard);

    void accept() override;

private:
    void lay_out();
    void start(bool read_again);
    void poll();
    void list_layers();

    Document& document_;
    Guard guard_;
    Importing::Request request_;
    Importing::Outcome outcome_;
    QTableWidget* layers_;
    ImportPreview* preview_;
    QComboBox* unit_;
    QLineEdit* crs_;
    QCheckBox* crowd_;
    QCheckBox* add_;
    QPlainTextEdit* notes_;
    QProgressBar* progress_;
    QPushButton* import_ = nullptr;
    QTimer timer_;
    std::optional<Importing> work_;
};

} // namespace ochlos::workbench
