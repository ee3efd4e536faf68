#pragma once

#include <QImage>
#include <QProcess>
#include <QTemporaryDir>

#include "scene/files.hpp"
#include "studio/job.hpp"

namespace ochlos::studio {

/// Takes the frames of a job. Until `finish` they are kept in a hidden folder beside the file, which goes with this.
class VideoFile {
public:
    /// `pulse` is called while it waits, and may throw. Throws if there is no ffmpeg or the file cannot be written.
    VideoFile(const Job& job, QSize size, std::function<void()> pulse);
    ~VideoFile();
    VideoFile(const VideoFile&) = delete;
    VideoFile& operator=(const VideoFile&) = delete;
    VideoFile(VideoFile&&) = delete;
    VideoFile& operator=(VideoFile&&) = delete;

    void add(const QImage& frame);
    void finish(const std::string& stamp);

private:
    [[nodiscard]] QString scratch(const QString& name) const { return "file:" + folder_.filePath(name); }
    [[nodiscard]] QStringList codec() const;
    void start(const QStringList& arguments);
    void wait();
    void run(const QStringList& arguments);
    [[noreturn]] void fail();
    void write_film(const std::string& stamp);
    void write_gif(const std::string& stamp);
    /// Calls `attempt(n)` until the file is within the size target.
    void shrink(int attempts, const std::function<void(int)>& attempt);
    [[nodiscard]] double bytes() const;

    const Job& job_;
    Format format_;
    std::function<void()> pulse_;
    PendingFile file_;
    QString output_;
    QTemporaryDir folder_;
    QProcess ffmpeg_;
    std::int64_t frames_ = 0;
};

} // namespace ochlos::studio
