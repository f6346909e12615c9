#pragma once

#include <string>

#include "milkrun/evaluate.hpp"
#include "report/html.hpp"

namespace milkrun {

/// What the plant makes, delivers, buys and sells in a cycle.
std::string balance_text(const InstanceData& data, const Evaluation& evaluation);

/// How to read the table of buying rules.
std::string rule_guide(const InstanceData& data);

/// Every rule as a sentence: folded away, but for those that two numbers do not describe.
Html rules_in_words(const InstanceData& data, const Purchasing& purchasing);

}  // namespace milkrun
