#include "app/cli/commands.h"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include <cstdio>

namespace moatwork::cli {
namespace {

void describeImport(CLI::App& command, ImportOptions& options) {
    command.add_option("--cost", options.cost, "The edge attribute to read as the cost, or distance, or unit");
    command.add_option("--source-column", options.source, "The column of a table that holds one end of an edge");
    command.add_option("--target-column", options.target, "The column that holds the other");
}

void describeGenerate(CLI::App& command, Arguments& arguments) {
    std::string kinds = "KIND, what --sources and --terminals count, and its variants:";
    for (const Generator& generator : generators()) {
        kinds += fmt::format("\n  {:<28} {:<12} {:<12}", generator.id,
                             generator.sources.empty() ? "-" : generator.sources, generator.terminals);
        for (const std::string_view variant : generator.variants) {
            kinds += fmt::format(" {}", variant);
        }
    }
    command.footer(kinds);
    command.add_option("KIND", arguments.recipe.generator, "A problem or a construction")->required();
    command.add_option("--variant", arguments.recipe.variant, "Default: the first");
    CLI::Option* from =
        command.add_option("--from", arguments.file, "Use this file's network, or for a construction its problem")
            ->type_name("FILE");
    describeImport(command, arguments.import);
    command.add_option("--network", arguments.recipe.topology, "plane (default), grid, tree or clustered")
        ->excludes(from);
    command.add_option("--nodes", arguments.nodes, fmt::format("Default: {}", arguments.recipe.nodes))
        ->type_name("N")
        ->excludes(from);
    command.add_option("--sources", arguments.sources, fmt::format("Default: {}", arguments.recipe.sources))
        ->type_name("N");
    command.add_option("--terminals", arguments.terminals, fmt::format("Default: {}", arguments.recipe.terminals))
        ->type_name("N");
    command.add_option("--seed", arguments.seed, "Default: 1")->type_name("N");
    command.add_option("--output,-o", arguments.secondFile, "Default: standard output")->type_name("OUT");
}

void describeCompare(CLI::App& command, Arguments& arguments) {
    command.add_option("FILE", arguments.files, "Instances")->required();
    describeImport(command, arguments.import);
    command.add_option("--algorithm", arguments.algorithms, "May be repeated. Default: all")
        ->type_name("ID")
        ->allow_extra_args(false);
    command.add_option("--seed", arguments.seed, "The first seed. Default: the file's, else 1")->type_name("N");
    command.add_option("--seeds", arguments.seeds, "How many seeds to try. Default: 1")->type_name("N");
    command.add_option("--time-limit", arguments.timeLimit, "For each run. Default: 10")->type_name("SECONDS");
    CLI::Option* json = command.add_flag("--json", arguments.json, "Print JSON alone");
    command.add_flag("--csv", arguments.csv, "Print CSV alone")->excludes(json);
}

int run(int argc, char** argv) {
    CLI::App app("Solves and checks network design instances.", "moatwork-cli");
    app.set_version_flag("--version", "moatwork-cli " MOATWORK_VERSION);
    app.require_subcommand(1);
    app.footer("Exit status: 0 done, 1 infeasible, 2 bad input or the algorithm does not apply, 3 out of time.");

    Arguments arguments;
    ExitStatus (*chosen)(const Arguments&) = nullptr;
    const auto addCommand = [&](const char* name, const char* help, ExitStatus (*action)(const Arguments&)) {
        CLI::App* command = app.add_subcommand(name, help);
        command->callback([&chosen, action] { chosen = action; });
        command->add_option("FILE", arguments.file, "An instance or a network")->required(action != listAlgorithms);
        describeImport(*command, arguments.import);
        if (action != convertFile) {
            command->add_flag("--json", arguments.json, "Print JSON alone");
        }
        return command;
    };
    addCommand("algorithms", "List the algorithms, or those for a file's problem", listAlgorithms);

    CLI::App* solve = addCommand("solve", "Run an algorithm", solveFile);
    solve->add_option("--algorithm", arguments.algorithm, "Default: the file's, else the most specific that applies")
        ->type_name("ID");
    solve->add_option("--seed", arguments.seed, "Default: the file's, else 1")->type_name("N");
    solve->add_option("--param", arguments.parameters, "A parameter of the algorithm; may be repeated")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
    solve->add_option("--time-limit", arguments.timeLimit, "Stop solving after this long")->type_name("SECONDS");

    solve->add_option("--trace", arguments.trace, "Write the run as a trace file, which the explorer plays")
        ->type_name("OUT");
    addCommand("check", "Price anyone's result, and list what is wrong with it", checkResult)
        ->add_option("RESULT", arguments.secondFile, "JSON with a \"solution\"")
        ->required();
    CLI::App* convert = addCommand("convert", "Write a file in the format that OUT's ending names", convertFile);
    convert->add_option("OUT", arguments.secondFile, "Ends in .moat, .graphml, .gml, .gv, .dot, .stp, .csv or .tsv")
        ->required();
    convert->add_option("--result", arguments.result, "Mark the edges of this result's solution")->type_name("RESULT");

    CLI::App* compare =
        app.add_subcommand("compare", "Run all algorithms on each file, and tabulate cost, bound and time");
    compare->callback([&chosen] { chosen = compareFiles; });
    describeCompare(*compare, arguments);
    CLI::App* generate = app.add_subcommand("generate", "Make a random instance, or one of the papers' constructions");
    generate->callback([&chosen] { chosen = generateInstance; });
    describeGenerate(*generate, arguments);

    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? kDone : kBadInput;
    }
    const ExitStatus status = chosen(arguments);
    if (std::fflush(stdout) != 0) {
        refuse("standard output", "cannot be written");
    }
    return status;
}

} // namespace
} // namespace moatwork::cli

int main(int argc, char** argv) {
    return moatwork::reportingFailures("moatwork-cli", [&] { return moatwork::cli::run(argc, argv); });
}
