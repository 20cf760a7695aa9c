#include "app/cli/commands.h"

#include "engine/catalog/catalog.h"
#include "engine/core/job.h"
#include "engine/core/strings.h"
#include "engine/formats/export.h"
#include "engine/formats/files.h"
#include "engine/formats/import.h"
#include "engine/formats/moat.h"
#include "engine/formats/node_ids.h"
#include "engine/formats/result_json.h"
#include "engine/formats/trace_file.h"
#include "engine/problems/checker.h"

#include <fmt/core.h>

#include <csignal>

namespace moatwork::cli {
namespace {

void printNotes(const std::string& path, const std::vector<std::string>& notes) {
    for (const std::string& note : notes) {
        fmt::print(stderr, "{}: note: {}\n", path, note);
    }
}

Instance load(const Arguments& arguments) {
    return loadInstance(arguments.file, arguments.import);
}

RunSettings settingsOf(const Arguments& arguments, const Instance& instance) {
    RunSettings settings = overriddenRun(instance, arguments.algorithm, arguments.seed);
    for (const std::string& parameter : arguments.parameters) {
        const std::size_t equals = parameter.find('=');
        if (equals == std::string::npos) {
            refuse("--param", "expected KEY=VALUE, found " + inQuotes(parameter));
        }
        settings.parameters[parameter.substr(0, equals)] = parameter.substr(equals + 1);
    }
    return settings;
}

/// While it lives, the first Ctrl+C cancels the job, so that a search still prints its best. The second ends all.
class CancelOnInterrupt {
public:
    explicit CancelOnInterrupt(Job& job) {
        target = &job;
        std::signal(SIGINT, [](int) {
            target.load()->cancel();
            std::signal(SIGINT, SIG_DFL);
        });
    }
    ~CancelOnInterrupt() { std::signal(SIGINT, SIG_DFL); }
    CancelOnInterrupt(const CancelOnInterrupt&) = delete;
    CancelOnInterrupt& operator=(const CancelOnInterrupt&) = delete;

private:
    static inline std::atomic<Job*> target = nullptr;
};

void writeInstance(const Instance& instance, const std::string& path, const Solution* solution = nullptr) {
    const Exported exported = exportInstance(instance, path, solution);
    writeFile(path, exported.text);
    printNotes(path, exported.losses);
}

std::string precisely(double value) {
    return fmt::format("{:.12g}", value);
}

void printResult(const Result& result) {
    fmt::print("Algorithm    {} ({}), seed {}\n", result.algorithm->id, result.algorithm->name, result.seed);
    fmt::print("Cost         {}{}\n", precisely(result.cost), result.optimal ? ", optimal" : "");
    fmt::print("Lower bound  {}\n",
               result.bound ? precisely(result.bound->value) + ", from " + result.bound->proof : "none");
    fmt::print("Guarantee    {}\n", result.guarantee.text);
    for (const Figure& figure : result.figures) {
        fmt::print("{}: {}\n", figure.name, formatNumber(figure.value));
    }
}

} // namespace

Instance loadInstance(const std::string& path, const ImportOptions& options) {
    Job job;
    Imported imported = readInstanceFile(path, options, job);
    printNotes(path, imported.notes);
    return std::move(imported.instance);
}

std::optional<double> timeLimitOf(const Arguments& arguments) {
    const std::optional<double> seconds = parseNumber(arguments.timeLimit);
    if (!arguments.timeLimit.empty() && seconds.value_or(0) <= 0) {
        refuse("--time-limit", inQuotes(arguments.timeLimit) + " is not a number of seconds above 0");
    }
    return seconds;
}

ExitStatus listAlgorithms(const Arguments& arguments) {
    const bool forFile = !arguments.file.empty();
    const Instance instance = forFile ? load(arguments) : Instance();
    const std::vector<const Algorithm*> forProblem = algorithmsFor(instance.problem);
    std::vector<std::string> entries;
    for (const Algorithm& algorithm : catalog()) {
        if (forFile && !contains(forProblem, &algorithm)) {
            continue;
        }
        const std::string reason = forFile ? objectionTo(algorithm, instance) : "";
        JsonMembers entry{{"problem", jsonText(algorithm.problem)},
                          {"id", jsonText(algorithm.id)},
                          {"name", jsonText(algorithm.name)}};
        entry.emplace_back("parameters", jsonArrayOf(algorithm.parameters, [](const Parameter& parameter) {
                               return jsonObject({{"key", jsonText(parameter.key)},
                                                  {"default", jsonText(parameter.fallback)},
                                                  {"help", jsonText(parameter.help)}});
                           }));
        if (forFile) {
            entry.emplace_back("applies", jsonFlag(reason.empty()));
            entry.emplace_back("reason", jsonText(reason));
        }
        entries.push_back(jsonObject(entry));
        if (!arguments.json) {
            fmt::print("{:<28} {:<20} {}{}\n", algorithm.problem, algorithm.id, algorithm.name,
                       reason.empty() ? "" : " (does not apply: " + reason + ")");
            for (const Parameter& parameter : forFile ? algorithm.parameters : decltype(algorithm.parameters)()) {
                fmt::print("{:<28}   --param {}={}  {}\n", "", parameter.key, parameter.fallback, parameter.help);
            }
        }
    }
    if (arguments.json) {
        fmt::print("{}\n", jsonArray(entries, 1));
    } else if (entries.empty()) {
        fmt::print(stderr, "{}: note: There is no algorithm for this file's problem.\n", arguments.file);
    }
    return kDone;
}

ExitStatus solveFile(const Arguments& arguments) {
    const Instance instance = load(arguments);
    const RunSettings settings = settingsOf(arguments, instance);
    Job job;
    if (const std::optional<double> seconds = timeLimitOf(arguments)) {
        job.setTimeLimit(*seconds);
    }
    Trace trace;
    Result result;
    try {
        const CancelOnInterrupt interrupt(job);
        result = solve(instance, settings, job, arguments.trace.empty() ? nullptr : &trace);
    } catch (const Error& error) {
        throw Error(error.failure(), arguments.file + ": " + error.what());
    }
    if (arguments.json) {
        fmt::print("{}", writeResult(instance, result));
    } else {
        printResult(result);
    }
    if (!arguments.trace.empty()) {
        Instance traced = instance;
        traced.run = settings;
        Job writing;
        writeFile(arguments.trace, writeTrace(traced, trace, result, writing));
    }
    return kDone;
}

ExitStatus checkResult(const Arguments& arguments) {
    const Instance instance = load(arguments);
    Job job;
    const ClaimedResult claimed = readResultFile(arguments.secondFile, instance, job);
    Verdict verdict = checkSolution(instance, instance.network.graph(), claimed.solution, job);
    const bool feasible = verdict.feasible();
    if (const std::string fault = claimFault(claimed.cost, verdict.cost); !fault.empty()) {
        verdict.violations.push_back({fault, {}, {}});
    }
    if (arguments.json) {
        const auto writeViolation = [&](const Violation& violation) {
            return jsonObject({{"message", jsonText(violation.message)},
                               {"nodes", jsonIds(instance.network, violation.nodes)},
                               {"edges", jsonArrayOf(violation.edges, [](EdgeId e) { return std::to_string(e); })}});
        };
        fmt::print("{}\n", jsonObject({{"feasible", jsonFlag(feasible)},
                                       {"cost", jsonNumber(verdict.cost)},
                                       {"violations", jsonArrayOf(verdict.violations, writeViolation, 2)}},
                                      1));
    } else {
        fmt::print("{}, cost {}\n", feasible ? "Feasible" : "Infeasible", precisely(verdict.cost));
        for (const Violation& violation : verdict.violations) {
            fmt::print("- {}\n", violation.message);
        }
    }
    return feasible ? kDone : kInfeasible;
}

ExitStatus convertFile(const Arguments& arguments) {
    const Instance instance = load(arguments);
    Job job;
    const std::optional<Solution> solution =
        arguments.result.empty() ? std::nullopt
                                 : std::optional(readResultFile(arguments.result, instance, job).solution);
    writeInstance(instance, arguments.secondFile, solution ? &*solution : nullptr);
    return kDone;
}

ExitStatus generateInstance(const Arguments& arguments) {
    Recipe recipe = arguments.recipe;
    for (const auto& [option, typed, value] :
         {std::tuple("--seed", arguments.seed, &recipe.seed), std::tuple("--nodes", arguments.nodes, &recipe.nodes),
          std::tuple("--sources", arguments.sources, &recipe.sources),
          std::tuple("--terminals", arguments.terminals, &recipe.terminals)}) {
        if (!typed.empty() && !parseWholeNumber(typed)) {
            refuse(option, inQuotes(typed) + " is not a whole number from 0 up");
        }
        *value = parseWholeNumber(typed).value_or(*value);
    }
    const Instance base = arguments.file.empty() ? Instance() : load(arguments);
    const Instance instance = generate(recipe, arguments.file.empty() ? nullptr : &base);
    if (arguments.secondFile.empty()) {
        fmt::print("{}", writeMoat(instance));
    } else {
        writeInstance(instance, arguments.secondFile);
    }
    return kDone;
}

} // namespace moatwork::cli
