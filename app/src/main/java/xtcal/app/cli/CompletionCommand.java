package xtcal.app.cli;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;

@Command(
        name = "completion",
        header = "Print a script that completes commands and options in bash and zsh.",
        description = "The same script serves both shells. Put the example's line in ~/.bashrc or ~/.zshrc.",
        footer = {"%nExample:", "  eval \"$(xtcal completion)\""})
final class CompletionCommand extends Subcommand {
    /** The values of an enum, which Picocli offers in capitals, but the help and the manual write in lower case. */
    private static final Pattern CONSTANTS = Pattern.compile("(?<=_option_args=\\()[A-Z_\" ]+(?=\\))");

    @Override
    protected int run(Terminal terminal) {
        String script = AutoComplete.bash("xtcal", Commands.all(new Main(terminal)));
        Matcher constants = CONSTANTS.matcher(script);
        terminal.out().print(constants.replaceAll(found -> found.group().toLowerCase(Locale.ROOT)));
        return ExitStatus.DONE;
    }
}
