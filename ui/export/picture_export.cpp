#include "ui/export/picture_export.h"

#include "engine/core/error.h"
#include "engine/formats/files.h"
#include "ui/common/text.h"
#include "ui/export/drawing.h"
#include "ui/export/tikz.h"
#include "ui/export/web_page.h"

#include <QBuffer>
#include <QByteArray>
#include <QFile>
#include <QIODevice>
#include <QImage>
#include <QPageSize>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace moatwork::ui {
namespace {

constexpr QSize kSheet(1280, 720);
constexpr int kPixelsPerUnit = 2;

QByteArray pdfOf(const QString& title, const std::function<void(QPainter&, QPdfWriter&)>& paint) {
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&bytes);
    pdf.setTitle(title);
    pdf.setResolution(72);
    pdf.setPageSize(QPageSize(kSheet, {}, QPageSize::ExactMatch));
    pdf.setPageMargins({});
    QPainter painter(&pdf);
    paint(painter, pdf);
    painter.end();
    return bytes.data();
}

QByteArray slidesOf(Storyboard& board, bool stopsOnly, Job& job) {
    const std::vector<Index> steps = board.chooseSteps(stopsOnly);
    const Instance& instance = board.instance();
    const bool captioned = !instance.description.empty() || instance.lesson != Lesson{};
    return pdfOf(board.title(), [&](QPainter& painter, QPdfWriter& pdf) {
        for (std::size_t page = 0; page < steps.size(); ++page) {
            job.report("Exporting", static_cast<double>(page) / countOf(steps));
            if (page > 0) {
                pdf.newPage();
            }
            const QString stop = board.captionAt(steps[page]);
            const Caption caption = stop.isEmpty() ? Caption{page == 0 ? qs(instance.description) : board.watchLine()}
                                                   : Caption{stop, Caption::Tone::Stop};
            Sheet(
                board.sceneAt({steps[page], 0}),
                {kSheet, board.labels(), board.title(), captioned ? std::optional(caption) : std::nullopt, true, true},
                lightTheme())
                .paint(painter);
        }
    });
}

QByteArray pictureOf(const Sheet& sheet, const std::string& ending, const QString& title) {
    const auto paint = [&](QPainter& painter) { sheet.paint(painter); };
    if (ending == "pdf") {
        return pdfOf(title, [&](QPainter& painter, QPdfWriter& /*pdf*/) { paint(painter); });
    }
    if (ending == "tex" || ending == "tikz") {
        return (ending == "tex" ? tikzDocument : tikzPicture)(shapesOf(kSheet, paint), kSheet).toUtf8();
    }
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    if (ending == "png") {
        QImage image(kSheet * kPixelsPerUnit, QImage::Format_RGB32);
        image.setDevicePixelRatio(kPixelsPerUnit);
        QPainter painter(&image);
        paint(painter);
        painter.end();
        image.save(&bytes, "png");
    } else {
        QSvgGenerator svg;
        svg.setOutputDevice(&bytes);
        svg.setSize(kSheet);
        svg.setViewBox(QRect({}, kSheet));
        svg.setTitle("Moatwork");
        QPainter painter(&svg);
        paint(painter);
    }
    return bytes.data();
}

} // namespace

void requireExportable(const ExportRequest& request) {
    const std::string path = request.path.toStdString();
    if (!QStringList{"png", "svg", "pdf", "tex", "tikz", "html"}.contains(qs(endingOf(path)))) {
        refuse(path, "a picture's name must end in .png, .svg, .pdf, .tex, .tikz or .html");
    }
    if (request.pages != ExportRequest::Pages::OneStep && endingOf(path) != "pdf") {
        refuse(path, "the name of a file of slides must end in .pdf");
    }
}

QStringList exportPicture(const Instance& instance, const Run* run, const ExportRequest& request, Job& job) {
    requireExportable(request);
    job.report("Exporting");
    const std::string path = QFile::encodeName(request.path).toStdString();
    const std::string ending = endingOf(path);
    QStringList notes;
    QByteArray bytes;
    if (ending == "html" || request.pages != ExportRequest::Pages::OneStep) {
        if (run == nullptr) {
            refuse(path, "slides and web pages show a run, and there is none");
        }
        Storyboard board(instance, *run, request.labels);
        bytes = ending == "html" ? webPageOf(board, job).toUtf8()
                                 : slidesOf(board, request.pages == ExportRequest::Pages::Stops, job);
        notes = board.notes();
    } else {
        Scene scene;
        scene.setInstance(instance);
        scene.show(run != nullptr ? &run->trace : nullptr, request.position);
        bytes = pictureOf(Sheet(scene, {kSheet, request.labels}, lightTheme()), ending, qs(instance.name));
        if (bytes.contains("\\mwchar{") && ending != "png") {
            notes << "Some letters need XeLaTeX or LuaLaTeX with a font that has them; pdfLaTeX shows their codes.";
        }
    }
    job.check();
    writeFile(path, {bytes.constData(), static_cast<std::size_t>(bytes.size())});
    return notes;
}

} // namespace moatwork::ui
