#pragma once

#include <memory>

#include <QLockFile>
#include <QTimer>

#include "workbench/document/moment.hpp"

namespace ochlos::workbench {

class Document;

/// Keeps a copy of unsaved work in the user's data folder, which a program that was killed leaves behind.
class Recovery : public QObject {
    Q_OBJECT

public:
    explicit Recovery(Document& document);

    /// Work that no running program holds, the latest first.
    struct Leftover {
        QString id;
        QString file; ///< that it was opened from; empty for a new scene
        QString time;
    };
    [[nodiscard]] static std::vector<Leftover> leftovers();
    /// The copy stays until this program has written its own. Throws InputError.
    [[nodiscard]] Opened recover(const Leftover& leftover);
    static void discard(const QString& id);
    /// The user has chosen not to save.
    void forget();

signals:
    void failed(const QString& message);

private:
    void write();

    Document& document_;
    QString id_;
    QString recovered_; // the id of a leftover
    std::unique_ptr<QLockFile> lock_;
    QTimer timer_;
    bool failing_ = false;
};

} // namespace ochlos::workbench
