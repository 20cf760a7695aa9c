#include "ui/window/workbench.h"

#include "engine/catalog/catalog.h"
#include "engine/core/error.h"
#include "engine/formats/export.h"
#include "engine/formats/files.h"
#include "engine/formats/result_json.h"
#include "engine/problems/solution_lists.h"
#include "ui/common/text.h"
#include "ui/document/clipboard.h"
#include "ui/document/edits.h"

#include <QFile>
#include <QMetaObject>
#include <QTimer>

#include <memory>

namespace moatwork::ui {

Workbench::Workbench() {
    // Connected before any view, so that none sees a run beside an instance that it is not of.
    connect(&document_, &Document::changed, this, &Workbench::documentChanged);
    // A live solution may lag behind a drag for a moment, so that it does not flicker, but no longer.
    staleRun_.setSingleShot(true);
    staleRun_.setInterval(300);
    connect(&staleRun_, &QTimer::timeout, this, [this] {
        player_.setRun(nullptr);
        jobs_.cancel();
        followEdits();
    });
}

void Workbench::documentChanged(Change change) {
    if (keepsRun(change)) {
        return;
    }
    showsDraft_ =
        document_.instance().draft && (showsDraft_ || change == Change::Draft || change == Change::Everything);
    if (change == Change::Draft && showsDraft_) {
        emit draftShown();
    }
    if (follows() && (change == Change::Costs || change == Change::Draft) && player_.run() != nullptr &&
        (liveJob_ || jobs_.job() == nullptr)) {
        if (!staleRun_.isActive()) {
            staleRun_.start();
        }
    } else {
        staleRun_.stop();
        player_.setRun(nullptr);
        if (jobReadsDocument_) {
            jobs_.cancel();
        }
    }
    behindEdits_ = true;
    QMetaObject::invokeMethod(
        this,
        [this] {
            if (behindEdits_) {
                followEdits();
            }
        },
        Qt::QueuedConnection);
}

void Workbench::setLive(bool live) {
    live_ = live;
    showsDraft_ = showsDraft_ && !live;
    followEdits();
}

void Workbench::showDraft() {
    showsDraft_ = document_.instance().draft.has_value();
    jobs_.cancel();
    followEdits();
    emit draftShown();
}

void Workbench::toggleInSolution(Index list, Index item) {
    const std::optional<ClaimedResult>& draft = document_.instance().draft;
    const Solution* shown = showsDraft_ || player_.run() == nullptr ? nullptr : player_.run()->solution();
    Solution solution = shown != nullptr ? *shown : draft ? draft->solution : emptySolution(document_.problem());
    toggleItem(solution, list, item);
    setDraft(document_, ClaimedResult{std::move(solution)}, "Edit Solution");
    showDraft();
}

void Workbench::loadResult(const QString& path) {
    startReadingDocument(
        [this, name = QFile::encodeName(path).toStdString(),
         instance = std::make_shared<Instance>(document_.instance())](Job& job) -> JobRunner::Delivery {
            job.report("Reading");
            const ClaimedResult claimed = readResultFile(name, *instance, job);
            requireFit(claimed.solution, instance->problem, name);
            return [this, claimed] {
                setDraft(document_, claimed, "Load Result");
                showDraft();
            };
        });
}

void Workbench::followEdits() {
    if (!follows() || jobs_.job() != nullptr) {
        return;
    }
    behindEdits_ = false;
    startReadingDocument([this, ofDraft = showsDraft_, instance = std::make_shared<Instance>(document_.instance())](
                             Job& job) -> JobRunner::Delivery {
        std::shared_ptr<const Run> run;
        try {
            run =
                ofDraft ? std::make_shared<Run>(stillOf(*instance, *instance->draft, job)) : recordRun(*instance, job);
        } catch (const Error& error) { // half-drawn instances are normal here, and the panel lists what they lack
            if (error.failure() == Failure::Internal) {
                throw;
            }
        }
        return [this, run] {
            staleRun_.stop();
            player_.setRun(behindEdits_ && !follows() ? nullptr : run);
            player_.seek(kNone);
            if (behindEdits_ && follows()) {
                staleRun_.start();
                followEdits();
            }
        };
    });
    liveJob_ = true;
}

void Workbench::startReadingDocument(JobRunner::Work work) {
    if (staleRun_.isActive() && behindEdits_) {
        staleRun_.stop();
        player_.setRun(nullptr);
    }
    liveJob_ = false;
    jobReadsDocument_ = true;
    jobs_.start(std::move(work));
}

void Workbench::open(const OpenRequest& request) {
    jobReadsDocument_ = liveJob_ = false;
    staleRun_.stop();
    jobs_.start([this, request](Job& job) -> JobRunner::Delivery {
        auto imported = std::make_shared<Imported>(loadForDisplay(request.path, request.import, job));
        imported->instance.run = overriddenRun(imported->instance, request.algorithm, request.seed);
        return [this, request, imported] {
            if (!mayDiscard_()) {
                return;
            }
            const bool lesson = isLesson(request.path);
            document_.replace(std::move(imported->instance), imported->native && !lesson ? request.path : QString());
            if (imported->run && request.algorithm.empty()) {
                play(imported->run, request.step);
            } else if (lesson || !document_.instance().lesson.stops.empty() || request.step ||
                       !request.algorithm.empty()) {
                run(request.step);
            }
            emit noted(request.reviewed ? QStringList() : qs(imported->notes));
            if (!lesson) {
                emit opened(request.path);
            }
        };
    });
}

void Workbench::run(std::optional<Index> step) {
    startReadingDocument(
        [this, step, instance = std::make_shared<Instance>(document_.instance())](Job& job) -> JobRunner::Delivery {
            std::shared_ptr<const Run> run = recordRun(*instance, job);
            // Whoever stops a search wants its answer, not its story.
            return [this, run, step = job.isCancelled() ? kNone : step] { play(run, step); };
        });
}

void Workbench::play(std::shared_ptr<const Run> run, std::optional<Index> step) {
    behindEdits_ = showsDraft_ = false;
    player_.setRun(std::move(run));
    emit runDelivered();
    if (step) {
        player_.seek(*step);
    } else {
        player_.setPlaying(true);
    }
}

void Workbench::paste(const QString& text, std::optional<Point> place) {
    startReadingDocument([this, bytes = text.toStdString(), place](Job& job) -> JobRunner::Delivery {
        auto clip = std::make_shared<Imported>(readInstance(bytes, "The clipboard", {}, job));
        completePositions(clip->instance.network, clip->notes, job);
        return [this, clip, place] {
            insertClip(document_, std::move(clip->instance), place);
            emit noted(qs(clip->notes));
        };
    });
}

void Workbench::layOut(LayoutEngine engine) {
    startReadingDocument(
        [this, engine, network = std::make_shared<Network>(document_.network())](Job& job) -> JobRunner::Delivery {
            return [this, layout = moatwork::layOut(*network, engine, job)] {
                moveNodes(document_, indices(countOf(layout.positions)), layout.positions);
                emit laidOut();
                emit noted(layout.note.empty() ? QStringList() : QStringList{qs(layout.note)});
            };
        });
}

void Workbench::generate(const Recipe& recipe, bool onOpenNetwork) {
    const auto base = onOpenNetwork ? std::make_shared<Instance>(document_.instance()) : nullptr;
    startReadingDocument([this, recipe, base](Job& job) -> JobRunner::Delivery {
        job.report("Generating");
        auto instance = std::make_shared<Instance>(moatwork::generate(recipe, base.get()));
        return [this, instance, sameNetwork = base && base->network == instance->network] {
            if (sameNetwork) {
                setProblem(document_, std::move(instance->problem), "Random Roles");
            } else if (mayDiscard_()) {
                document_.replace(std::move(*instance), {});
            }
        };
    });
}

void Workbench::exportPicture(ExportRequest request) {
    request.position = player_.position();
    startExport([request](const Instance& instance, const Run* run, Job& job) {
        return ui::exportPicture(instance, run, request, job);
    });
}

void Workbench::exportNetwork(const QString& path) {
    startExport([name = QFile::encodeName(path).toStdString()](const Instance& instance, const Run* run, Job& job) {
        job.report("Exporting");
        const Exported exported = exportInstance(instance, name, run != nullptr ? run->solution() : nullptr);
        job.check();
        writeFile(name, exported.text);
        return qs(exported.losses);
    });
}

void Workbench::startExport(std::function<QStringList(const Instance&, const Run*, Job&)> write) {
    jobReadsDocument_ = liveJob_ = false;
    jobs_.start([this, write = std::move(write), instance = std::make_shared<Instance>(document_.instance()),
                 run = player_.sharedRun()](Job& job) -> JobRunner::Delivery {
        return [this, notes = write(*instance, run.get(), job)] {
            emit noted(notes);
            if (behindEdits_) {
                followEdits();
            }
        };
    });
}

void Workbench::startBlank() {
    if (mayDiscard_()) {
        jobs_.cancel();
        Instance blank;
        blank.problem = SteinerTree{};
        document_.replace(std::move(blank), {});
    }
}

} // namespace moatwork::ui
