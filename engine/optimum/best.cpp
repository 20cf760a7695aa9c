#include "engine/catalog/catalog.h"
#include "engine/catalog/solve.h"
#include "engine/core/error.h"
#include "engine/optimum/branch_and_cut.h"
#include "engine/optimum/narration.h"
#include "engine/optimum/searches.h"

#include <array>
#include <cmath>
#include <deque>
#include <functional>
#include <future>
#include <thread>

namespace moatwork {
namespace {

constexpr std::array<std::string_view, 5> kLines{
    "run each algorithm, with several seeds",
    "until the time is up or the bound meets the cost:", "  try a move; keep a cheaper solution",
    "  raise the bound: dual ascent, LP, branching", "  round the LP; keep a cheaper solution"};

// Shares of the time limit.
constexpr double kSearchShare = 0.94; // the rest is for stopping the threads and checking
constexpr double kPortfolioShare = 0.2;
constexpr double kEntryShare = 0.1;
constexpr double kLeastProvingShare = 0.45;

constexpr Index kSeeds = 8;
constexpr Index kWarmUpPatience = 10;

std::uint16_t lineOf(Happening::Kind kind) {
    constexpr std::array<std::uint16_t, 8> kLineOfKind{1, 3, 5, 5, 4, 4, 4, 4};
    return kLineOfKind[static_cast<std::size_t>(kind)];
}

/// A part of the search that runs out of time or fails leaves the others to go on.
void attempt(const std::function<void()>& part) {
    try {
        part();
    } catch (const Error&) {
    } catch (const std::bad_alloc&) {
    }
}

/// The papers' algorithms, each with several seeds, handed out to the threads one run at a time.
class Portfolio {
public:
    struct Entry {
        const Algorithm* algorithm = nullptr;
        std::uint64_t seed = 0;
        double cost = kInfinity;
    };

    Portfolio(const Task& task, Scoreboard& board)
        : task_(task), board_(board), firstSeed_(task.context.random.below(1000)) {
        for (const Algorithm* algorithm : algorithmsFor(task.instance.problem)) {
            if (!algorithm->anytime && objectionTo(*algorithm, task.instance).empty()) {
                algorithms_.push_back(algorithm);
            }
        }
        worthMoreSeeds_.assign(algorithms_.size(), true); // until a run shows otherwise
    }

    void work(Job& job, double secondsEach) {
        for (Index run = next_++; run < kSeeds * algorithms_.size() && !board_.isSolved(); run = next_++) {
            job.check();
            const Index a = run % countOf(algorithms_);
            if (std::unique_lock lock(mutex_); worthMoreSeeds_[a]) {
                lock.unlock();
                Job own(&job);
                own.setTimeLimit(secondsEach);
                bool usedSeed = false;
                attempt([&] {
                    const Result result =
                        solve(task_.instance, {std::string(algorithms_[a]->id), firstSeed_ + run, {}}, own);
                    usedSeed = result.usedSeed;
                    take(result);
                });
                lock.lock();
                worthMoreSeeds_[a] = worthMoreSeeds_[a] && usedSeed;
            }
        }
    }

    /// Once all threads have ended.
    const Entry& winner() const { return winner_; }

private:
    void take(const Result& result) {
        board_.offer(result.solution, result.cost, Happening::Kind::Start, result.algorithm->name);
        const std::scoped_lock lock(mutex_);
        if (result.bound) {
            board_.raiseBound(result.bound->value, proofs_.emplace_back(result.bound->proof));
        }

        if (result.cost < winner_.cost) {
            winner_ = {result.algorithm, result.seed, result.cost};
        }
    }

    const Task& task_;
    Scoreboard& board_;
    std::uint64_t firstSeed_;
    std::vector<const Algorithm*> algorithms_;
    std::atomic<Index> next_ = 0;
    std::mutex mutex_;
    std::vector<bool> worthMoreSeeds_;
    std::deque<std::string> proofs_; ///< The board's history refers to them.
    Entry winner_;
};

void work(const Worker& worker, Portfolio& portfolio, double seconds, bool proves, bool hasThreadsToSpare) {
    const auto within = [&](double share, const std::function<void(const Worker&)>& part) {
        Job job(&worker.job);
        job.setTimeLimit(share * seconds);
        attempt([&] { part({worker.board, worker.graph, job, worker.random}); });
    };
    within(kPortfolioShare, [&](const Worker& own) { portfolio.work(own.job, kEntryShare * seconds); });
    if (proves) {
        within(kEntryShare, [](const Worker& own) { searchLocally(own, kWarmUpPatience); });
        within(hasThreadsToSpare ? 1 : kLeastProvingShare, [](const Worker& own) { proveOptimum(own, false); });
    }
    within(1, [](const Worker& own) { searchLocally(own, kNone); });
}

/// Plays the winning run again, as a subroutine.
void showWinner(const Task& task, const Portfolio::Entry& winner, double seconds) {
    Recorder& recorder = task.context.recorder;
    recorder.phase("The winner");
    recorder.step(1, "Of the papers' algorithms, {} does best here, with a cost of {}. This is its run.",
                  winner.algorithm->name, winner.cost);
    Job job(&task.context.job);
    job.setTimeLimit(seconds);
    Random random(winner.seed);
    Context context{recorder, job, random};
    const Trace before = recorder.trace();
    const Recorder untouched = recorder;
    try {
        runAsSubroutine(*winner.algorithm, task.instance, {task.instance, task.graph, task.parameters, context});
    } catch (const Error&) { // half a run cannot be played
        recorder.trace() = before;
        recorder = untouched;
    }
}

Outcome run(const Task& task) {
    const double start = secondsNow();
    const double seconds = std::isfinite(task.timeLimit) ? task.timeLimit : task.number("seconds");
    Job& job = task.context.job;
    Scoreboard board(task);
    job.report("Finding a first solution");
    findFirstSolution({board, task.graph, job, task.context.random});
    const double checking = secondsNow() - start; // the last check takes no longer than this did

    Portfolio portfolio(task, board);
    Job search(&job);
    search.setTimeLimit(kSearchShare * seconds - 2 * checking);
    attempt([&] { job.report("Searching"); });
    const Index threads = std::max(2U, std::thread::hardware_concurrency());
    std::vector<std::future<void>> running;
    for (Index t = 0; t < threads; ++t) {
        running.push_back(std::async(std::launch::async, [&, t, seed = task.context.random.below(kNone)] {
            Random random(seed);
            work({board, task.graph, search, random}, portfolio, seconds, t == 0, threads > 2);
            if (board.isSolved()) {
                search.cancel();
            }
        }));
    }
    for (std::future<void>& thread : running) {
        thread.get();
    }

    if (task.context.recorder.on() && portfolio.winner().algorithm != nullptr) {
        showWinner(task, portfolio.winner(), kPortfolioShare * seconds);
    }
    narrate(task, board.history(), lineOf);
    return board.outcome();
}

} // namespace

Algorithm bestFor(std::string_view problem) {
    return {problem,
            "best",
            "Best within a time limit",
            "All algorithms that apply, then local search, beside a search for a lower bound",
            {"Best within a time limit", kLines},
            {{"seconds", Parameter::Type::WholeNumber, "Seconds", "2", "The time limit", 1, 1'000'000}},
            nullptr,
            run,
            true};
}

} // namespace moatwork
