#pragma once

#include <QKeySequence>

#include "workbench/tools/tool.hpp"

namespace ochlos::workbench {

/// All the tools, and which is in hand.
class Toolbox : public QObject {
    Q_OBJECT

public:
    struct Entry {
        QString name; ///< also that of its icon
        QString label;
        QKeySequence key;
        std::unique_ptr<Tool> tool; ///< null for looking, which the plan does by itself
        bool begins_group = false;
    };

    explicit Toolbox(Document& document);

    [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
    [[nodiscard]] const Entry& current() const { return entries_[current_]; }
    [[nodiscard]] Tool* tool() const { return current().tool.get(); }
    void take(const QString& name);
    [[nodiscard]] bool snapping() const { return snapping_; }
    void set_snapping(bool on);
    /// Marks a place until the selection changes.
    void point_at(const Box& place);

    /// The grid, the selection and the tool's own marks. `camera` is in the scene's own coordinates.
    void paint(QPainter& painter, const render::Camera& camera) const;
    [[nodiscard]] bool paints() const;

signals:
    void tool_changed();
    /// What `paint` draws or the hint says.
    void changed();

private:
    void paint_routes(Sketch& sketch, const edit::Item& injector) const;

    Editor& editor_;
    std::vector<Entry> entries_;
    std::size_t current_ = 0;
    bool snapping_ = true;
    std::optional<Box> marked_;
};

} // namespace ochlos::workbench
