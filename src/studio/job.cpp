#include "studio/job.hpp"

#include <QRegularExpression>
#include <fmt/format.h>

#include "ochlos/limits.hpp"
#include "scene/files.hpp"
#include "scene/wording.hpp"

namespace ochlos::studio {
namespace {

QRegularExpressionMatch number_in(const std::filesystem::path& path)
{
    static const QRegularExpression field("%(?:0([1-9]))?d");
    return field.match(QString::fromLatin1(path.filename().c_str())); // a letter a byte, whatever the encoding
}

void require_range(std::string_view what, double value, double low, double high, std::string_view unit)
{
    if (const std::string objection = out_of_range(what, value, low, high, unit); !objection.empty()) {
        throw InputError(objection);
    }
}

void check_size(const Job& job, Format format)
{
    const auto [width, height] = job.size.value_or(Job::Size{});
    const int most = moves(format) ? 4096 : 8192;
    require_range("the width", width, 16, most, "pixels");
    require_range("the height", height, 16, most, "pixels");
    if ((format == Format::mp4 || format == Format::webm) && (width % 2 != 0 || height % 2 != 0)) {
        throw InputError(fmt::format("the size is {}x{}, but a video's width and height must be even; try {}x{}", width,
                                     height, width + width % 2, height + height % 2));
    }
    if (job.millimetres && moves(format)) {
        throw InputError("a width in millimetres is for figures; give a video its size in pixels");
    }
    require_range("the width", job.millimetres.value_or(89), 30, 1200, "mm");
    require_range("the resolution", job.dpi, 30, 2400, "dpi");
    const double tallness = std::max(static_cast<double>(height) / width, 1.0);
    if (format == Format::png && job.millimetres.value_or(0) / 25.4 * job.dpi * tallness > 8192) {
        throw InputError("that is more than 8192 pixels across; lower the resolution, or choose SVG or PDF");
    }
}

void check_times(const Job& job, Format format)
{
    require_range("the start", job.from.value_or(0), 0, limits::duration, "s");
    require_range("the end", job.to.value_or(0), 0, limits::duration, "s");
    require_range("the speed", job.speed, 0.01, 1000, "");
    require_range("the frame rate", job.fps, 0.1, format == Format::gif ? 50 : 240, "a second");
    if (job.to && (moves(format) ? *job.frame_count() < 1 : *job.to < job.from.value_or(0))) {
        throw InputError(
            fmt::format("there is no frame from {} s to {} s; give a later end", job.from.value_or(0), *job.to));
    }
    if (std::ranges::adjacent_find(job.keys, std::greater_equal(), &CameraKey::time) != job.keys.end()) {
        throw InputError("each key of the camera needs a later time than the one before it");
    }
}

} // namespace

Format format_of(const std::filesystem::path& path)
{
    const std::string ending = ending_of(path);
    const std::vector<std::string> endings{".mp4", ".webm", ".gif", ".png", ".svg", ".pdf"};
    constexpr std::array formats{Format::mp4, Format::webm, Format::gif, Format::png, Format::svg, Format::pdf};
    const auto found = std::ranges::find(endings, ending);
    if (found == endings.end()) {
        throw InputError(unknown("ending", ending, endings), path.string());
    }
    const Format format = formats.at(static_cast<std::size_t>(found - endings.begin()));
    return format == Format::png && number_in(path).hasMatch() ? Format::png_sequence : format;
}

std::filesystem::path numbered(const std::filesystem::path& pattern, std::int64_t number)
{
    const QRegularExpressionMatch field = number_in(pattern);
    std::string name = pattern.filename();
    name.replace(static_cast<std::size_t>(field.capturedStart()), static_cast<std::size_t>(field.capturedLength()),
                 fmt::format("{:0{}}", number, std::max(field.captured(1).toInt(), 1)));
    return pattern.parent_path() / name;
}

double Job::still_time() const { return to.value_or(from.value_or(style.trails ? style.trail_seconds : 0)); }

std::optional<std::int64_t> Job::frame_count() const
{
    return to ? std::optional<std::int64_t>(std::ceil((*to - from.value_or(0)) * fps / speed - 1e-6)) : std::nullopt;
}

void check(const Job& job)
{
    const Format format = format_of(job.out);
    require_range("the number of views", static_cast<double>(job.views.size()), 1, 4, "");
    check_size(job, format);
    check_times(job, format);
    if (job.style.perspective && format > Format::png) {
        throw InputError("SVG and PDF are for plans with discs or trails; write a picture in space as PNG",
                         job.out.string());
    }
    if (job.megabytes && format > Format::gif) {
        throw InputError("a size target is for MP4, WebM and GIF", job.out.string());
    }
    require_range("the size target", job.megabytes.value_or(1), 0.01, 1e5, "MB");
}

} // namespace ochlos::studio
