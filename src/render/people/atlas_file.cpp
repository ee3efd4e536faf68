#include "render/people/atlas_file.hpp"

#include <QBuffer>
#include <QImageReader>
#include <fmt/format.h>

#include "ochlos/workers.hpp"
#include "scene/files.hpp"
#include "scene/json_fields.hpp"
#include "scene/wording.hpp"

namespace ochlos::render {
namespace {

/// Poses go across a figure's picture, and the views of one elevation after another go down.
QSize cells_in(const AtlasLayout& layout)
{
    return {layout.phases + 1, layout.views * static_cast<int>(layout.elevations.size())};
}

class StoredAtlas final : public Atlas {
public:
    StoredAtlas(AtlasLayout layout, std::vector<QImage> pictures)
        : Atlas(std::move(layout)), pictures_(std::move(pictures))
    {
    }

    [[nodiscard]] Sprite draw(const Cell& cell, int height) const override
    {
        const QImage& picture = pictures_.at(static_cast<std::size_t>(cell.figure));
        const QSize size(picture.width() / cells_in(layout()).width(), picture.height() / cells_in(layout()).height());
        const QPoint corner(cell.pose * size.width(), (cell.elevation * layout().views + cell.view) * size.height());
        Sprite sprite(height);
        const QImage scaled = picture.copy({corner, size})
                                  .convertToFormat(QImage::Format_ARGB32_Premultiplied)
                                  .scaled(sprite.width(), height, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                                  .convertToFormat(QImage::Format_RGBA8888_Premultiplied);
        std::copy_n(reinterpret_cast<const Colour*>(scaled.constBits()), sprite.pixels.size(), sprite.pixels.begin());
        return sprite;
    }

private:
    std::vector<QImage> pictures_;
};

class AtlasReader : JsonFields {
public:
    explicit AtlasReader(const std::filesystem::path& path) : JsonFields(path.string()), folder_(path.parent_path()) {}

    [[nodiscard]] std::shared_ptr<const Atlas> atlas(const Json& json) const
    {
        object(json, "an atlas", {"views", "phases", "width", "height", "stride", "tinted", "elevations", "figures"});
        AtlasLayout layout;
        layout.views = count(json, "views", layout.views);
        layout.phases = count(json, "phases", layout.phases);
        layout.width = ranged(json, "width", layout.width, 0.1, 10);
        layout.height = ranged(json, "height", layout.height, 0.1, 10);
        layout.stride = ranged(json, "stride", layout.stride, 0.1, 10);
        layout.tinted = json.find("tinted") != nullptr && flag(*json.find("tinted"));
        for (const Json& item : some(json, "elevations")) {
            object(item, "an elevation", {"degrees", "feet"});
            layout.elevations.push_back({ranged(item, "degrees", 0, 0, 90), ranged(item, "feet", 0, 0, layout.height)});
        }
        std::vector<QImage> pictures;
        for (const Json& item : some(json, "figures")) {
            object(item, "a figure", {"image", "woman", "weight"});
            const Json& name = required(item, "image");
            layout.figures.push_back({text(name), item.find("woman") != nullptr && flag(*item.find("woman")),
                                      ranged(item, "weight", 1, 0.001, 1000)});
            pictures.push_back(picture(name, cells_in(layout)));
            while (layout.finest < std::min(pictures.back().height() / cells_in(layout).height(), 512)) {
                layout.finest *= 2;
            }
        }
        return std::make_shared<StoredAtlas>(std::move(layout), std::move(pictures));
    }

private:
    [[nodiscard]] float ranged(const Json& json, std::string_view key, float unsaid, double low, double high) const
    {
        const Json* value = json.find(key);
        if (value == nullptr) {
            return unsaid;
        }
        if (const std::string objection = out_of_range(key, number(*value), low, high, ""); !objection.empty()) {
            refuse(*value, objection);
        }
        return static_cast<float>(value->number);
    }

    [[nodiscard]] int count(const Json& json, std::string_view key, int unsaid) const
    {
        const bool given = ranged(json, key, 0, 1, 120) > 0;
        return given ? static_cast<int>(whole(*json.find(key))) : unsaid;
    }

    [[nodiscard]] const std::vector<Json>& some(const Json& json, std::string_view key) const
    {
        const std::vector<Json>& items = list(required(json, key));
        if (items.empty() || items.size() > 100) {
            refuse(required(json, key), fmt::format("{} has {} entries; expected 1 to 100", key, items.size()));
        }
        return items;
    }

    [[nodiscard]] QImage picture(const Json& name, QSize cells) const
    {
        QImageReader::setAllocationLimit(1024);
        QImageReader reader(QString::fromStdString((folder_ / name.text).string()));
        QImage image = reader.read();
        if (image.isNull()) {
            refuse(name, fmt::format("cannot read {}: {}; give a PNG, by its path from this file's folder",
                                     in_quotes(name.text), reader.errorString().toStdString()));
        }
        if (image.width() % cells.width() != 0 || image.height() % cells.height() != 0) {
            refuse(name,
                   fmt::format("{} has {} by {} pixels, which is not {} equal columns (the phases, then standing) "
                               "by {} equal rows (the views of each elevation)",
                               in_quotes(name.text), image.width(), image.height(), cells.width(), cells.height()));
        }
        return image;
    }

    std::filesystem::path folder_;
};

QByteArray picture_of(const Atlas& atlas, int figure)
{
    constexpr int height = 128;
    const QSize cells = cells_in(atlas.layout());
    QImage picture(cells.width() * height / 2, cells.height() * height, QImage::Format_RGBA8888_Premultiplied);
    auto* pixels = reinterpret_cast<Colour*>(picture.bits());
    const auto draw_row = [&](int row) {
        for (int pose = 0; pose < cells.width(); ++pose) {
            Sprite sprite = atlas.draw({figure, row / atlas.layout().views, row % atlas.layout().views, pose}, height);
            for (int y = 0; y < height; ++y) {
                const int start = (row * height + y) * picture.width() + pose * sprite.width();
                std::copy_n(&sprite.at(0, y), sprite.width(), pixels + start);
            }
        }
    };
    Workers().for_ranges(static_cast<std::size_t>(cells.height()), 1, [&](std::size_t begin, std::size_t end) {
        for (std::size_t row = begin; row < end; ++row) {
            draw_row(static_cast<int>(row));
        }
    });
    QBuffer buffer;
    picture.save(&buffer, "PNG");
    return buffer.data();
}

Json rounded(float value) { return Json::of(std::round(double{value} * 1e4) / 1e4); }

} // namespace

std::shared_ptr<const Atlas> load_atlas(const std::filesystem::path& path)
{
    return AtlasReader(path).atlas(parse_json(decode_text(read_file(path), path.string()), path.string()));
}

void save_atlas(const Atlas& atlas, const std::filesystem::path& path)
{
    const AtlasLayout& layout = atlas.layout();
    PendingFile description(path);
    Json elevations = Json::list();
    for (const AtlasLayout::Elevation& elevation : layout.elevations) {
        Json& item = elevations.items.emplace_back(Json::object());
        item.add("degrees", rounded(elevation.degrees));
        item.add("feet", rounded(elevation.feet));
    }
    Json figures = Json::list();
    for (const AtlasLayout::Figure& figure : layout.figures) {
        const std::string name = fmt::format("{}-{}.png", path.stem().string(), figure.name);
        PendingFile file(path.parent_path() / name);
        file.write(picture_of(atlas, static_cast<int>(figures.items.size())).toStdString());
        file.commit();
        Json& item = figures.items.emplace_back(Json::object());
        item.add("image", Json::of(name));
        item.add("woman", Json::boolean(figure.woman));
        item.add("weight", rounded(figure.weight));
    }
    Json json = Json::object();
    json.add("views", Json::of(static_cast<double>(layout.views)));
    json.add("phases", Json::of(static_cast<double>(layout.phases)));
    json.add("width", rounded(layout.width));
    json.add("height", rounded(layout.height));
    json.add("stride", rounded(layout.stride));
    json.add("tinted", Json::boolean(layout.tinted));
    json.add("elevations", std::move(elevations));
    json.add("figures", std::move(figures));
    description.write(format_json(json));
    description.commit();
}

} // namespace ochlos::render
