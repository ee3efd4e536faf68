#pragma once

#include <QWidget>

#include "workbench/document/document.hpp"

namespace ochlos::workbench {

/// A close-up of the selected person, with what they see and intend, north up. It is legible at any zoom of the plan.
class SightView : public QWidget {
public:
    explicit SightView(const Document& document);

    [[nodiscard]] QSize sizeHint() const override { return {300, 300}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    const Document& document_;
};

} // namespace ochlos::workbench
