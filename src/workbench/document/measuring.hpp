#pragma once

#include <future>

#include <QElapsedTimer>
#include <QObject>

#include "workbench/document/surveyor.hpp"

namespace ochlos::workbench {

/// Keeps the figures of the open runs up to date on another thread, while anything in the window shows them.
class Measuring : public QObject {
    Q_OBJECT

public:
    Measuring() = default;
    ~Measuring() override { superseded_ = true; }
    Measuring(const Measuring&) = delete;
    Measuring& operator=(const Measuring&) = delete;
    Measuring(Measuring&&) = delete;
    Measuring& operator=(Measuring&&) = delete;

    void show_plots(bool shown) { plots_ = shown; }
    void show_heat_map(std::optional<Survey::Map::Kind> kind) { wanted_.heat_map = kind; }
    /// A map for the first view, in its world's coordinates, while no heat map is chosen.
    void show_finding(std::shared_ptr<const Overlay> map);
    /// To be called often. The gauges are those of `scene`.
    void poll(const std::shared_ptr<const Moment>& moment, const Scene& scene);
    void scene_changed() { gauges_known_ = false; }

    [[nodiscard]] const Surveys& surveys() const { return surveys_; }
    /// Null if none is shown.
    [[nodiscard]] std::shared_ptr<const Overlay> heat_map(std::size_t view) const;
    /// Whether the surveys show all of this moment.
    [[nodiscard]] bool settled(const std::shared_ptr<const Moment>& moment) const;

signals:
    void surveyed();

private:
    [[nodiscard]] bool needed() const { return plots_ || wanted_.heat_map; }

    bool plots_ = false;
    bool gauges_known_ = false;
    Surveyor::Request wanted_;
    Surveyor::Request begun_;
    Surveys surveys_;
    std::shared_ptr<const Overlay> finding_;
    QElapsedTimer since_begun_;
    std::atomic<bool> superseded_ = false;
    Surveyor surveyor_;
    std::future<Surveys> work_; // last, so that it ends before what it uses
};

} // namespace ochlos::workbench
