package sparc.cli;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import reactor.core.publisher.Hooks;
import sparc.internal.util.Release;
import sparc.stream.Receiver;

/** The root of the command line. */
@Command(
        name = "sparc",
        description = "A streaming modem built on sparse regression codes.",
        synopsisSubcommandLabel = "COMMAND",
        versionProvider = SparcCommand.Version.class,
        footer = {
            "",
            "Examples:",
            "  sparc link README.md --out received.md    cross a noisy link on this machine",
            "  sparc simulate --ebn0-db 4.9:0.1:5.2      measure error rates",
            "  sparc link --help                         one command's options and examples",
            "",
            "Exit codes: 0 done and verified; 1 the environment failed; 2 bad usage or",
            "unusable input; 3 data is incomplete or nothing arrived."
        })
final class SparcCommand {

    private static final List<Class<? extends Job>> COMMANDS = List.of(
            LinkCommand.class,
            SendCommand.class,
            ChannelCommand.class,
            ReceiveCommand.class,
            ReplayCommand.class,
            JournalCommand.class,
            EncodeCommand.class,
            DecodeCommand.class,
            ModulateCommand.class,
            DemodulateCommand.class,
            CompressCommand.class,
            DecompressCommand.class,
            SimulateCommand.class,
            DistortionCommand.class,
            PlotCommand.class,
            PredictCommand.class,
            ProfilesCommand.class,
            DesignCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version and the kernel in use.")
    boolean version;

    final Terminal terminal;

    private SparcCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Runs one command line and returns its exit code. */
    static int execute(Terminal terminal, String... arguments) {
        // Reactor would print a stack trace for the second of two simultaneous failures. The first is reported.
        Hooks.onErrorDropped(second -> {});
        CommandLine line = new CommandLine(new SparcCommand(terminal));
        commandsFor(arguments).forEach(line::addSubcommand);
        line.setOut(terminal.outText())
                .setErr(terminal.errText())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((error, unused) -> Failures.reportUsage(error, terminal))
                .setExecutionExceptionHandler((error, unused, parsed) -> Failures.report(error, terminal));
        if (arguments.length == 0) {
            line.usage(terminal.errText());
            return Failures.USAGE;
        }
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError e) {
            return Failures.report(e, terminal);
        }
    }

    /** Picocli inspects every command that it is given, so it gets only the one that is named, if one is. */
    private static List<Class<? extends Job>> commandsFor(String[] arguments) {
        List<Class<? extends Job>> named = COMMANDS.stream()
                .filter(type -> arguments.length > 0
                        && type.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        return named.isEmpty() ? COMMANDS : named;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {

            return new String[] {
                "sparc " + Release.VERSION + " on Java " + Runtime.version() + ", " + Receiver.kernel() + " kernel"
            };
        }
    }
}
