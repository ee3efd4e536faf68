#include "workbench/views/backdrop_loader.hpp"

#include "gis/gis.hpp"

namespace ochlos::workbench {

BackdropLoader::BackdropLoader() { connect(&timer_, &QTimer::timeout, this, &BackdropLoader::poll); }

std::shared_ptr<const render::BackdropPixels> BackdropLoader::pixels_of(const std::optional<Backdrop>& backdrop)
{
    const std::string wanted = backdrop ? backdrop->file : "";
    if (wanted != file_ && !work_.valid()) {
        file_ = wanted;
        pixels_.reset();
        if (backdrop) {
            work_ = std::async(std::launch::async, [wanted] {
                constexpr int largest_texture = 8192;
                gis::Scan scan = gis::read_scan(wanted, largest_texture);
                return render::BackdropPixels{scan.width, scan.height, std::move(scan.pixels)};
            });
            timer_.start(30);
        }
    }
    return wanted == file_ ? pixels_ : nullptr;
}

void BackdropLoader::poll()
{
    if (work_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
        return;
    }
    timer_.stop();
    try {
        pixels_ = std::make_shared<const render::BackdropPixels>(work_.get());
    } catch (const std::exception& error) {
        emit failed(
            tr("%1\nThe scene is shown without its backdrop. The Backdrop tool opens the scan from another place.")
                .arg(QString::fromUtf8(error.what())));
    }
    emit loaded();
}

} // namespace ochlos::workbench
