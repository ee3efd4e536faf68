#include "studio/video_file.hpp"

#include <fstream>

#include <QFile>
#include <QStandardPaths>
#include <fmt/format.h>

namespace ochlos::studio {
namespace {

QString name_of(const std::filesystem::path& path) { return QFile::decodeName(path.c_str()); }
QStringList words(const char* text) { return QString(text).split(' '); }

/// A comment extension, in blocks whose length is no letter of the stamp.
std::string gif_comment(std::string stamp)
{
    constexpr std::size_t block = 255;
    stamp.resize((stamp.size() + block - 1) / block * block, ' ');
    std::string bytes = "\x21\xFE";
    for (std::size_t at = 0; at < stamp.size(); at += block) {
        bytes += '\xFF' + stamp.substr(at, block);
    }
    return bytes + '\0';
}

} // namespace

VideoFile::VideoFile(const Job& job, QSize size, std::function<void()> pulse)
    : job_(job), format_(format_of(job.out)), pulse_(std::move(pulse)), file_(job.out),
      output_("file:" + name_of(file_.temporary())), folder_(name_of(file_.temporary()) + "-XXXXXX")
{
    ffmpeg_.setProgram(QStandardPaths::findExecutable("ffmpeg"));
    if (ffmpeg_.program().isEmpty()) {
        throw std::runtime_error(
            "videos need the program ffmpeg, which is not on the PATH; install it (on Debian: apt-get "
            "install ffmpeg), or write a PNG sequence such as frame-%04d.png");
    }
    if (!folder_.isValid()) {
        file_.fail(folder_.errorString().toStdString());
    }
    QStringList arguments = words("-f rawvideo -pixel_format")
                            << (QSysInfo::ByteOrder == QSysInfo::LittleEndian ? "bgr0" : "0rgb") << "-video_size"
                            << QString("%1x%2").arg(size.width()).arg(size.height()) << "-framerate"
                            << QString::number(job.fps, 'g', 10) << "-i"
                            << "pipe:0";
    if (format_ == Format::gif) {
        arguments << words("-c:v ffv1");
    } else {
        arguments << words("-vf scale=out_color_matrix=bt709,format=yuv420p") << codec()
                  << words(format_ == Format::mp4 ? "-crf 18" : "-crf 26 -b:v 0");
    }
    start(arguments << "-f"
                    << (format_ == Format::mp4    ? "mp4"
                        : format_ == Format::webm ? "webm"
                                                  : "nut")
                    << scratch("frames"));
}

VideoFile::~VideoFile()
{
    ffmpeg_.kill();
    ffmpeg_.waitForFinished();
}

QStringList VideoFile::codec() const
{
    return words(format_ == Format::mp4 ? "-c:v libx264 -preset fast" : "-c:v libvpx-vp9 -cpu-used 4 -row-mt 1")
           << words("-pix_fmt yuv420p -colorspace bt709 -color_primaries bt709 -color_trc bt709");
}

void VideoFile::start(const QStringList& arguments)
{
    ffmpeg_.setArguments(words("-hide_banner -nostdin -v error -xerror -y") + arguments);
    ffmpeg_.start();
    if (!ffmpeg_.waitForStarted()) {
        file_.fail("ffmpeg does not start: " + ffmpeg_.errorString().toStdString());
    }
}

void VideoFile::fail()
{
    pulse_(); // Ctrl-C reaches ffmpeg too
    const QString said = QString::fromLocal8Bit(ffmpeg_.readAllStandardError()).trimmed().section('\n', 0, 2);
    file_.fail(said.isEmpty() ? "ffmpeg stopped without a word" : "ffmpeg says: " + said.simplified().toStdString());
}

void VideoFile::wait()
{
    ffmpeg_.closeWriteChannel();
    while (ffmpeg_.state() != QProcess::NotRunning && !ffmpeg_.waitForFinished(50)) {
        pulse_();
    }
    // Some versions exit with 0 though the last bytes found no room.
    ffmpeg_.setReadChannel(QProcess::StandardError);
    if (ffmpeg_.exitStatus() != QProcess::NormalExit || ffmpeg_.exitCode() != 0 ||
        ffmpeg_.peek(4096).contains("Error ")) {
        fail();
    }
}

void VideoFile::run(const QStringList& arguments)
{
    start(arguments);
    wait();
}

void VideoFile::add(const QImage& frame)
{
    ffmpeg_.write(reinterpret_cast<const char*>(frame.constBits()), frame.sizeInBytes());
    while (ffmpeg_.bytesToWrite() > 0 && ffmpeg_.state() != QProcess::NotRunning) {
        ffmpeg_.waitForBytesWritten(50);
        pulse_();
    }
    if (ffmpeg_.state() == QProcess::NotRunning) {
        fail();
    }
    ++frames_;
}

double VideoFile::bytes() const { return static_cast<double>(std::filesystem::file_size(file_.temporary())); }

void VideoFile::shrink(int attempts, const std::function<void(int)>& attempt)
{
    for (int done = 0; bytes() > 1e6 * job_.megabytes.value_or(Box::far); ++done) {
        if (done == attempts) {
            throw InputError(
                fmt::format("the video does not get below {:.3g} MB, and the target is {} MB; choose fewer "
                            "pixels, frames or seconds{}",
                            bytes() / 1e6, *job_.megabytes, format_ == Format::gif ? ", or MP4" : ""),
                job_.out.string());
        }
        attempt(done);
    }
}

void VideoFile::write_film(const std::string& stamp)
{
    std::ofstream notes(QFile::encodeName(folder_.filePath("notes")).toStdString());
    if (!(notes << ";FFMETADATA1\ncomment=" << stamp << '\n' << std::flush)) {
        file_.fail(std::generic_category().message(errno));
    }
    const QStringList inputs{"-i",  scratch("frames"), "-f", "ffmetadata", "-i", scratch("notes"), "-map",
                             "0:v", "-map_metadata",   "1"};
    const QStringList output = words(format_ == Format::mp4 ? "-movflags +faststart -f mp4" : "-f webm") << output_;
    run(inputs + words("-c copy") + output);

    const double room = 1e6 * job_.megabytes.value_or(0) - static_cast<double>(stamp.size());
    double rate = 8 * room * job_.fps / static_cast<double>(frames_);
    shrink(4, [&](int attempt) {
        rate *= attempt == 0 ? 0.95 : 0.92 * room / (bytes() - static_cast<double>(stamp.size()));
        // Below this the encoders give up, or ignore the rate.
        const double least = 250 * job_.fps + 2000;
        const QStringList passes = codec() << "-b:v" << QString::number(std::llround(std::max(rate, least)))
                                           << "-passlogfile" << folder_.filePath("pass") << "-pass";
        run(inputs + passes + words("1 -f null -"));
        run(inputs + passes + words("2") + output);
    });
}

void VideoFile::write_gif(const std::string& stamp)
{
    const auto write = [&](int colours) {
        run({"-i", scratch("frames"), "-vf", QString("palettegen=max_colors=%1").arg(colours), "-f", "nut", "-c:v",
             "rawvideo", scratch("palette")});
        run(QStringList{"-i", scratch("frames"), "-i", scratch("palette")}
            << words("-lavfi paletteuse=dither=none:diff_mode=rectangle -f gif") << output_);
        std::fstream file(file_.temporary(), std::ios::in | std::ios::out | std::ios::binary);
        if (!(file.seekp(-1, std::ios::end) << gif_comment(stamp) << ';' << std::flush)) { // before the closing mark
            file_.fail(std::generic_category().message(errno));
        }
    };
    write(256);
    shrink(3, [&](int attempt) { write(64 >> attempt); });
}

void VideoFile::finish(const std::string& stamp)
{
    wait();
    format_ == Format::gif ? write_gif(stamp) : write_film(stamp);
    pulse_();
    file_.commit();
}

} // namespace ochlos::studio
