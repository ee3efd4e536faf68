#include "interpreter.hpp"
#include "scene/files.hpp"
#include "sweep/report.hpp"

namespace ochlos::python {
namespace {

using Path = std::filesystem::path;
using sweep::Ledger;
using sweep::Runner;

struct Sweep {
    Runner runner;
    std::string portable;
};

Sweep open_sweep(const std::optional<std::string>& given, const Path& file, const std::vector<Path>& examples)
{
    const std::string text = given ? *given : read_file(file);
    const sweep::Plan plan = sweep::parse_plan(text, file, examples);
    return {Runner(plan), sweep::self_contained(text, plan)};
}

/// Closed explicitly, since a traceback may keep the object, and with it the folder's lock.
struct Books {
    std::shared_ptr<Ledger> ledger;

    [[nodiscard]] std::shared_ptr<Ledger> open() const
    {
        return ledger ? ledger : throw InputError("the ledger is closed");
    }
};

void complete(const Books& books, const Sweep& sweep, int threads, const nb::callable& progress)
{
    const std::shared_ptr<Ledger> ledger = books.open();
    if (sweep::stamp_of(ledger->plan()) != sweep::stamp_of(sweep.runner.plan())) {
        throw InputError("the ledger belongs to another sweep");
    }
    Released released;
    sweep::complete(*ledger, sweep.runner, threads, [&](std::size_t done) {
        released.go_on();
        const nb::gil_scoped_acquire gil;
        progress(done);
    });
}

nb::list plots(const Books& books)
{
    constexpr std::array kinds{"line", "dashed", "dots", "marks", "rings", "band"};
    nb::list all;
    for (const auto& [file, plot] : sweep::plots(*books.open())) {
        nb::list series;
        for (const study::Plot::Series& one : plot.series) {
            std::vector<double> points;
            std::ranges::for_each(one.points, [&](Vec2 point) { points.insert(points.end(), {point.x, point.y}); });
            series.append(nb::make_tuple(one.label, kinds.at(static_cast<std::size_t>(one.kind)), one.colour,
                                         array_of(std::move(points), 2)));
        }
        all.append(nb::make_tuple(file, plot.title, plot.x_label, plot.y_label, plot.categories, series));
    }
    return all;
}

} // namespace

void bind_sweeps(nb::module_& module)
{
    nb::class_<Sweep>(module, "Sweep")
        .def("runs", [](const Sweep& self) { return self.runner.plan().runs(); })
        .def("portable", [](const Sweep& self) { return self.portable; })
        .def("run", [](const Sweep& self, std::size_t index) {
            Released released;
            return self.runner.run(index, [&] { return released.go_on(); }).value().text();
        });
    module.def("open_sweep", open_sweep, nb::arg().none(), nb::arg(), nb::arg(), nb::call_guard<Released>());
    module.def("usual_folder", sweep::usual_folder);
    module.def("failure", [](const std::string& error) { return sweep::Result{.error = error}.text(); });
    module.def("open_ledger", [](const Sweep& sweep, const Path& folder) {
        return Books{std::make_shared<Ledger>(sweep.runner.plan(), folder)};
    });
    nb::class_<Books>(module, "Ledger")
        .def("close", [](Books& self) { self.ledger.reset(); })
        .def("has", [](const Books& self, std::size_t run) { return self.open()->find(run).has_value(); })
        .def("enter", [](const Books& self, std::size_t run,
                         const std::string& text) { self.open()->enter(run, sweep::Result::parse(text)); })
        .def("forget_failures", [](const Books& self) { self.open()->forget_failures(); })
        .def("complete", complete)
        .def("write_tables",
             [](const Books& self, const Path& folder) {
                 const std::shared_ptr<Ledger> ledger = self.open();
                 const Released released;
                 sweep::write_tables(*ledger, folder);
             })
        .def("plots", plots);
}

} // namespace ochlos::python
