package org.smallarea.cli;

import java.util.Collection;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The help texts, which picocli lays out. */
final class Help {
    private static final int WIDTH = 110;
    private static final int FLAG_WIDTH = 34;

    private Help() {}

    /** The help of the whole program, from the description of each command. */
    static String overview(Map<String, String> commands) {
        CommandSpec program = CommandSpec.create().name("smallarea");
        program.usageMessage()
                .customSynopsis("smallarea COMMAND [flags] --out DIR")
                .description("", "Estimates income, poverty and inequality for small areas.", "")
                .footer("", "smallarea COMMAND --help lists the flags of a command.")
                .width(WIDTH);
        commands.forEach((name, description) -> {
            CommandSpec command = CommandSpec.create();
            command.usageMessage().description(literal(description));
            program.addSubcommand(name, command);
        });
        return new CommandLine(program).getUsageMessage(Ansi.OFF).stripTrailing();
    }

    /** The help of one command. */
    static String of(String synopsis, String description, Collection<Flags.Flag> flags) {
        CommandSpec spec = CommandSpec.create().interpolateVariables(false);
        spec.usageMessage()
                .customSynopsis(literal(synopsis))
                .description("", literal(description), "")
                .sortOptions(false)
                .width(WIDTH)
                .longOptionsMaxWidth(FLAG_WIDTH);
        for (Flags.Flag flag : flags) {
            spec.addOption(OptionSpec.builder(flag.name())
                    .paramLabel(flag.placeholder())
                    .description(flag.help())
                    .type(String.class)
                    .arity(flag.kind() == Flags.Kind.SWITCH ? "0..1" : "1")
                    .build());
        }
        spec.addOption(OptionSpec.builder("--help", "-h")
                .usageHelp(true)
                .description("Shows this help.")
                .build());
        return new CommandLine(spec).setSeparator(" ").getUsageMessage(Ansi.OFF).stripTrailing();
    }

    /** picocli takes a command's texts as format strings, but not those of its flags while it fills in no variables. */
    private static String literal(String text) {
        return text.replace("%", "%%");
    }
}
