#include "engine/catalog/comparison.h"

#include "engine/catalog/catalog.h"
#include "engine/core/error.h"
#include "engine/core/strings.h"
#include "engine/problems/problem_kind.h"
#include "engine/problems/schema.h"

#include <cmath>
#include <numeric>

namespace moatwork {
namespace {

void addRun(Trial& trial, const Result& result, double seconds) {
    trial.costs.push_back(result.cost);
    const auto addToMean = [&](double& mean, double value) { mean += (value - mean) / countOf(trial.costs); };
    addToMean(trial.seconds, seconds);
    trial.parts.resize(result.parts.size());
    for (std::size_t i = 0; i < result.parts.size(); ++i) {
        trial.parts[i].name = result.parts[i].name;
        addToMean(trial.parts[i].amount, result.parts[i].amount);
    }
    if (result.bound) {
        trial.bound = std::max(trial.bound.value_or(0), result.bound->value);
    }
}

Trial tryAlgorithm(const Instance& instance, const Algorithm& algorithm, const ComparisonPlan& plan, Job& job,
                   bool& optimal) {
    Trial trial{&algorithm};
    if (const std::string objection = objectionTo(algorithm, instance); !objection.empty()) {
        return {&algorithm, "does not apply: " + objection};
    }
    const ParameterValues parameters =
        algorithm.id == instance.run.algorithm ? instance.run.parameters : ParameterValues();
    const std::string ownLimit =
        algorithm.anytime ? checkedParameters(algorithm, instance, parameters).at("seconds") : "";
    for (Index i = 0; i < plan.seeds; ++i) {
        Job own(&job);
        own.setTimeLimit(std::min(plan.seconds, parseNumber(ownLimit).value_or(kInfinity)));
        const double start = secondsNow();
        try {
            const Result result = solve(instance, {std::string(algorithm.id), plan.firstSeed + i, parameters}, own);
            addRun(trial, result, secondsNow() - start);
            optimal = optimal || result.optimal;
            if (!result.usedSeed || algorithm.anytime) {
                break;
            }
        } catch (const Error& error) {
            if (error.failure() != Failure::OutOfTime && error.failure() != Failure::NotApplicable) {
                throw;
            }
            return {&algorithm, error.what()};
        }
    }
    return trial;
}

const Field* buyFactorOf(const Problem& problem) {
    const std::vector<Field>& settings = kindOf(problem).settings;
    const auto found = std::ranges::find(settings, std::string_view("buyFactor"), &Field::key);
    return found == settings.end() ? nullptr : &*found;
}

/// No edge can carry more.
double totalDemand(const Problem& problem) {
    double total = 0;
    const auto add = [&](const auto& typed) {
        if constexpr (requires { typed.pairs; }) {
            for (const Pair& pair : typed.pairs) {
                total += pair.amount;
            }
        } else if constexpr (requires { typed.clients.front().weight; }) {
            for (const Client& client : typed.clients) {
                total += client.weight;
            }
        }
    };
    std::visit(add, problem);
    return total;
}

} // namespace

double Trial::meanCost() const {
    return std::accumulate(costs.begin(), costs.end(), 0.0) / countOf(costs);
}

std::optional<double> Comparison::ratioOf(const Trial& trial) const {
    if (trial.costs.empty() || (bound == 0 && trial.meanCost() > 0)) {
        return std::nullopt;
    }
    return bound == 0 ? 1 : std::max(1.0, trial.meanCost() / bound);
}

Comparison compareAlgorithms(const Instance& instance, const ComparisonPlan& plan, Job& job) {
    chooseAlgorithm(instance, {}); // refuses a network without a problem
    std::vector<const Algorithm*> algorithms = algorithmsFor(instance.problem);
    std::erase_if(algorithms, [&](const Algorithm* algorithm) {
        return !plan.algorithms.empty() && !contains(plan.algorithms, algorithm->id);
    });
    if (algorithms.empty()) {
        chooseAlgorithm(instance, plan.algorithms.front()); // says which there are for this problem
    }
    Comparison comparison;
    for (const Algorithm* algorithm : algorithms) {
        job.report("Comparing the algorithms", static_cast<double>(comparison.trials.size()) / countOf(algorithms));
        bool optimal = false;
        const Trial& trial = comparison.trials.emplace_back(tryAlgorithm(instance, *algorithm, plan, job, optimal));
        comparison.bound = std::max(comparison.bound, trial.bound.value_or(0));
        comparison.optimal = comparison.optimal || (optimal && trial.failure.empty());
    }
    job.check();
    return comparison;
}

bool hasBuyFactor(const Problem& problem) {
    return buyFactorOf(problem) != nullptr;
}

std::vector<SweepPoint> sweepBuyFactor(Instance instance, const ComparisonPlan& plan, Job& job) {
    constexpr int kIntervals = 10;
    const Field* field = buyFactorOf(instance.problem);
    if (field == nullptr) {
        throw Error(Failure::NotApplicable, "this problem has no buy factor M");
    }
    std::vector<double> factors{std::get<double>(field->get(instance.problem, 0))};
    const double most = std::clamp(totalDemand(instance.problem), 2.0, kLargestNumber);
    for (int i = 0; i <= kIntervals; ++i) {
        factors.push_back(std::round(2 * std::pow(most, 1.0 * i / kIntervals)) / 2);
    }
    factors = sortedUnique(std::move(factors));
    std::vector<SweepPoint> points;
    for (const double factor : factors) {
        job.report("Sweeping M", static_cast<double>(points.size()) / countOf(factors));
        field->set(instance.problem, 0, factor);
        Job part(&job);
        points.push_back({factor, compareAlgorithms(instance, plan, part)});
    }
    return points;
}

} // namespace moatwork
