#include "workbench/record_dialog.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QMessageBox>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QPushButton>
#include <QRegularExpression>

#include "edit/property_list.hpp"
#include "studio/camera_path.hpp"
#include "workbench/background_work.hpp"
#include "workbench/file_menus.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {
namespace {

using studio::Format;

enum CameraChoice : std::uint8_t { as_shown, whole_site, through_keys };

studio::Job::Size size_in(const QString& text)
{
    static const QRegularExpression sides(R"(^\s*(\d{1,6})\s*[xX×*]\s*(\d{1,6}))");
    const QRegularExpressionMatch found = sides.match(text);
    return found.hasMatch() ? studio::Job::Size{found.captured(1).toInt(), found.captured(2).toInt()}
                            : throw InputError("give the size as a width and a height in pixels, such as 1280×720");
}

std::shared_ptr<void> open_context(QOffscreenSurface& surface)
{
    auto context = std::make_shared<QOpenGLContext>();
    context->setFormat(surface.requestedFormat());
    if (!context->create() || !context->makeCurrent(&surface)) {
        throw std::runtime_error(
            "recording needs OpenGL 3.3; update the graphics driver, or set LIBGL_ALWAYS_SOFTWARE=1");
    }
    return context;
}

} // namespace

template <class Control> Control* RecordDialog::add(const char* name, const QString& label)
{
    auto* control = new Control;
    control->setObjectName(QString("record ") + name);
    form_->addRow(label, control);
    return control;
}

QDoubleSpinBox* RecordDialog::add_number(const char* name, const QString& label, double low, double high, double value,
                                         const QString& unit)
{
    auto* box = add<QDoubleSpinBox>(name, label);
    box->setRange(low, high);
    box->setValue(value);
    box->setSuffix(" " + unit);
    return box;
}

RecordDialog::RecordDialog(Document& document, PlanView& view)
    : QDialog(&view), document_(document), view_(view), form_(new QFormLayout(this))
{
    setObjectName("recorder");
    setWindowTitle(tr("Record a video or figure"));
    form_->setSizeConstraint(QLayout::SetFixedSize);
    add_file_rows();
    from_ = add_number("from", tr("From"), 0, 1e7, 0, "s");
    to_ = add_number("to", tr("Up to"), 0, 1e7, 10, "s");
    fps_ = add_number("fps", tr("Frames"), 0.1, 240, 25, tr("a second"));
    speed_ = add_number("speed", tr("Speed"), 0.01, 1000, 1, tr("× real time"));
    megabytes_ = add_number("megabytes", tr("At most"), 0, 1e5, 0, "MB");
    megabytes_->setSpecialValueText(tr("any size"));
    add_camera_rows();
    add_lettering_rows();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QPushButton* go = buttons->addButton(tr("Record"), QDialogButtonBox::AcceptRole);
    go->setObjectName("record go");
    go->setDefault(true);
    form_->addRow(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &RecordDialog::record);
    connect(buttons, &QDialogButtonBox::rejected, this, &QWidget::hide);
    connect(format_, &QComboBox::currentIndexChanged, this, &RecordDialog::follow_format);
    connect(camera_, &QComboBox::currentIndexChanged, this, &RecordDialog::follow_format);
    connect(&document, &Document::opened, this, [this] {
        keys_.clear();
        list_keys();
        file_->clear();
        hide();
    });
}

void RecordDialog::add_file_rows()
{
    format_ = add<QComboBox>("format", tr("Format"));
    for (const auto& [text, ending] : {std::pair(tr("MP4 video"), ".mp4"),
                                       {tr("WebM video"), ".webm"},
                                       {tr("GIF"), ".gif"},
                                       {tr("PNG sequence"), "-%04d.png"},
                                       {tr("PNG figure"), ".png"},
                                       {tr("SVG plan"), ".svg"},
                                       {tr("PDF plan"), ".pdf"}}) {
        format_->addItem(text, ending);
    }
    file_ = new QLineEdit;
    file_->setObjectName("record file");
    file_->setMinimumWidth(280);
    auto* browse = new QPushButton(tr("Choose…"));
    auto* row = new QHBoxLayout;
    row->addWidget(file_, 1);
    row->addWidget(browse);
    form_->addRow(tr("File"), row);
    connect(browse, &QPushButton::clicked, this, [this] {
        const QString name = QFileDialog::getSaveFileName(this, windowTitle(), file_->text(), {}, nullptr,
                                                          QFileDialog::DontConfirmOverwrite);
        file_->setText(name.isEmpty() ? file_->text() : name);
        emit file_->editingFinished();
    });
    connect(file_, &QLineEdit::editingFinished, this, [this] {
        try {
            format_->setCurrentIndex(static_cast<int>(studio::format_of(to_path(file_->text()))));
        } catch (const InputError&) {
            follow_format(); // which adds the ending
        }
    });
    size_ = add<QComboBox>("size", tr("Pixels"));
    size_->setEditable(true);
    size_->addItems({"1280×720", "1920×1080", "3840×2160", "1080×1080", "640×360"});
    width_ = add<QComboBox>("width", tr("Width"));
    width_->setEditable(true);
    width_->addItems({tr("183 mm (two columns)"), tr("89 mm (one column)")});
    dpi_ = add_number("dpi", tr("Resolution"), 30, 2400, 300, "dpi");
    dpi_->setDecimals(0);
}

void RecordDialog::add_camera_rows()
{
    camera_ = add<QComboBox>("camera", tr("Camera"));
    camera_->addItems({tr("As on the screen"), tr("The scene's own view"), tr("A path through keys")});
    key_time_ = add_number("key time", tr("Next key at"), 0, 1e7, 0, "s");
    connect(add<QPushButton>("add key", " "), &QPushButton::clicked, this, &RecordDialog::add_key);
    findChild<QPushButton*>("record add key")->setText(tr("Take the view on the screen as that key"));
    key_list_ = add<QListWidget>("keys", tr("Keys"));
    key_list_->setFixedHeight(76);
    key_list_->setToolTip(tr("Click a key to see it, and double-click to remove it"));
    connect(key_list_, &QListWidget::clicked, this, [this](const QModelIndex& index) {
        view_.go_to(keys_.at(static_cast<std::size_t>(index.row())).viewpoint);
    });
    connect(key_list_, &QListWidget::doubleClicked, this, [this](const QModelIndex& index) {
        keys_.erase(keys_.begin() + index.row());
        list_keys();
    });
}

void RecordDialog::add_lettering_rows()
{
    caption_ = add<QLineEdit>("caption", tr("Caption"));
    const QStringList labels{tr("Clock"), tr("Scale bar"), tr("Legend"), tr("Names"), tr("Meander")};
    auto* row = new QHBoxLayout;
    for (std::size_t i = 0; i < extras_.size(); ++i) {
        row->addWidget(extras_.at(i) = new QCheckBox(labels.at(static_cast<qsizetype>(i))));
    }
    form_->addRow(tr("Show"), row);
}

void RecordDialog::offer()
{
    if (!document_.moment()) {
        return;
    }
    if (file_->text().isEmpty()) {
        const QString stem = document_.file().empty() ? "crowd" : from_path(document_.file().stem());
        file_->setText(QDir(recent_folder()).absoluteFilePath(stem + ".mp4"));
        std::ranges::for_each(std::span(extras_).subspan(1, 3),
                              [this](QCheckBox* box) { box->setChecked(!view_.plan_style().perspective); });
    }
    to_->setValue(document_.moment()->clock > 1 ? document_.moment()->clock : 10);
    follow_format();
    show();
    raise();
}

Format RecordDialog::format() const { return static_cast<Format>(format_->currentIndex()); }

void RecordDialog::follow_format()
{
    const auto show_rows = [this](bool shown, std::initializer_list<QWidget*> fields) {
        for (QWidget* field : fields) {
            field->setVisible(shown);
            form_->labelForField(field)->setVisible(shown);
        }
    };
    const bool moves = studio::moves(format());
    show_rows(moves, {size_, from_, fps_, speed_});
    show_rows(!moves, {width_});
    show_rows(format() == Format::png, {dpi_});
    show_rows(format() <= Format::gif, {megabytes_});
    show_rows(camera_->currentIndex() == through_keys,
              {key_time_, findChild<QPushButton*>("record add key"), key_list_});
    static const QRegularExpression ending(R"((-?%0?\d?d)?\.(mp4|webm|gif|png|svg|pdf)$)",
                                           QRegularExpression::CaseInsensitiveOption);
    try {
        if (studio::format_of(to_path(file_->text())) == format()) {
            return;
        }
    } catch (const InputError&) { // it has no known ending yet
    }
    file_->setText(file_->text().remove(ending) + format_->currentData().toString());
}

Viewpoint RecordDialog::present_view(Vec2 shape) const
{
    return view_.plan_style().perspective ? view_.space().eye().viewpoint({}, document_.moment()->world.origin())
                                          : studio::plan_viewpoint(view_.scene_camera().visible(), shape);
}

void RecordDialog::add_key()
{
    const double time = key_time_->value();
    std::erase_if(keys_, [&](const studio::CameraKey& key) { return key.time == time; });
    keys_.insert(std::ranges::upper_bound(keys_, time, {}, &studio::CameraKey::time),
                 {time, present_view(view_.camera().viewport)});
    list_keys();
    key_time_->setValue(time + 5);
    to_->setValue(std::max(to_->value(), time));
}

void RecordDialog::list_keys()
{
    key_list_->clear();
    for (const auto& [time, view] : keys_) {
        key_list_->addItem(tr("%1 s: from (%2, %3), %4 m up")
                               .arg(time)
                               .arg(view.eye.x, 0, 'f', 0)
                               .arg(view.eye.y, 0, 'f', 0)
                               .arg(view.eye_height, 0, 'f', 1));
    }
}

studio::Job RecordDialog::job() const
{
    const Moment& moment = *document_.moment();
    studio::Job job{{}, to_path(file_->text()), view_.plan_style(), view_.atlas()};
    for (const Moment* shown : moment.views()) {
        job.views.push_back({*shown->run,
                             std::to_string(job.views.size() + 1) + ": " + require_model(shown->scene->model).title,
                             shown->showing.replay});
    }
    job.style.colouring = render::colouring_for(job.style.colouring, moment.replays());
    job.views[0].run.scene.viewpoints = document_.editor().scene()->viewpoints;
    const bool own_view = camera_->currentIndex() == whole_site;
    const int across = job.views.size() == 4 ? 1 : static_cast<int>(job.views.size()); // four keep the shape of one
    if (studio::moves(format())) {
        job.size = size_in(size_->currentText());
        job.from = from_->value();
    } else {
        job.millimetres = edit::parse_number(width_->currentText().section("mm", 0, 0).toStdString());
        job.size = own_view ? std::nullopt : std::optional(studio::Job::Size{view_.width() * across, view_.height()});
    }
    std::tie(job.to, job.fps, job.speed, job.dpi) =
        std::tuple(to_->value(), fps_->value(), speed_->value(), dpi_->value());
    if (format() <= Format::gif && megabytes_->value() > 0) {
        job.megabytes = megabytes_->value();
    }
    if (camera_->currentIndex() == through_keys && !keys_.empty()) {
        job.keys = keys_;
    } else if (!own_view) {
        job.keys = {
            {0, present_view({static_cast<double>(job.size->width) / across, static_cast<double>(job.size->height)})}};
        job.follow = view_.following() ? moment.inspected : std::nullopt;
    }
    job.caption = caption_->text().toStdString();
    job.style.title = false;
    std::tie(job.clock, job.style.scale, job.style.legends, job.style.names, job.border) =
        std::tuple(extras_[0]->isChecked(), extras_[1]->isChecked(), extras_[2]->isChecked(), extras_[3]->isChecked(),
                   extras_[4]->isChecked());
    return job;
}

bool RecordDialog::may_replace(const std::filesystem::path& path)
{
    const QFileInfo first(from_path(format() == Format::png_sequence ? studio::numbered(path, 0) : path));
    QMessageBox question(QMessageBox::Question, windowTitle(), tr("Replace %1?").arg(first.fileName()),
                         QMessageBox::Yes | QMessageBox::No, this);
    question.setTextFormat(Qt::PlainText);
    return !first.exists() || question.exec() == QMessageBox::Yes;
}

void RecordDialog::record()
{
    emit file_->editingFinished();
    studio::Job order;
    try {
        order = job();
        studio::check(order);
    } catch (const InputError& error) {
        emit failed(error.what());
        return;
    }
    if (!may_replace(order.out)) {
        return;
    }
    document_.simulation().set_playing(false); // the recording gets the whole machine
    QOffscreenSurface surface;
    surface.setFormat(view_.format());
    surface.create();
    studio::Outcome outcome;
    const std::optional<QString> error = work_behind_dialog(*this, tr("Recording…"), [&](const Report& report) {
        outcome = studio::produce(order, {[&] { return open_context(surface); }, report});
    });
    if (error && !error->isEmpty()) {
        emit failed(*error);
    } else if (error) {
        hide();
        emit saved(file_->text());
        std::ranges::for_each(outcome.warnings, [this](const std::string& warning) {
            emit failed(tr("It was recorded, but %1.").arg(to_qt(warning)));
        });
    }
}

} // namespace ochlos::workbench
