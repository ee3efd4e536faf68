#include "workbench/background_work.hpp"

#include <atomic>
#include <thread>

#include <QEventLoop>
#include <QProgressDialog>
#include <QTimer>

#include "studio/job.hpp"

namespace ochlos::workbench {

std::optional<QString> work_behind_dialog(QWidget& parent, const QString& label,
                                          const std::function<void(const Report&)>& work)
{
    std::atomic<int> percent = 0;
    std::atomic<bool> cancelled = false;
    std::atomic<bool> done = false;
    std::optional<QString> outcome;
    std::thread worker([&] {
        try {
            work([&](double share) {
                percent = cancelled ? throw studio::Cancelled() : std::min(static_cast<int>(100 * share), 99);
            });
            outcome.emplace();
        } catch (const studio::Cancelled&) {
            outcome.reset();
        } catch (const std::exception& failure) {
            outcome = QString::fromUtf8(failure.what());
        }
        done = true;
    });

    QProgressDialog progress(label, QObject::tr("Cancel"), 0, 100, &parent);
    progress.setWindowModality(Qt::WindowModal);
    progress.show();
    QEventLoop loop;
    QTimer timer;
    QObject::connect(&timer, &QTimer::timeout, &loop, [&] {
        cancelled = cancelled || progress.wasCanceled();
        if (done) {
            loop.quit();
        } else if (!cancelled) {
            progress.setValue(percent);
        }
    });
    timer.start(50);
    loop.exec();
    cancelled = true; // the loop also ends when the application quits
    worker.join();
    return outcome;
}

} // namespace ochlos::workbench
