#include "interpreter.hpp"
#include "ochlos/installation.hpp"
#include "ochlos/problem.hpp"

namespace {

using namespace ochlos;

void translate(const std::exception_ptr& thrown, void* input_error)
{
    try {
        std::rethrow_exception(thrown);
    } catch (const InputError& error) {
        std::string text;
        for (const Problem& problem : error.problems()) {
            // What was built in Python has no file, and its lines and columns would mean nothing.
            text.append(text.empty() ? "" : "\n").append(problem.file.empty() ? problem.message : problem.text());
        }
        const auto message = nanobind::steal(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace"));
        PyErr_SetObject(static_cast<PyObject*>(input_error), message.ptr());
    }
}

} // namespace

NB_MODULE(_core, module)
{
    nanobind::set_leak_warnings(false); // a daemon thread's objects are never freed
    PyObject* input_error = PyErr_NewExceptionWithDoc(
        "ochlos.InputError", "A scene, a file or a value is refused. The message says where and why.", PyExc_ValueError,
        nullptr);
    module.attr("InputError") = nanobind::handle(input_error);
    nanobind::register_exception_translator(translate, input_error);
    module.attr("version") = std::string(version());
    python::bind_scenes(module);
    python::bind_tracks(module);
    python::bind_simulations(module);
    python::bind_sweeps(module);
    nanobind::module_::import_("atexit").attr("register")(nanobind::cpp_function(python::wind_up));
}
