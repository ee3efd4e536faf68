#pragma once

#include <future>

#include <QObject>
#include <QTimer>

#include "render/plan_meshes.hpp"

namespace ochlos::workbench {

/// Reads a backdrop's picture on another thread, and keeps the last one.
class BackdropLoader : public QObject {
    Q_OBJECT

public:
    BackdropLoader();

    /// Null until it has been read, and if it cannot be.
    std::shared_ptr<const render::BackdropPixels> pixels_of(const std::optional<Backdrop>& backdrop);

signals:
    void loaded();
    void failed(const QString& message);

private:
    void poll();

    std::string file_;
    std::shared_ptr<const render::BackdropPixels> pixels_;
    QTimer timer_;
    std::future<render::BackdropPixels> work_;
};

} // namespace ochlos::workbench
