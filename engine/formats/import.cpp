#include "engine/formats/import.h"

#include "engine/core/error.h"
#include "engine/core/job.h"
#include "engine/core/memory.h"
#include "engine/core/strings.h"
#include "engine/formats/files.h"
#include "engine/formats/line_reader.h"
#include "engine/formats/network_builder.h"
#include "engine/formats/readers.h"
#include "engine/formats/text_decoding.h"

#include <fmt/core.h>

namespace moatwork {
namespace {

constexpr std::size_t kSniffedBytes = 1U << 16U;

/// The start of a file, in lower case.
class Head {
public:
    Head(std::string_view text, Job& job) : text_(lowerCase(trimmed(text).substr(0, kSniffedBytes))), job_(job) {}

    bool startsWith(std::string_view start) const { return text_.starts_with(start); }
    bool isXmlWith(std::string_view tag) const { return startsWith("<") && text_.find(tag) != std::string::npos; }

    /// Whether a line starts with this word, and the next word, perhaps on the next line, is `second`.
    bool hasLine(std::string_view first, std::string_view second) const {
        LineReader lines(text_, job_, "[{(:");
        for (bool waiting = false; lines.next();) {
            if ((lines.is(0, first) && lines.is(1, second)) || (waiting && lines.is(0, second))) {
                return true;
            }
            waiting = lines.size() == 1 && lines.is(0, first);
        }
        return false;
    }

    /// UflLib's first line, or OR-Library's two counts and a facility.
    bool isFacilityFile() const {
        LineReader lines(text_, job_, ":");
        if (!lines.next() || lines.is(0, "file")) {
            return lines.is(1, ":");
        }
        const auto isCount = [&](std::size_t word) { return parseWholeNumber(lines.word(word, {})).has_value(); };
        if (lines.size() != 2 || !isCount(0) || !isCount(1) || !lines.next() || lines.size() != 2) {
            return false;
        }
        bool allPairs = true;
        do {
            allPairs = lines.size() == 2 && isCount(0) && isCount(1);
        } while (allPairs && lines.next());
        const bool onlyPairs = allPairs || (!lines.next() && text_.size() == kSniffedBytes);
        return !onlyPairs || !looksLikeEdgeList(text_, job_);
    }

    bool isDot() const {
        std::string_view rest = text_;
        while (rest.starts_with("//") || rest.starts_with('#') || rest.starts_with("/*")) {
            const std::string_view closer = rest.starts_with("/*") ? "*/" : "\n";
            const std::size_t end = rest.find(closer);
            rest = end == std::string_view::npos ? "" : trimmed(rest.substr(end + closer.size()));
        }
        LineReader lines(rest, job_, "[{\"");
        return lines.next() && (lines.is(0, "graph") || lines.is(0, "digraph") || lines.is(0, "strict")) &&
               rest.find('{') < rest.find('[');
    }

private:
    std::string text_;
    Job& job_;
};

struct Format {
    std::string_view name;
    std::vector<std::string_view> endings;
    bool (*recognises)(const Head&);
    void (*read)(const Reading&);
    double memoryPerByte;    ///< Of the file, at the peak of reading a large grid, and rounded up.
    bool choosesCost = true; ///< The reader obeys ImportOptions::cost itself.
};

const std::vector<Format>& formats() {
    static const std::vector<Format> all{
        {"Moatwork", {"moat", "json"}, [](const Head& head) { return head.startsWith("{"); }, readMoat, 16, false},
        {"GraphML", {"graphml"}, [](const Head& head) { return head.isXmlWith("graphml"); }, readGraphMl, 8},
        {"SNDlib XML", {"xml"}, [](const Head& head) { return head.isXmlWith("networkstructure"); }, readSndlibXml, 8},
        {"DOT", {"gv", "dot"}, [](const Head& head) { return head.isDot(); }, readDot, 25},
        {"STP",
         {"stp", "gr"},
         [](const Head& head) { return head.startsWith("33d32945") || head.hasLine("section", "graph"); },
         readStp,
         5,
         false},
        {"SNDlib native",
         {},
         [](const Head& head) { return head.startsWith("?sndlib") || head.hasLine("nodes", "("); },
         readSndlibNative,
         12},
        {"GML", {"gml"}, [](const Head& head) { return head.hasLine("graph", "["); }, readGml, 6},
        {"TSPLIB",
         {"tsp", "atsp", "vrp"},
         [](const Head& head) { return head.hasLine("edge_weight_type", ":"); },
         readTsplib,
         5,
         false},
        {"DIMACS",
         {},
         [](const Head& head) { return head.hasLine("p", "sp") || head.hasLine("p", "edge"); },
         readDimacs,
         5,
         false},
        {"OR-Library or UflLib",
         {},
         [](const Head& head) { return head.isFacilityFile(); },
         readFacilityFile,
         5,
         false},
        {"Edge list", {"csv", "tsv", "edges", "edgelist"}, [](const Head&) { return false; }, readEdgeList, 13}};
    return all;
}

const Format& formatOf(std::string_view text, const std::string& name, Job& job) {
    const Head head(text, job);
    std::vector<std::string> names;
    for (const Format& format : formats()) {
        if (format.recognises(head)) {
            return format;
        }
        names.emplace_back(format.name);
    }
    for (const Format& format : formats()) {
        if (contains(format.endings, endingOf(name))) {
            return format;
        }
    }
    try {
        if (looksLikeEdgeList(text, job)) {
            return formats().back();
        }
    } catch (const Error& error) { // what is not even a table gets the message below
        if (error.failure() != Failure::BadInput) {
            throw;
        }
    }
    const std::string_view start = trimmed(text);
    refuse("", fmt::format("it starts with {}, which is none of the formats {}",
                           inQuotes(start.substr(0, start.find('\n'))), listed(names, names.size())));
}

template <class Action>
Imported naming(const std::string& name, Action action) {
    try {
        return action();
    } catch (const Error& error) {
        throw Error(error.failure(), name + ": " + error.what());
    } catch (const std::bad_alloc&) {
        refuse(name, "there is not enough memory to read it");
    }
}

Imported read(std::string bytes, const std::string& name, const ImportOptions& options, Job& job) {
    job.report("Reading");
    Imported imported;
    const std::string text = decodeText(std::move(bytes), imported.notes);
    const Format& format = formatOf(text, name, job);
    const Reading reading{text, options, job, imported.instance, imported.notes, imported.preview, imported.run};
    requireMemory(format.memoryPerByte * static_cast<double>(text.size()), "reading it");
    format.read(reading);
    if (imported.run && !options.cost.empty()) {
        refuse("", "a trace is played with the costs that it was made with");
    }
    if (!format.choosesCost) {
        overrideCosts(reading);
    }
    imported.format = format.name;
    imported.native = format.read == readMoat && !imported.run;
    if (!imported.native && imported.instance.name.empty() && isUtf8(name)) {
        imported.instance.name = stemOf(name);
    }
    return imported;
}

} // namespace

Imported readInstance(std::string bytes, const std::string& name, const ImportOptions& options, Job& job) {
    return naming(name, [&] { return read(std::move(bytes), name, options, job); });
}

Imported readInstanceFile(const std::string& path, const ImportOptions& options, Job& job) {
    return naming(path, [&] { return read(readFile(path), path, options, job); });
}

std::vector<std::string_view> readableEndings() {
    std::vector<std::string_view> endings{"txt"};
    for (const Format& format : formats()) {
        append(endings, format.endings);
    }
    return sortedUnique(std::move(endings));
}

} // namespace moatwork
