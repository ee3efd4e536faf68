#include "studio/camera_path.hpp"

namespace ochlos::studio {

using render::Eye;
using render::Vec3;

Eye eye_at(std::span<const CameraKey> keys, double time, Vec2 origin)
{
    const auto next =
        static_cast<std::size_t>(std::ranges::upper_bound(keys, time, {}, &CameraKey::time) - keys.begin());
    if (next == 0 || next == keys.size()) {
        return Eye::from(keys[next == 0 ? 0 : next - 1].viewpoint, origin);
    }
    std::vector<Eye> eyes;
    std::vector<float> bearings;
    for (const CameraKey& key : keys) {
        const float bearing = eyes.emplace_back(Eye::from(key.viewpoint, origin)).bearing();
        bearings.push_back(
            bearings.empty() ? bearing : bearings.back() + std::remainder(bearing - bearings.back(), 2 * render::pi));
    }
    const double span = keys[next].time - keys[next - 1].time;
    const auto t = static_cast<float>((time - keys[next - 1].time) / span);
    // A cubic Hermite spline that never overshoots, so the camera holds still between two equal keys.
    const auto spline = [&](auto value) {
        const auto slope = [&](std::size_t i) {
            if (i == 0 || i + 1 == keys.size()) {
                return 0.0F;
            }
            const double before = (value(i) - value(i - 1)) / (keys[i].time - keys[i - 1].time);
            const double after = (value(i + 1) - value(i)) / (keys[i + 1].time - keys[i].time);
            return before * after > 0 ? static_cast<float>(span * 2 * before * after / (before + after)) : 0.0F;
        };
        return glm::mix(value(next - 1), value(next), t * t * (3 - 2 * t)) +
               t * (1 - t) * ((1 - t) * slope(next - 1) - t * slope(next));
    };
    // Whichever of eye and target moves less is the pivot, so an orbit is a circle and a look round stays in place.
    const bool orbit =
        glm::distance(eyes[next].target, eyes[next - 1].target) <= glm::distance(eyes[next].at, eyes[next - 1].at);
    Vec3 pivot;
    for (int axis = 0; axis < 3; ++axis) {
        pivot[axis] = spline([&](std::size_t i) { return (orbit ? eyes[i].target : eyes[i].at)[axis]; });
    }
    Eye eye = Eye::round(pivot, std::exp(spline([&](std::size_t i) { return std::log(eyes[i].distance()); })),
                         spline([&](std::size_t i) { return bearings[i]; }),
                         spline([&](std::size_t i) { return eyes[i].dip(); }),
                         spline([&](std::size_t i) { return eyes[i].field_of_view; }));
    if (!orbit) {
        eye.target += pivot - std::exchange(eye.at, pivot);
    }
    eye.at.z = std::max(eye.at.z, 0.1F);
    return eye;
}

Viewpoint plan_viewpoint(const Box& box, Vec2 viewport)
{
    Viewpoint above{{}, box.centre(), 0, box.centre()};
    const double tall = std::max({box.size().y, box.size().x * viewport.y / viewport.x, 1.0});
    above.eye_height = tall / (2 * std::tan(above.field_of_view * render::degree / 2));
    return above;
}

} // namespace ochlos::studio
