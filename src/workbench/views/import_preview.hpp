#pragma once

#include <QWidget>

#include "import/plan.hpp"

namespace ochlos::workbench {

/// The scene that an import would give, over the lines of the file.
class ImportPreview : public QWidget {
public:
    ImportPreview();

    /// Either may be null.
    void show_import(std::shared_ptr<const import::Plan> plan, const Scene* scene);
    void highlight(int layer);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::shared_ptr<const import::Plan> plan_;
    std::optional<Scene> flat_;
    int highlighted_ = -1;
};

} // namespace ochlos::workbench
