#include "workbench/views/space_camera.hpp"

namespace ochlos::workbench {

using namespace render;

namespace {

constexpr float gaze = 20; // metres to the target, on a walk

std::optional<Vec2> open_ground_near(Vec2 place, const World& world)
{
    const Box site = bounds(world.walkable());
    const Vec2 start{std::clamp(place.x, site.low.x, site.high.x), std::clamp(place.y, site.low.y, site.high.y)};
    for (int ring = 0; 0.02 * ring * ring < length(site.size()); ++ring) {
        for (int degrees = 0; degrees < 360; degrees += 5) {
            if (const Vec2 p = start + direction_at(degrees) * (0.02 * ring * ring); world.can_walk(p, p)) {
                return p;
            }
        }
    }
    return std::nullopt;
}

} // namespace

void SpaceCamera::go_to(const Eye& eye, const World& world)
{
    eye_ = eye;
    walking_ = eye.at.z < 2.5F && world.can_walk(flat(eye.at), flat(eye.at));
}

void SpaceCamera::stand_at(Vec2 place, float bearing, float dip, const World& world)
{
    const Eye looking = Eye::round(Vec3(0), gaze, bearing, dip, eye_.field_of_view);
    eye_.at = lift(place, eye_height + Floors(world.layout()).height_at(place));
    eye_.target = eye_.at - looking.at;
}

void SpaceCamera::set_walking(bool walking, const World& world)
{
    if (std::exchange(walking_, walking) == walking) {
        return;
    }
    eye_.field_of_view = walking ? 50 : 40;
    if (walking) {
        stand_at(open_ground_near(flat(eye_.target), world).value_or(flat(eye_.target)), eye_.bearing(), 0, world);
    } else {
        eye_ = Eye::round(lift(flat(eye_.at)), 35, eye_.bearing(), 25 * degree);
    }
}

void SpaceCamera::shift(Vec2 by)
{
    eye_.at += lift(by);
    eye_.target += lift(by);
}

void SpaceCamera::turn(Vec2 pixels)
{
    // On a walk the picture follows the mouse; in an orbit the near ground does.
    const Vec2f angles = narrow(pixels) * (walking_ ? 0.1F * degree : -0.25F * degree);
    const float lowest =
        walking_ ? -70 * degree : std::asin(std::clamp((0.6F - eye_.target.z) / eye_.distance(), -1.0F, 0.9F));
    const Eye turned = Eye::round(eye_.target, eye_.distance(), eye_.bearing() + angles.x,
                                  std::clamp(eye_.dip() - angles.y, lowest, 88 * degree), eye_.field_of_view);
    walking_ ? eye_.target += eye_.at - turned.at : eye_.at = turned.at;
}

void SpaceCamera::pan(Vec2 pixels, Vec2 viewport)
{
    const Vec2 ahead = direction_at(eye_.bearing() / degree);
    const Vec2 metres = pixels / eye_.plan(viewport).pixels_per_metre;
    shift(left_of(ahead) * metres.x + ahead * (metres.y / std::max(std::sin(eye_.dip()), 0.3F)));
}

void SpaceCamera::zoom(double factor)
{
    if (walking_) {
        eye_.field_of_view = std::clamp(eye_.field_of_view / static_cast<float>(std::sqrt(factor)), 15.0F, 80.0F);
        return;
    }
    const float distance = std::clamp(eye_.distance() / static_cast<float>(factor), 3.0F, 4e4F);
    eye_.at = glm::mix(eye_.target, eye_.at, distance / eye_.distance());
    eye_.at.z = std::max(eye_.at.z, 0.6F);
}

void SpaceCamera::walk(Vec2 step, const World& world)
{
    // An edit may have put something solid here.
    const Vec2 from = open_ground_near(flat(eye_.at), world).value_or(flat(eye_.at));
    const Vec2 wanted = Transform{{}, eye_.bearing() / degree - 90}.apply(step);
    Vec2 to = from;
    for (const double aside : {0, 20, -20, 40, -40, 60, -60, 80, -80}) {
        const Vec2 tried = widen(narrow(from + Transform{{}, aside, direction_at(aside).x}.apply(wanted)));
        if (world.can_walk(from, tried)) {
            to = tried;
            break;
        }
    }
    stand_at(to, eye_.bearing(), eye_.dip(), world);
}

void SpaceCamera::follow(Vec2 place, bool approach)
{
    if (approach) {
        const float distance = std::min(walking_ ? 6 : eye_.distance(), 10.0F);
        eye_ = Eye::round(lift(place, 1.1), distance, eye_.bearing(), std::max(eye_.dip(), 10 * degree));
        walking_ = false;
    }
    shift(place - flat(eye_.target));
}

} // namespace ochlos::workbench
