#pragma once

#include <QCoreApplication>

#include "workbench/document/document.hpp"
#include "workbench/tools/sketch.hpp"

namespace ochlos::workbench {

/// The mouse, in the scene's own coordinates.
struct Pointer {
    Vec2 at;
    double metres_a_pixel = 1;
    bool shift = false;
    bool unsnapped = false; ///< snapping is off, or Ctrl is held

    /// How near counts as on something.
    [[nodiscard]] double slack() const { return 7 * metres_a_pixel; }
    [[nodiscard]] bool has_left(Vec2 start) const { return length(at - start) > 4 * metres_a_pixel; }
    [[nodiscard]] double grid_step() const;
};

/// The grid's step at a camera's zoom.
inline double grid_step(const render::Camera& camera) { return Pointer{{}, 1 / camera.pixels_per_metre}.grid_step(); }

enum class Form : std::uint8_t { rectangle, circle, polygon };

/// Turns what the mouse does on the plan into edits. A gesture changes the scene only when it ends.
class Tool {
    Q_DECLARE_TR_FUNCTIONS(Tool)

public:
    /// What the bar above the plan offers.
    struct Number {
        QString label;
        double value = 0; ///< metres
    };
    struct Command {
        QString label;
        std::function<void()> act;
    };
    std::optional<Form> form;
    std::vector<Number> numbers;
    std::vector<Command> commands;

    explicit Tool(Document& document) : document_(document) {}
    virtual ~Tool() = default;
    Tool(const Tool&) = delete;
    Tool& operator=(const Tool&) = delete;
    Tool(Tool&&) = delete;
    Tool& operator=(Tool&&) = delete;

    [[nodiscard]] virtual QString hint() const = 0;
    virtual void press(const Pointer& pointer) = 0;
    /// With the button down or not.
    virtual void move(const Pointer& /*pointer*/) {}
    virtual void release(const Pointer& /*pointer*/) {}
    /// In place of the second press.
    virtual void double_click(const Pointer& /*pointer*/) { finish(); }
    /// Enter, or the right button.
    virtual void finish() { cancel(); }
    /// Drops a gesture that has begun, and says whether there was one.
    virtual bool cancel() = 0;
    /// Says whether Delete had something to remove other than the selected nodes.
    virtual bool erase() { return false; }
    virtual void paint(Sketch& sketch) const = 0;

protected:
    [[nodiscard]] Document& document() const { return document_; }
    [[nodiscard]] Editor& editor() const { return document_.editor(); }
    [[nodiscard]] const Scene& scene() const { return *editor().scene(); }
    [[nodiscard]] const edit::Site& site() const { return editor().site(); }
    /// To a corner, an edge or the grid. With Shift, the line from `anchor` takes a multiple of 15°.
    [[nodiscard]] Vec2 snap(const Pointer& pointer, std::optional<Vec2> anchor = {},
                            const edit::Selection& except = {}) const;

private:
    Document& document_;
};

/// The angle of a line, anticlockwise from east.
double degrees_of(Vec2 direction);

// The tools. Each is made in a file of its name.
std::unique_ptr<Tool> select_tool(Document& document);
std::unique_ptr<Tool> vertex_tool(Document& document);
std::unique_ptr<Tool> area_tool(Document& document, edit::Kind kind);
enum class Stroke : std::uint8_t { wall, colonnade, road, crosswalk, door, measurement, ruler };
std::unique_ptr<Tool> line_tool(Document& document, Stroke stroke);
std::unique_ptr<Tool> route_tool(Document& document);
std::unique_ptr<Tool> goal_tool(Document& document);
std::unique_ptr<Tool> border_tool(Document& document);
std::unique_ptr<Tool> light_tool(Document& document);
std::unique_ptr<Tool> particle_tool(Document& document);
std::unique_ptr<Tool> backdrop_tool(Document& document);
std::unique_ptr<Tool> isovist_tool(Document& document);

} // namespace ochlos::workbench
