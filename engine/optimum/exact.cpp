#include "engine/core/error.h"
#include "engine/optimum/branch_and_cut.h"
#include "engine/optimum/narration.h"
#include "engine/optimum/searches.h"

#include <array>
#include <cmath>

namespace moatwork {
namespace {

constexpr std::array<std::string_view, 7> kLines{
    "find a good solution by local search",  "if terminals are few: solve by a table",
    "drop what no cheaper solution can use", "while a subproblem's bound is below the cost:",
    "  solve its LP, adding violated cuts",  "  round the LP; keep a cheaper solution",
    "  split it on a fractional variable"};

std::uint16_t lineOf(Happening::Kind kind) {
    constexpr std::array<std::uint16_t, 8> kLineOfKind{1, 1, 6, 2, 4, 3, 5, 7};
    return kLineOfKind[static_cast<std::size_t>(kind)];
}

Outcome run(const Task& task) {
    constexpr Index kPatience = 30;
    constexpr Index kWarmUpElements = 1'000'000; // on a large network, small gains would put off the bound for minutes
    Job& job = task.context.job;
    Scoreboard board(task);
    job.report("Finding a first solution");
    Random random(task.context.random.below(kNone));
    findFirstSolution({board, task.graph, job, random});

    Job search(&job);
    search.setTimeLimit(std::isfinite(task.timeLimit) || task.parameters.at("seconds").empty()
                            ? task.timeLimit
                            : task.number("seconds"));
    const Worker worker{board, task.graph, search, random};
    try {
        job.report("Searching for the optimum");
        searchLocally(worker, kPatience, 1 + kWarmUpElements / (1 + task.graph.nodeCount() + task.graph.edgeCount()));
        proveOptimum(worker, task.flag("plain"));
    } catch (const Error& error) { // out of time, cancelled, or beyond the solver's precision: the board still holds
        if (error.failure() == Failure::NotApplicable) {
            throw;
        }
    }
    narrate(task, board.history(), lineOf);
    return board.outcome();
}

} // namespace

Algorithm exactFor(std::string_view problem) {
    return {problem,
            "exact",
            "Exact (branch and cut)",
            "Branch and cut on directed cuts, after Koch and Martin, \"Solving Steiner Tree Problems in Graphs to "
            "Optimality\"",
            {"Branch and cut", kLines},
            {{"seconds", Parameter::Type::WholeNumber, "Seconds", "", "The time limit; none if empty", 1, 1'000'000},
             {"plain", Parameter::Type::Flag, "Plain LP", "false",
              "Use the undirected LP that the papers print, with no reductions and no table"}},
            nullptr,
            run,
            true};
}

} // namespace moatwork
