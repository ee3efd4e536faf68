#include <QApplication>
#include <QInputDialog>

#include "gis/gis.hpp"
#include "workbench/site_actions.hpp"
#include "workbench/tools/point_tool.hpp"

namespace ochlos::workbench {
namespace {

/// Scales and turns about a point that stays.
Transform about(Vec2 pin, double degrees, double scale) { return Transform{pin, degrees, scale}.after({-pin}); }

class BackdropTool final : public PointTool {
public:
    explicit BackdropTool(Document& document) : PointTool(document)
    {
        const auto shade = [this](double more) {
            change(tr("Shade the backdrop"), [more](Scene& edited) {
                edited.backdrop->opacity = std::clamp(std::round(10 * edited.backdrop->opacity + more) / 10, 0.0, 1.0);
            });
        };
        commands = {{tr("Open scan…"), [this] { open(); }},
                    {tr("Set scale"), [this] { begin(false); }},
                    {tr("Match points"), [this] { begin(true); }},
                    {tr("Fainter"), [shade] { shade(-2); }},
                    {tr("Stronger"), [shade] { shade(2); }},
                    {tr("Remove"),
                     [this] { change(tr("Remove the backdrop"), [](Scene& edited) { edited.backdrop.reset(); }); }}};
    }

    [[nodiscard]] QString hint() const override
    {
        return !scene().backdrop ? tr("Open a scanned plan to trace over.")
               : !matching_      ? tr("Click two points whose distance you know, such as the ends of the scale bar.")
               : !pin_           ? tr("Click a point on the scan, then the place where it belongs.")
                                 : tr("Now a second point, far from the first, and its place.");
    }

    void paint(Sketch& sketch) const override
    {
        if (pin_) {
            sketch.dot(*pin_, true, Sketch::warm);
        }
        PointTool::paint(sketch);
    }

private:
    [[nodiscard]] bool takes_two() const override { return true; }
    [[nodiscard]] Vec2 place(const Pointer& pointer) const override
    {
        return matching_ && !points().empty() ? snap(pointer) : pointer.at;
    }

    void begin(bool matching)
    {
        matching_ = matching;
        pin_.reset();
        cancel();
    }

    void open()
    {
        if (const auto path = ask_for_scan(QApplication::activeWindow())) {
            editor().apply(tr("Open a backdrop"),
                           [&](Scene& edited, Focus& /*focus*/) { gis::set_backdrop(edited, *path); });
            begin(false);
        }
    }

    void change(const QString& text, const std::function<void(Scene&)>& how)
    {
        editor().apply(text, [&](Scene& edited, Focus& /*focus*/) {
            edited.backdrop ? how(edited) : throw InputError("there is no backdrop; open a scan first");
        });
    }

    /// A ground that is still the whole sheet goes with it.
    void shift(const Transform& transform)
    {
        change(tr("Place the backdrop"), [&](Scene& edited) {
            const bool sheet = edited.ground == edited.backdrop->outline();
            edited.backdrop =
                edited.backdrop->moved(edited.transform.inverse().after(transform).after(edited.transform));
            edited.ground = sheet ? edited.backdrop->outline() : edited.ground;
        });
    }

    void ask_for_distance(Vec2 from, Vec2 to)
    {
        auto* question = new QInputDialog(QApplication::activeWindow());
        question->setObjectName("distance");
        question->setAttribute(Qt::WA_DeleteOnClose);
        question->setWindowTitle(tr("Scale of the scan"));
        question->setLabelText(tr("How many metres apart are the two points?"));
        question->setDoubleDecimals(2);
        question->setDoubleRange(0.01, 40'000);
        question->setDoubleValue(length(to - from));
        QObject::connect(question, &QInputDialog::doubleValueSelected, &editor(),
                         [this, from, to](double distance) { shift(about(from, 0, distance / length(to - from))); });
        question->open();
    }

    void commit(const std::vector<Vec2>& line) override
    {
        const Vec2 from = line[0];
        const Vec2 to = line[1];
        if (!scene().backdrop) {
            return;
        }
        if (!matching_) {
            ask_for_distance(from, to);
        } else if (!pin_) {
            shift({to - from});
            pin_ = to;
        } else if (const Vec2 pin = *std::exchange(pin_, std::nullopt); from != pin) {
            shift(about(pin, degrees_of(to - pin) - degrees_of(from - pin), length(to - pin) / length(from - pin)));
        }
    }

    void preview(Sketch& sketch, const std::vector<Vec2>& line) const override
    {
        matching_ ? sketch.arrow(line[0], line[1], Sketch::warm) : sketch.line(line, false, Sketch::warm);
    }

    bool matching_ = false;
    std::optional<Vec2> pin_; // the point that has been matched
};

} // namespace

std::unique_ptr<Tool> backdrop_tool(Document& document) { return std::make_unique<BackdropTool>(document); }

} // namespace ochlos::workbench
