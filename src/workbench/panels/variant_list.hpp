#pragma once

#include <QWidget>

class QListWidget;

namespace ochlos::workbench {

class Editor;

/// A scene's variants: keeping, showing and removing them, and ticking those to compare.
class VariantList : public QWidget {
public:
    explicit VariantList(Editor& editor);

    [[nodiscard]] std::vector<std::string> ticked() const;

private:
    void refresh();
    void ask_for_name();
    [[nodiscard]] std::string current() const;

    Editor& editor_;
    QListWidget* list_;
};

} // namespace ochlos::workbench
