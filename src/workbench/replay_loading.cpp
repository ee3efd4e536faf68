#include "workbench/replay_loading.hpp"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

#include "workbench/background_work.hpp"
#include "workbench/document/document.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {
namespace {

/// Nothing is filled in, so that nothing is taken for granted by a hasty Enter.
void ask_for_scale(QWidget& parent, const QString& file, const UnknownScale& unknown,
                   const std::function<void(const TrajectoryScale&)>& answered)
{
    auto* dialog = new QDialog(&parent);
    dialog->setObjectName("trajectory scale");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(QObject::tr("Scale of the trajectories"));
    auto* form = new QFormLayout(dialog);
    auto* question = new QLabel(QObject::tr("%1 does not say this itself:").arg(file));
    question->setTextFormat(Qt::PlainText);
    form->addRow(question);
    auto* fps = new QDoubleSpinBox(dialog);
    fps->setObjectName("file fps");
    fps->setRange(0, 1000);
    fps->setDecimals(3);
    fps->setSpecialValueText(" ");
    auto* unit = new QComboBox(dialog);
    unit->setObjectName("file unit");
    unit->addItems({"m", "cm", "mm", "ft", "in"});
    unit->setCurrentIndex(-1);
    unknown.lacks_fps ? form->addRow(QObject::tr("Frames a second"), fps) : fps->hide();
    unknown.lacks_unit ? form->addRow(QObject::tr("Unit of length"), unit) : unit->hide();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    const auto check = [buttons, fps, unit, needs_fps = unknown.lacks_fps, needs_unit = unknown.lacks_unit] {
        buttons->button(QDialogButtonBox::Open)
            ->setEnabled((!needs_fps || fps->value() > 0) && (!needs_unit || unit->currentIndex() >= 0));
    };
    check();
    QObject::connect(fps, &QDoubleSpinBox::valueChanged, dialog, check);
    QObject::connect(unit, &QComboBox::currentIndexChanged, dialog, check);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(dialog, &QDialog::accepted, &parent, [&parent, fps, unit, answered] {
        const TrajectoryScale scale{
            fps->value() > 0 ? std::optional(fps->value()) : std::nullopt,
            unit->currentIndex() >= 0 ? std::optional(unit_length(unit->currentText().toStdString())) : std::nullopt};
        QTimer::singleShot(0, &parent, [answered, scale] { answered(scale); });
    });
    dialog->open();
}

} // namespace

QString trajectory_patterns() { return "*.txt *.TXT *.csv *.CSV *.tsv *.traj *.h5 *.hdf5 *.sqlite"; }

void load_replay(QWidget& parent, Document& document, const std::filesystem::path& path,
                 const std::function<void(const std::shared_ptr<const Replay>&)>& use, const TrajectoryScale& scale)
{
    std::shared_ptr<const Replay> replay;
    std::optional<UnknownScale> unknown;
    const std::optional<QString> error =
        work_behind_dialog(parent, QObject::tr("Reading the trajectories…"), [&](const Report& report) {
            try {
                replay = std::make_shared<const Replay>(read_trajectories(path, scale), path.filename().string());
            } catch (const UnknownScale& missing) {
                unknown = missing;
            }
            report(1);
        });
    if (!error) {
        return;
    }
    if (!error->isEmpty()) {
        emit document.failed(*error);
    } else if (unknown) {
        ask_for_scale(parent, from_path(path.filename()), *unknown,
                      [&parent, &document, path, use](const TrajectoryScale& given) {
                          load_replay(parent, document, path, use, given);
                      });
    } else {
        use(replay);
        for (const std::string& note : replay->trajectories().notes) {
            emit document.noted(to_qt(note));
        }
    }
}

} // namespace ochlos::workbench
