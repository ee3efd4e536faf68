#pragma once

#include <QComboBox>

#include "workbench/document/document.hpp"

namespace ochlos::workbench {

/// Chooses among the model's presets and the user's own, and names the present values as a new one.
class PresetBox : public QComboBox {
public:
    explicit PresetBox(Document& document);

    /// For the whole scene or for a zone.
    void list(std::optional<std::size_t> zone);
    void show_choice();

private:
    void choose();
    void ask_for_file();
    void ask_for_name();
    void store(const QString& name, const std::optional<ParameterChoice>& choice);

    Document& document_;
    std::optional<std::size_t> zone_;
    std::map<QString, ParameterChoice> own_;
    QString shown_own_; // empty unless the values are those of one
};

} // namespace ochlos::workbench
