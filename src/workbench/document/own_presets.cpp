#include "workbench/document/own_presets.hpp"

#include <QLocale>
#include <QSettings>

#include "workbench/text.hpp"

namespace ochlos::workbench {
namespace {

QString list_name(const std::string& model) { return "presets-" + to_qt(model); }

} // namespace

std::map<QString, ParameterChoice> own_presets(const std::string& model)
{
    QSettings settings;
    std::map<QString, ParameterChoice> presets;
    for (int i = settings.beginReadArray(list_name(model)); i-- > 0;) {
        settings.setArrayIndex(i);
        ParameterChoice& choice = presets[settings.value("name").toString()];
        choice.preset = settings.value("from", "default").toString().toStdString();
        for (const QString& pair : settings.value("values").toStringList()) {
            choice.values[pair.section('=', 0, 0).toStdString()] = pair.section('=', 1).toDouble();
        }
    }
    return presets;
}

bool store_own_preset(const std::string& model, const QString& name, const std::optional<ParameterChoice>& choice)
{
    std::map<QString, ParameterChoice> presets = own_presets(model);
    presets.erase(name);
    if (choice) {
        presets[name] = *choice;
    }
    QSettings settings;
    settings.remove(list_name(model));
    settings.beginWriteArray(list_name(model));
    for (int i = 0; const auto& [title, preset] : presets) {
        QStringList pairs;
        for (const auto& [key, value] : preset.values) {
            pairs << to_qt(key) + "=" + QString::number(value, 'g', QLocale::FloatingPointShortest);
        }
        settings.setArrayIndex(i++);
        settings.setValue("name", title);
        settings.setValue("from", to_qt(preset.preset.value_or("default")));
        settings.setValue("values", pairs);
    }
    settings.endArray();
    settings.sync();
    return settings.status() == QSettings::NoError;
}

} // namespace ochlos::workbench
