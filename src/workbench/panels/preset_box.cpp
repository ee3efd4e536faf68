#include "workbench/panels/preset_box.hpp"

#include <QFileDialog>
#include <QInputDialog>
#include <QSettings>

#include "study/study_files.hpp"
#include "workbench/document/own_presets.hpp"
#include "workbench/file_menus.hpp"
#include "workbench/text.hpp"

namespace ochlos::workbench {
namespace {

enum class Entry : std::uint8_t { built_in, own, save, remove, file };
constexpr int entry_role = Qt::UserRole + 1;
constexpr QLatin1String own_prefix("own ");

/// The present values, as a choice that gives them in any scene. What holds for a whole run is left out.
ParameterChoice portable(const Document& document, std::optional<std::size_t> zone)
{
    const Tuning& tuning = document.tuning();
    const bool inherits = zone && !tuning.choice(zone).preset;
    ParameterChoice choice = tuning.choice(inherits ? std::nullopt : zone);
    for (const auto& [key, value] : tuning.choice(zone).values) {
        choice.values[key] = value;
    }
    choice.preset = choice.preset.value_or("default");
    std::erase_if(choice.values,
                  [&](const auto& entry) { return document.model().find_parameter(entry.first)->fixed; });
    return choice;
}

} // namespace

PresetBox::PresetBox(Document& document) : document_(document)
{
    setObjectName("preset");
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    connect(this, &QComboBox::activated, this, &PresetBox::choose);
}

void PresetBox::list(std::optional<std::size_t> zone)
{
    zone_ = zone;
    own_ = own_presets(document_.model().name);
    clear();
    const auto add = [&](Entry entry, const QString& text, const QString& name) {
        addItem(text, name);
        setItemData(count() - 1, static_cast<int>(entry), entry_role);
    };
    if (zone) {
        add(Entry::built_in, tr("As the scene"), "");
    }
    for (const Preset& preset : document_.model().presets) {
        add(Entry::built_in, tr("Preset: %1").arg(to_qt(preset.name)), to_qt(preset.name));
        setItemData(count() - 1, to_qt(preset.help), Qt::ToolTipRole);
    }
    for (const auto& [name, choice] : own_) {
        add(Entry::own, tr("Mine: %1").arg(name), own_prefix + name);
    }
    insertSeparator(count());
    add(Entry::save, tr("Save as mine…"), "save");
    if (!own_.empty()) {
        add(Entry::remove, tr("Delete this one of mine"), "remove");
    }
    add(Entry::file, tr("From a file…"), "file");
    show_choice();
}

void PresetBox::show_choice()
{
    const ParameterChoice now = portable(document_, zone_);
    const auto own = std::ranges::find_if(own_, [&](const auto& entry) { return entry.second == now; });
    const auto& preset = document_.tuning().choice(zone_).preset;
    shown_own_ = own != own_.end() && (!zone_ || preset) ? own->first : QString();
    setCurrentIndex(
        findData(shown_own_.isEmpty() ? to_qt(preset.value_or(zone_ ? "" : "default")) : own_prefix + shown_own_));
}

void PresetBox::choose()
{
    const QString name = currentData().toString();
    switch (static_cast<Entry>(currentData(entry_role).toInt())) {
    case Entry::built_in: document_.set_preset(name.toStdString(), zone_); break;
    case Entry::own: {
        ParameterChoice choice = own_.at(name.mid(own_prefix.size()));
        if (document_.model().find_preset(*choice.preset) == nullptr) {
            choice.preset = "default";
        }
        document_.set_choice(choice, zone_);
        break;
    }
    case Entry::save: ask_for_name(); break;
    case Entry::file: ask_for_file(); break;
    case Entry::remove: store(shown_own_, {}); break;
    }
    show_choice();
}

void PresetBox::ask_for_file()
{
    const QString name = QFileDialog::getOpenFileName(this, tr("Use a preset"), recent_folder(), tr("Preset (*.json)"));
    if (name.isEmpty()) {
        return;
    }
    try {
        const study::PresetFile preset = study::load_preset(to_path(name));
        if (preset.model != document_.model().name) {
            throw InputError("this preset is for the model " + preset.model + "; choose that model first",
                             name.toStdString());
        }
        document_.set_choice(preset.choice, zone_);
    } catch (const InputError& error) {
        emit document_.failed(QString::fromUtf8(error.what()));
    }
}

void PresetBox::ask_for_name()
{
    auto* question = new QInputDialog(this);
    question->setObjectName("preset name");
    question->setAttribute(Qt::WA_DeleteOnClose);
    question->setWindowTitle(tr("Save a preset"));
    question->setLabelText(tr("A name for these values. One that you have used is replaced."));
    connect(question, &QInputDialog::textValueSelected, this,
            [this](const QString& name) { store(name.simplified(), portable(document_, zone_)); });
    question->open();
}

void PresetBox::store(const QString& name, const std::optional<ParameterChoice>& choice)
{
    if (!name.isEmpty() && !store_own_preset(document_.model().name, name, choice)) {
        emit document_.failed(tr("%1: cannot write the presets; check that the file and its folder may be written")
                                  .arg(QSettings().fileName()));
    }
    list(zone_);
}

} // namespace ochlos::workbench
