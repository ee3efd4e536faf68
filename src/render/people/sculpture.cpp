#include "render/people/sculpture.hpp"

namespace ochlos::render {

void Sculpture::sheet(int rows, int columns, const std::function<Vec3(float, float)>& place, const Painter& paint,
                      bool open)
{
    const auto index = [&, first = static_cast<int>(points.size())](int row, int column) {
        return static_cast<std::uint16_t>(first + std::clamp(row, 0, rows) * (columns + 1) +
                                          std::clamp(column, 0, columns));
    };
    for (int row = 0; row <= rows; ++row) {
        for (int column = 0; column <= columns; ++column) {
            points.push_back(place(share(row, rows), share(column, columns)));
        }
    }
    ++parts;
    for (int row = 0; row <= rows; ++row) {
        for (int column = 0; column <= columns; ++column) {
            normals.push_back(normalised(glm::cross(points[index(row + 1, column)] - points[index(row - 1, column)],
                                                    points[index(row, column + 1)] - points[index(row, column - 1)])));
            if (row < rows && column < columns) {
                quads.push_back(
                    {{index(row, column), index(row + 1, column), index(row + 1, column + 1), index(row, column + 1)},
                     paint(row, column),
                     parts,
                     open});
            }
        }
    }
}

void Sculpture::limb(std::span<const Joint> joints, const Painter& paint, int sides)
{
    const std::size_t last = joints.size() - 1;
    const auto place = [&](float down, float round) {
        const auto i = static_cast<std::size_t>(std::lround(down * static_cast<float>(last)));
        const Vec3 along = normalised(joints[std::min(i + 1, last)].centre - joints[i > 0 ? i - 1 : 0].centre);
        const Vec3 ahead = normalised(glm::cross(along, Vec3(0, 1, 0)));
        return joints[i].centre + ahead * (joints[i].depth * std::cos(2 * pi * round)) +
               glm::cross(ahead, along) * (joints[i].width * std::sin(2 * pi * round));
    };
    sheet(static_cast<int>(last), sides, place, paint);
}

void Sculpture::limb(std::initializer_list<Joint> joints, Stuff stuff, int sides)
{
    limb(
        std::span(joints.begin(), joints.size()), [stuff](int, int) { return Paint{stuff}; }, sides);
}

void Sculpture::ball(Vec3 centre, Vec3 radii, Stuff stuff, int sides)
{
    const auto place = [&](float down, float round) {
        const float ring = std::sin(pi * down);
        return centre +
               radii * Vec3(ring * std::cos(2 * pi * round), ring * std::sin(2 * pi * round), std::cos(pi * down));
    };
    sheet(sides / 2 + 1, sides, place, [stuff](int, int) { return Paint{stuff}; });
}

} // namespace ochlos::render
