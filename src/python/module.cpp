#include "input/instance_text.hpp"
#include "milkrun/files.hpp"
#include "output/atomic_file.hpp"
#include "output/file_format.hpp"
#include "python/binding.hpp"

namespace milkrun::python {
namespace {

// A file's name need not be UTF-8.
py::object lenient_text(const std::string& text) {
  return py::bytes(text).attr("decode")("utf-8", "replace");
}

py::object error_class(const char* name) { return py::module_::import("milkrun._errors").attr(name); }

template <class... Details>
void raise_error(const char* name, const Error& error, const Details&... details) {
  const py::object type = error_class(name);
  PyErr_SetObject(type.ptr(), type(lenient_text(error.what()), details...).ptr());
}

void translate(
    std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param): pybind11's signature.
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise_error("InputError", error, problem_objects(error.problems()));
  } catch (const InfeasibleError& error) {
    raise_error("InfeasibleError", error, py::tuple(py::cast(error.reasons())), error.proven());
  } catch (const OutputError& error) {
    raise_error("OutputError", error);
  } catch (const Error& error) {
    raise_error("Error", error);
  }
}

/// The instance that `read` gives, and its warnings.
py::tuple with_warnings(const std::function<Instance(std::vector<Problem>*)>& read) {
  std::vector<Problem> warnings;
  const Instance instance = [&] {
    const py::gil_scoped_release release;
    return read(&warnings);
  }();
  return py::make_tuple(instance, problem_objects(warnings));
}

void bind_instances(py::module_& module) {
  py::class_<Instance>(module, "Instance")
      .def("json", instance_to_json, WithoutGil())
      .def("outline",
           [](const Instance& self) { return std::tuple(self->name, self->periods, self.customer_count()); })
      .def("equals", [](const Instance& self, const Instance& other) { return self.data() == other.data(); });
  module.def("read_instance", [](const std::filesystem::path& file) {
    return with_warnings([&](std::vector<Problem>* warnings) { return read_instance(file, warnings); });
  });
  module.def("parse_instance", [](const std::string& json, const std::filesystem::path& folder) {
    return with_warnings(
        [&](std::vector<Problem>* warnings) { return parse_instance(json, folder, warnings); });
  });
}

}  // namespace

py::tuple problem_objects(const std::vector<Problem>& problems) {
  py::list objects;
  for (const Problem& problem : problems) {
    objects.append(error_class("Problem")(lenient_text(problem.file), lenient_text(problem.place),
                                          lenient_text(problem.message)));
  }
  return {objects};
}

PYBIND11_MODULE(_core, module) {
  module.attr("version") = MILKRUN_VERSION;
  py::register_local_exception_translator(translate);
  py::class_<Stop>(module, "Stop").def(py::init()).def("request", [](Stop& self) { self.requested = true; });
  module.def("write_file", write_file, WithoutGil());
  module.def("require_json_name", require_json_name);
  bind_instances(module);
  bind_plans(module);
  bind_simulation(module);
  bind_sweeps(module);
}

}  // namespace milkrun::python
