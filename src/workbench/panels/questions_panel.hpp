#pragma once

#include <QWidget>

#include "study/comparison.hpp"

class QComboBox;
class QSpinBox;

namespace ochlos::workbench {

class Document;
class ResultTable;
class VariantList;

/// Compares variants over many seeds, counts who sees a monument, and maps visual integration.
class QuestionsPanel : public QWidget {
public:
    explicit QuestionsPanel(Document& document);

    /// As GeoTIFF, SVG, PDF, PNG or CSV, by the ending.
    void save_map_to(const QString& name);
    /// The tables, and every map as GeoTIFF and SVG.
    void save_all_to(const QString& folder);

private:
    void lay_out();
    void list_monuments();
    void compare();
    void map_visibility();
    void take(std::vector<study::SiteMap> maps, std::optional<study::Comparison> comparison);
    void show_map();
    /// Null if none is chosen.
    [[nodiscard]] const study::SiteMap* chosen_map() const;

    Document& document_;
    VariantList* variants_;
    QSpinBox* seeds_;
    QComboBox* monument_;
    QSpinBox* range_;
    QComboBox* map_;
    ResultTable* table_;
    std::vector<study::SiteMap> maps_;
    std::optional<study::Comparison> comparison_;
    Vec2 origin_; // of the world that the map is shown in
};

} // namespace ochlos::workbench
