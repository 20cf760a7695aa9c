#include "engine/api/moatwork/moatwork.h"

#include "engine/catalog/catalog.h"
#include "engine/core/error.h"
#include "engine/formats/export.h"
#include "engine/formats/import.h"
#include "engine/formats/result_json.h"
#include "engine/formats/trace_file.h"

namespace moatwork::api {
namespace {

template <class Action>
auto translatingErrors(Action action) {
    try {
        Job job;
        return action(job);
    } catch (const moatwork::Error& error) {
        throw Error(exitStatusOf(error.failure()), error.what());
    } catch (const std::bad_alloc&) {
        throw Error(exitStatusOf(Failure::NotApplicable), "there is not enough memory");
    }
}

} // namespace

struct Instance::Data : Imported {};

Instance::Instance(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Instance Instance::fromFile(const std::string& path) {
    return translatingErrors(
        [&](Job& job) { return Instance(std::make_shared<Data>(Data{readInstanceFile(path, {}, job)})); });
}

Instance Instance::fromText(const std::string& text) {
    return translatingErrors(
        [&](Job& job) { return Instance(std::make_shared<Data>(Data{readInstance(text, "text", {}, job)})); });
}

std::vector<std::string> Instance::notes() const {
    return data_->notes;
}

std::vector<std::string> Instance::algorithms() const {
    std::vector<std::string> ids;
    for (const Algorithm* algorithm : algorithmsFor(data_->instance.problem)) {
        if (objectionTo(*algorithm, data_->instance).empty()) {
            ids.emplace_back(algorithm->id);
        }
    }
    return ids;
}

Result Instance::solve(const Options& options) const {
    return translatingErrors([&](Job& job) {
        const moatwork::Instance& instance = data_->instance;
        RunSettings settings = overriddenRun(instance, options.algorithm, {});
        settings.seed = options.seed.value_or(settings.seed);
        for (const auto& [key, value] : options.parameters) {
            settings.parameters[key] = value;
        }
        if (options.seconds) {
            if (!(*options.seconds > 0)) {
                refuse("seconds", "a time limit must be above 0");
            }
            job.setTimeLimit(*options.seconds);
        }
        Trace trace;
        const moatwork::Result found = moatwork::solve(instance, settings, job, options.trace ? &trace : nullptr);
        const EdgeList edges = edgesOf(found.solution, instance.problem);
        job.liftTimeLimit();
        return Result{std::string(found.algorithm->id),
                      found.cost,
                      found.bound ? std::optional(found.bound->value) : std::nullopt,
                      found.optimal,
                      {edges.begin(), edges.end()},
                      writeResult(instance, found),
                      options.trace ? writeTrace(instance, trace, found, job) : std::string()};
    });
}

Verdict Instance::check(const std::string& result) const {
    return translatingErrors([&](Job& job) {
        const Review review = reviewOf(data_->instance, readResult(result, data_->instance, job), job);
        Verdict verdict{review.verdict.feasible(), review.verdict.cost, {}};
        for (const Violation& violation : review.verdict.violations) {
            verdict.violations.push_back(violation.message);
        }
        if (!review.claimFault.empty()) {
            verdict.violations.push_back(review.claimFault);
        }
        return verdict;
    });
}

} // namespace moatwork::api
