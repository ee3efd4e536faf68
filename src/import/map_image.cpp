#include "import/map_image.hpp"

#include <array>

#include <fmt/format.h>

#include "import/straightening.hpp"
#include "import/tracing.hpp"
#include "ochlos/limits.hpp"
#include "ochlos/model.hpp"
#include "ochlos/town.hpp"
#include "scene/files.hpp"

namespace ochlos::import {
namespace {

Shape in_metres(Shape shape, double scale)
{
    const double unit = std::pow(10, std::ceil(-std::log10(scale)) + 2); // a hundredth of a pixel or finer
    const auto convert = [&](Ring& ring) {
        for (Vec2& p : ring) {
            p = Vec2{std::round(p.x * scale * unit), std::round(p.y * scale * unit)} / unit;
        }
    };
    for (Polygon& part : shape.parts) {
        convert(part.outline);
        std::ranges::for_each(part.holes, convert);
    }
    return shape;
}

std::string model_for_maps()
{
    const std::vector<const ModelInfo*> known = models();
    const auto found =
        std::ranges::find_if(known, [](const ModelInfo* model) { return model->resolve({}).at("assume_town") != 0; });
    return (found != known.end() ? *found : known.front())->name;
}

void check_scale(std::optional<double> scale, const Bitmap& image, const std::string& file)
{
    if (!scale) {
        throw InputError("the scale is missing; say how many metres one pixel is, as in --scale 0.5", file);
    }
    const double across = *scale * std::max(image.width, image.height);
    if (!(across >= 2 && across <= limits::extent)) {
        throw InputError(fmt::format("at a scale of {:g} m a pixel the map is {:g} m across; expected 2 to {:g} m",
                                     *scale, across, limits::extent),
                         file);
    }
}

} // namespace

bool names_image(const std::filesystem::path& path)
{
    constexpr std::array endings{".png", ".jpg", ".jpeg", ".bmp", ".gif", ".pbm", ".pgm", ".ppm"};
    return std::ranges::count(endings, ending_of(path)) > 0;
}

ImportedMap import_map_image(const std::filesystem::path& path, const MapImageOptions& options)
{
    const std::string file = path.string();
    Bitmap image = read_grey_image(path);
    check_scale(options.scale, image, file);
    const double scale = *options.scale;

    ImportedMap result;
    const int threshold = options.threshold ? *options.threshold : best_threshold(image);
    if (std::ranges::any_of(image.pixels, [](std::uint8_t level) { return level != 0 && level != 255; })) {
        result.threshold = threshold;
    }
    for (std::uint8_t& pixel : image.pixels) {
        pixel = (pixel < threshold) != options.invert ? 1 : 0;
    }
    const std::string rule = fmt::format("{} than level {} of 255", options.invert ? "no darker" : "darker", threshold);
    if (std::ranges::count(image.pixels, 0) == 0) {
        throw InputError(
            fmt::format("the map has no ground: every pixel is {}, and so a building. Paint the ground {}, or "
                        "change --threshold or --invert",
                        rule, options.invert ? "black" : "white"),
            file);
    }
    const auto patches = trace_patches(image, limits::image_buildings);
    if (!patches) {
        throw InputError(
            fmt::format("the map has more than {} buildings and yards, which is the limit. If it is dithered "
                        "or speckled, blur it first",
                        limits::image_buildings),
            file);
    }

    Scene& scene = result.scene;
    scene.file = file;
    scene.name = path.stem().string();
    scene.description = fmt::format("Traced from an image at {:g} m a pixel.", scale) +
                        (result.threshold ? fmt::format(" Pixels {} are buildings.", rule) : "");
    scene.model = model_for_maps();
    scene.duration = 600;
    scene.streets = Streets{};
    scene.ground =
        in_metres(rectangle({}, {static_cast<double>(image.width), static_cast<double>(image.height)}), scale);
    for (const Polygon& patch : *patches) {
        scene.buildings.emplace_back().outline = in_metres(straightened(patch), scale);
    }
    add_wanderers(scene, World(scene), options.people);
    return result;
}

} // namespace ochlos::import
