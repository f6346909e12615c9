#include <nlohmann/json.hpp>
#include "output/atomic_file.hpp"
#include "output/csv.hpp"
#include "output/file_format.hpp"
#include "output/json_text.hpp"
#include "python/binding.hpp"

namespace milkrun::python {
namespace {

// A file's name need not be UTF-8.
py::object lenient_text(const std::string& text) {
  return py::bytes(text).attr("decode")("utf-8", "replace");
}

py::object error_class(const char* name) { return py::module_::import("milkrun._errors").attr(name); }

/// A tuple of `milkrun.Problem`.
py::tuple problem_objects(const std::vector<Problem>& problems) {
  py::list objects;
  for (const Problem& problem : problems) {
    objects.append(error_class("Problem")(lenient_text(problem.file), lenient_text(problem.place),
                                          lenient_text(problem.message)));
  }
  return {objects};
}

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

}  // namespace

Documents documents_of(const app::Result& result) {
  const std::optional<DataTable> table = result.table();
  return {json_text(result.json()), result.text(Detail::brief),
          table ? std::optional(table_parts(*table)) : std::nullopt,
          table ? std::optional(to_csv(*table)) : std::nullopt, result.page()};
}

std::vector<Problem> problems_of(const ProblemParts& parts) {
  std::vector<Problem> problems;
  for (const auto& [file, place, message] : parts) problems.push_back({file, place, message});
  return problems;
}

PYBIND11_MODULE(_core, module) {
  module.attr("version") = MILKRUN_VERSION;
  py::register_local_exception_translator(translate);
  py::class_<Call>(module, "Call")
      .def(py::init())
      .def("stop", [](Call& self) { self.stopped = true; })
      .def_readonly("notes", &Call::notes)
      .def("warnings", [](const Call& self) { return problem_objects(self.warnings); });
  module.def("write_file", write_file, WithoutGil());
  module.def("require_json_name", require_json_name);
  module.def("wants_json", wants_json);
  bind_cases(module);
  bind_plans(module);
  bind_runs(module);
  bind_studies(module);
}

}  // namespace milkrun::python
