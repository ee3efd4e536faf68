#include "render/eye.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

namespace ochlos::render {

Eye Eye::from(const Viewpoint& viewpoint, Vec2 origin)
{
    return {lift(viewpoint.eye - origin, viewpoint.eye_height),
            lift(viewpoint.target - origin, viewpoint.target_height), static_cast<float>(viewpoint.field_of_view)};
}

Viewpoint Eye::viewpoint(std::string name, Vec2 origin) const
{
    const auto tidy = [](double value) { return std::round(value * 100) / 100 + 0.0; };
    const auto place = [&](Vec3 p) { return Vec2{tidy(p.x + origin.x), tidy(p.y + origin.y)}; };
    return {std::move(name), place(at), std::max(tidy(at.z), 0.1), place(target), tidy(target.z), tidy(field_of_view)};
}

Eye Eye::round(Vec3 target, float distance, float bearing, float dip, float field_of_view)
{
    const Vec3 forward{std::cos(bearing) * std::cos(dip), std::sin(bearing) * std::cos(dip), -std::sin(dip)};
    return {target - forward * distance, target, field_of_view};
}

Eye Eye::over(const Box& box, Vec2 viewport)
{
    const Box screen{viewport * 0.03, viewport * 0.97};
    const auto shows_all = [&](const Eye& eye) {
        const Lens lens(eye, viewport);
        return std::ranges::all_of(rectangle(box.low, box.high).parts[0].outline, [&](Vec2 corner) {
            return lens.depth(lift(corner)) > 1 && screen.contains(lens.to_pixel(lift(corner)));
        });
    };
    Eye eye = round(lift(box.centre() - Vec2{0, 0.08 * box.size().y}), 8, 90 * degree, 38 * degree);
    while (!shows_all(eye) && eye.distance() < 2e5F) {
        eye.at = glm::mix(eye.target, eye.at, 1.03F);
    }
    return eye;
}

float Eye::bearing() const
{
    return length(flat(target - at)) > 1e-4 ? std::atan2(target.y - at.y, target.x - at.x) : pi / 2;
}

float Eye::dip() const { return std::asin(std::clamp((at.z - target.z) / distance(), -1.0F, 1.0F)); }

Camera Eye::plan(Vec2 viewport) const
{
    return {flat(target), viewport.y / (2 * std::tan(field_of_view * degree / 2) * distance()), viewport};
}

Lens::Lens(const Eye& eye, Vec2 pixels)
    : at(eye.at), forward(normalised(eye.target - eye.at)), right(std::sin(eye.bearing()), -std::cos(eye.bearing()), 0),
      up(glm::cross(right, forward)), viewport(narrow(pixels)),
      focal(viewport.y / (2 * std::tan(eye.field_of_view * degree / 2))), nearest(0.08F + 0.02F * at.z),
      haze_start(25 + 2 * at.z), haze_depth(420 + 9 * at.z),
      matrix(glm::infinitePerspective(eye.field_of_view * degree, viewport.x / viewport.y, nearest) *
             glm::lookAt(at, at + forward * 100.0F, up))
{
}

Vec2 Lens::to_pixel(Vec3 p) const
{
    return widen(viewport / 2 + Vec2f{glm::dot(p - at, right), -glm::dot(p - at, up)} * (focal / depth(p)));
}

Vec3 Lens::ray(Vec2 pixel) const
{
    const Vec2f off = (narrow(pixel) - viewport / 2) / focal;
    return forward + right * off.x - up * off.y;
}

bool Lens::sees(Vec3 centre, float radius) const
{
    const float deep = depth(centre);
    const auto within = [&](Vec3 axis, float pixels) {
        const float slope = pixels / (2 * focal);
        return std::abs(glm::dot(centre - at, axis)) - slope * deep < radius * std::sqrt(1 + slope * slope);
    };
    return deep > -radius && within(right, viewport.x) && within(up, viewport.y);
}

} // namespace ochlos::render
