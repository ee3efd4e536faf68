#pragma once

#include <QDialog>

#include "studio/job.hpp"
#include "workbench/views/plan_view.hpp"

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QLineEdit;
class QListWidget;

namespace ochlos::workbench {

/// Makes a video or a figure of what the views show. It leaves the window free, so that camera keys can be set.
class RecordDialog : public QDialog {
    Q_OBJECT

public:
    RecordDialog(Document& document, PlanView& view);
    /// Shows it, with times and a name that suit the open run.
    void offer();

signals:
    void saved(const QString& name);
    void failed(const QString& message);

private:
    template <class Control> Control* add(const char* name, const QString& label);
    QDoubleSpinBox* add_number(const char* name, const QString& label, double low, double high, double value,
                               const QString& unit);
    void add_file_rows();
    void add_camera_rows();
    void add_lettering_rows();
    void follow_format();
    void add_key();
    void list_keys();
    [[nodiscard]] studio::Format format() const;
    [[nodiscard]] Viewpoint present_view(Vec2 shape) const;
    [[nodiscard]] studio::Job job() const;
    [[nodiscard]] bool may_replace(const std::filesystem::path& path);
    void record();

    Document& document_;
    PlanView& view_;
    QFormLayout* form_;
    QComboBox* format_ = nullptr;
    QLineEdit* file_ = nullptr;
    QComboBox* size_ = nullptr;
    QComboBox* width_ = nullptr;
    QDoubleSpinBox* dpi_ = nullptr;
    QDoubleSpinBox* from_ = nullptr;
    QDoubleSpinBox* to_ = nullptr;
    QDoubleSpinBox* fps_ = nullptr;
    QDoubleSpinBox* speed_ = nullptr;
    QDoubleSpinBox* megabytes_ = nullptr;
    QComboBox* camera_ = nullptr;
    QDoubleSpinBox* key_time_ = nullptr;
    QListWidget* key_list_ = nullptr;
    QLineEdit* caption_ = nullptr;
    std::array<QCheckBox*, 5> extras_{}; // clock, scale bar, legend, names, border
    std::vector<studio::CameraKey> keys_;
};

} // namespace ochlos::workbench
