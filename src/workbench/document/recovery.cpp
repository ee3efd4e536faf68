#include "workbench/document/recovery.hpp"

#include <QDateTime>
#include <QDir>
#include <QLocale>
#include <QSaveFile>
#include <QStandardPaths>
#include <QUuid>

#include "ochlos/scene_file.hpp"
#include "workbench/document/document.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {
namespace {

QDir folder() { return QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery"; }
QString path_of(const QString& id, const QString& ending) { return folder().filePath(id + "." + ending); }

} // namespace

Recovery::Recovery(Document& document) : document_(document), id_(QUuid::createUuid().toString(QUuid::Id128))
{
    timer_.setSingleShot(true);
    timer_.setInterval(1000);
    connect(&timer_, &QTimer::timeout, this, &Recovery::write);
    const auto soon = [this] {
        if (!timer_.isActive()) {
            timer_.start();
        }
    };
    connect(&document.editor().history(), &QUndoStack::indexChanged, this, soon);
    connect(&document, &Document::renamed, this, &Recovery::write);
}

void Recovery::write()
{
    timer_.stop();
    if (document_.editor().history().isClean()) {
        discard(id_);
        return;
    }
    try {
        QDir().mkpath(folder().path());
        if (!lock_ || !lock_->isLocked()) {
            lock_ = std::make_unique<QLockFile>(path_of(id_, "lock"));
            lock_->tryLock(0);
        }
        QSaveFile origin(path_of(id_, "from"));
        if (origin.open(QIODevice::WriteOnly)) {
            origin.write(document_.file().c_str());
            origin.commit();
        }
        save_scene(document_.editor().latest(), to_path(path_of(id_, "json")));
        if (!recovered_.isEmpty()) {
            discard(std::exchange(recovered_, {}));
        }
        failing_ = false;
    } catch (const std::exception& error) {
        if (!std::exchange(failing_, true)) {
            emit failed(tr("Your edits are not being copied for recovery, so save them soon.\n%1").arg(error.what()));
        }
    }
}

std::vector<Recovery::Leftover> Recovery::leftovers()
{
    std::vector<Leftover> found;
    for (const QFileInfo& copy : folder().entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        QLockFile lock(path_of(copy.baseName(), "lock"));
        lock.setStaleLockTime(0); // only the death of its program frees it
        QFile origin(path_of(copy.baseName(), "from"));
        if (lock.tryLock(0)) {
            found.push_back({copy.baseName(),
                             origin.open(QIODevice::ReadOnly) ? QFile::decodeName(origin.readAll()) : "",
                             QLocale().toString(copy.lastModified(), QLocale::ShortFormat)});
        }
    }
    return found;
}

Opened Recovery::recover(const Leftover& leftover)
{
    Opened opened{load_scene(to_path(path_of(leftover.id, "json"))), to_path(leftover.file), true};
    opened.scene.file = opened.file.string();
    recovered_ = leftover.id;
    return opened;
}

void Recovery::discard(const QString& id)
{
    QFile::remove(path_of(id, "json"));
    QFile::remove(path_of(id, "from"));
}

void Recovery::forget()
{
    timer_.stop();
    discard(id_);
}

} // namespace ochlos::workbench
