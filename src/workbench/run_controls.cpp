#include "workbench/run_controls.hpp"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QRandomGenerator>
#include <QRegularExpressionValidator>
#include <QToolBar>

#include "workbench/document/document.hpp"
#include "workbench/icons.hpp"

namespace ochlos::workbench {
namespace {

void add_transport(Document& document, QMenu& menu, QToolBar& bar)
{
    const auto add = [&](const QString& name, const QString& text, const QKeySequence& key, const QString& help) {
        QAction* action = menu.addAction(icon(name), text);
        action->setObjectName(name);
        action->setShortcut(key);
        action->setToolTip(help + " (" + key.toString(QKeySequence::NativeText) + ")");
        bar.addAction(action);
        return action;
    };
    QAction* play = add("play", QObject::tr("Play"), Qt::Key_Space, QObject::tr("Play or pause"));
    QAction* step = add("step", QObject::tr("Step"), Qt::Key_Period, QObject::tr("Advance by one time step"));
    QAction* reset = add("reset", QObject::tr("Reset"), Qt::CTRL | Qt::Key_R,
                         QObject::tr("Back to time 0, with the scene and the parameters as they now stand"));
    bar.widgetForAction(play)->setMinimumWidth(bar.fontMetrics().horizontalAdvance("Pause") + 44);

    SimulationThread& simulation = document.simulation();
    const auto show_playing = [play](bool playing) {
        if (play->data().toBool() != playing) {
            play->setData(playing);
            play->setText(playing ? QObject::tr("Pause") : QObject::tr("Play"));
            play->setIcon(icon(playing ? "pause" : "play"));
        }
    };
    QObject::connect(play, &QAction::triggered, &document, [&simulation, play, show_playing] {
        show_playing(!play->data().toBool());
        simulation.set_playing(play->data().toBool());
    });
    QObject::connect(step, &QAction::triggered, &document, [&simulation] { simulation.step(); });
    QObject::connect(reset, &QAction::triggered, &document, &Document::restart);
    QObject::connect(&document, &Document::advanced, play, [&document, show_playing] {
        if (document.moment()->orders_done == document.simulation().orders_given()) {
            show_playing(document.moment()->playing);
        }
    });
}

void add_model(Document& document, QToolBar& bar)
{
    auto* model = new QComboBox;
    model->setObjectName("model");
    model->setFocusPolicy(Qt::TabFocus);
    model->setToolTip(QObject::tr("Starts the same scene and seed again under another model"));
    for (const ModelInfo* info : models()) {
        model->addItem(QString::fromStdString(info->title), QString::fromStdString(info->name));
    }
    bar.addWidget(model);
    QObject::connect(model, &QComboBox::activated, &document, [&document, model] {
        const std::string name = model->currentData().toString().toStdString();
        if (document.moment() && name != document.editor().latest().model) {
            document.set_model(name);
        }
    });
    QObject::connect(&document.editor(), &Editor::scene_changed, model, [&document, model] {
        model->setCurrentIndex(model->findData(QString::fromStdString(document.editor().latest().model)));
    });
}

void add_speed(Document& document, QToolBar& bar)
{
    auto* speed = new QComboBox;
    speed->setObjectName("speed");
    speed->setFocusPolicy(Qt::TabFocus);
    speed->setToolTip(QObject::tr("Simulated seconds a second"));
    for (const double factor : {0.1, 0.25, 0.5, 1.0, 2.0, 5.0, 10.0, 30.0}) {
        speed->addItem(QString("%L1×").arg(factor), factor);
    }
    speed->addItem(QObject::tr("Fastest"), Box::far);
    speed->setCurrentIndex(speed->findData(1.0));
    bar.addWidget(new QLabel(QObject::tr(" Speed ")));
    bar.addWidget(speed);
    QObject::connect(speed, &QComboBox::currentIndexChanged, &document,
                     [&document, speed] { document.simulation().set_speed(speed->currentData().toDouble()); });
}

void add_seed(Document& document, QMenu& menu, QToolBar& bar)
{
    auto* seed = new QLineEdit; // a spin box holds only 31 bits
    seed->setObjectName("seed");
    seed->setToolTip(QObject::tr("The same seed gives the same crowd. A new one starts the run again."));
    seed->setValidator(new QRegularExpressionValidator(QRegularExpression("[0-9]{1,19}"), seed));
    seed->setFixedWidth(bar.fontMetrics().horizontalAdvance("0000000") + 12);
    bar.addWidget(new QLabel(QObject::tr("  Seed ")));
    bar.addWidget(seed);
    QObject::connect(seed, &QLineEdit::editingFinished, &document, [&document, seed] {
        if (seed->isModified()) {
            seed->setModified(false);
            document.set_seed(seed->text().toULongLong());
            seed->clearFocus();
        }
    });
    QObject::connect(&document.editor(), &Editor::scene_changed, seed, [&document, seed] {
        const QString current = QString::number(document.editor().latest().seed);
        if (!seed->hasFocus() && seed->text() != current) {
            seed->setText(current);
        }
    });
    QAction* another = menu.addAction(QObject::tr("Another seed"));
    another->setShortcut(Qt::CTRL | Qt::SHIFT | Qt::Key_R);
    QObject::connect(another, &QAction::triggered, &document,
                     [&document] { document.set_seed(QRandomGenerator::global()->bounded(100'000U)); });
}

} // namespace

void add_run_controls(Document& document, QMenu& menu, QToolBar& bar)
{
    add_transport(document, menu, bar);
    bar.addSeparator();
    add_model(document, bar);
    add_speed(document, bar);
    add_seed(document, menu, bar);
}

} // namespace ochlos::workbench
