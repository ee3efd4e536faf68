#include <fstream>

#include <QFile>
#include <fmt/format.h>

#include "studio/sheet.hpp"
#include "studio/stills.hpp"
#include "studio/video_file.hpp"

namespace ochlos::studio {
namespace {

namespace fs = std::filesystem;

/// Frames wait in a hidden folder, and take their names only when all are there.
class Sequence {
public:
    explicit Sequence(const fs::path& pattern)
        : pattern_(pattern), first_(numbered(pattern, 0)),
          folder_(QFile::decodeName(first_.temporary().c_str()) + "-XXXXXX")
    {
    }

    void add(const std::string& bytes)
    {
        std::ofstream file(waiting(count_++), std::ios::binary);
        if (!folder_.isValid() || !(file << bytes << std::flush)) {
            first_.fail(std::generic_category().message(errno));
        }
    }

    /// Returns whether frames of an earlier, longer sequence follow.
    [[nodiscard]] bool finish() const
    {
        for (std::int64_t number = 0; number < count_; ++number) {
            fs::rename(waiting(number), numbered(pattern_, number));
        }
        return fs::exists(numbered(pattern_, count_));
    }

private:
    [[nodiscard]] fs::path waiting(std::int64_t number) const
    {
        return QFile::encodeName(folder_.filePath(QString::number(number))).toStdString();
    }

    fs::path pattern_;
    PendingFile first_; // finds out whether the folder can be written
    QTemporaryDir folder_;
    std::int64_t count_ = 0;
};

class Production {
public:
    Production(const Job& job, const Workshop& workshop) : job_(job), workshop_(workshop), sheet_(job) {}

    Outcome run()
    {
        const Format format = format_of(job_.out);
        if (sheet_.needs_opengl()) {
            context_ = workshop_.open_context();
            sheet_.start_opengl();
        }
        if (format == Format::png_sequence) {
            Sequence sequence(job_.out);
            film([&](const QImage& frame) { sequence.add(png_file(frame, stamp_now())); });
            warn_if(sequence.finish(), "the folder also holds later frames, of an earlier sequence");
        } else if (moves(format)) {
            VideoFile video(job_, sheet_.pixels(), [this] { workshop_.report(done_); });
            film([&](const QImage& frame) { video.add(frame); });
            video.finish(stamp_now());
        } else {
            still(format);
        }
        warn_if(job_.follow && !sheet_.found_person(),
                fmt::format("person {} is not there at that time", job_.follow.value_or(0)));
        return outcome_;
    }

private:
    void warn_if(bool condition, const std::string& warning)
    {
        if (condition) {
            outcome_.warnings.push_back(warning);
        }
    }

    [[nodiscard]] std::string stamp_now()
    {
        std::vector<Provenance> runs;
        std::ranges::for_each(sheet_.takes(),
                              [&](const Take& take) { runs.push_back(provenance_of(take.simulation())); });
        return stamp(runs);
    }

    [[nodiscard]] bool over(double time)
    {
        return std::ranges::all_of(sheet_.takes(), [&](const Take& take) { return take.over(time); });
    }

    /// `share` of the work is done when the runs are there.
    void advance(double time, double share)
    {
        const double start = done_;
        for (Take& take : sheet_.takes()) {
            take.advance(time, [&] {
                done_ = std::max(done_, std::lerp(start, share, std::min(take.simulation().time() / time, 1.0)));
                workshop_.report(done_);
            });
        }
        workshop_.report(done_ = share);
    }

    void warn_if_late(double time)
    {
        const double end = sheet_.takes().front().simulation().time();
        warn_if(over(time - 1e-3),
                fmt::format("the run is over at {:.6g} s, before the first picture at {:.6g} s", end, time));
    }

    void film(const std::function<void(const QImage&)>& keep)
    {
        const double from = job_.from.value_or(0);
        const std::optional<std::int64_t> count = job_.frame_count();
        const double length = job_.to.value_or(job_.views.front().run.scene.duration) - from;
        const double lead = 0.03 * from; // a step costs far less than a picture
        for (std::int64_t& frame = outcome_.frames; frame != count; ++frame) {
            const double into = static_cast<double>(frame) * job_.speed / job_.fps;
            advance(from + into, 0.97 * std::min((lead + into) / std::max(lead + length, 1e-9), 1.0));
            if (frame == 0) {
                warn_if_late(from);
            } else if (!count && over(from + into)) {
                break;
            }
            keep(sheet_.image(from + into));
        }
    }

    void still(Format format)
    {
        PendingFile file(job_.out);
        const double time = job_.still_time();
        advance(time, 0.9);
        if (!job_.style.trails) {
            warn_if_late(time);
        }
        const Page page{sheet_.size(), [&](QPainter& painter) { sheet_.paint(painter, time); }};
        file.write(format == Format::svg   ? svg_file(page, stamp_now())
                   : format == Format::pdf ? pdf_file(page, stamp_now())
                                           : png_file(sheet_.image(time), stamp_now(),
                                                      job_.millimetres ? std::optional(job_.dpi) : std::nullopt));
        workshop_.report(1);
        file.commit();
        outcome_.frames = 1;
    }

    const Job& job_;
    const Workshop& workshop_;
    std::shared_ptr<void> context_; // outlives the sheet
    Sheet sheet_;
    Outcome outcome_;
    double done_ = 0;
};

} // namespace

Outcome produce(const Job& job, const Workshop& workshop)
{
    check(job);
    return Production(job, workshop).run();
}

} // namespace ochlos::studio
