#include <iostream>
#include <milkrun/milkrun.hpp>

int main(int argc, char** argv) {
  if (argc != 3) return 2;  // Usage: solve INSTANCE PLAN
  const milkrun::Instance instance = milkrun::read_instance(argv[1]);
  const milkrun::Solution solution = milkrun::solve(instance, {.seed = 1});
  milkrun::write_plan(argv[2], instance, solution);
  std::cout << "Total cost per cycle: " << solution.evaluation.cost.total() << '\n';
}
