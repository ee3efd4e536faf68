#pragma once

#include <QWidget>

#include "workbench/document/document.hpp"

class QComboBox;
class QLabel;
class QScrollArea;
class QVBoxLayout;

namespace ochlos::workbench {

class ForceCurve;
class ParameterRow;
class PresetBox;

/// Every parameter of the scene's model, for the whole scene or for one zone.
class ParameterPanel : public QWidget {
public:
    explicit ParameterPanel(Document& document);

private:
    [[nodiscard]] std::optional<std::size_t> zone() const;
    void rebuild();
    QWidget* make_rows();
    void list_presets();
    void refresh();

    Document& document_;
    QVBoxLayout* column_;
    QComboBox* scope_;
    PresetBox* preset_;
    QScrollArea* scroller_;
    QLabel* help_;
    ForceCurve* curve_ = nullptr;
    std::vector<ParameterRow*> rows_;
};

} // namespace ochlos::workbench
