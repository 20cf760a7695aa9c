#include "engine/optimum/local_search.h"

#include "engine/core/error.h"
#include "engine/problems/roles.h"

#include <memory>

namespace moatwork {

std::unique_ptr<Neighbourhood> neighbourhoodFor(const Worker& worker) {
    const auto make = [&](const auto& problem) -> std::unique_ptr<Neighbourhood> {
        if constexpr (requires { neighbourhoodOf(problem, worker); }) {
            return neighbourhoodOf(problem, worker);
        } else {
            throw Error(Failure::Internal, "a network without a problem has no solutions to search");
        }
    };
    return std::visit(make, worker.board.instance().problem);
}

void findFirstSolution(const Worker& worker) {
    if (!worker.board.offer(neighbourhoodFor(worker)->first(), worker.job, Happening::Kind::Start,
                            "A quick construction")) {
        throw Error(Failure::Internal, "the first solution of the search is infeasible");
    }
}

void searchLocally(const Worker& worker, Index patience, Index mostMoves) {
    constexpr Index kMovesPerExcursion = 150;
    Scoreboard& board = worker.board;
    const std::unique_ptr<Neighbourhood> neighbourhood = neighbourhoodFor(worker);
    const double leeway = 0.5 / (10.0 + countOf(placedRoles(board.instance().problem)));
    Solution current;
    double cost = kInfinity;
    double record = kInfinity;
    for (Index idle = 0, moves = 0; idle < patience && moves < mostMoves && !board.isSolved(); ++idle, ++moves) {
        worker.job.check();
        if (board.cost() < record || (idle % kMovesPerExcursion == 0 && cost > record)) {
            cost = record = board.cost();
            current = board.solution();
        }
        Move move = neighbourhood->propose(current);
        const double price = board.price(move.solution, worker.job);
        if (board.offer(move.solution, price, Happening::Kind::Move, move.what)) {
            record = price;
            idle = 0;
        }
        if (price <= std::max(cost, record * (1 + leeway * worker.random.uniform()))) {
            current = std::move(move.solution);
            cost = price;
        }
    }
}

} // namespace moatwork
