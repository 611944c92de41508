package xtcal.rigs.stage;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.RigException;
import xtcal.measure.rig.StopSignal;

/**
 * GRBL's send-and-response protocol. One line is under way at a time and gets {@code ok} or an error, while
 * alarms, status reports and the banner of a reset may come at any moment.
 */
final class GrblLink {
    /** GRBL answers within milliseconds; the rest is for a busy computer. */
    static final double ANSWER_S = 3;

    /** Opening the port reboots most boards, and their boot loader takes up to 3 s. */
    private static final double BOOT_S = 3.5;

    private static final String SOFT_RESET = "\u0018";
    private static final Pattern BANNER = Pattern.compile("Grbl\\w* (\\d+\\.\\d+\\w*)");
    private static final Pattern SETTING = Pattern.compile("\\$(\\d{1,4})=(-?\\d+(?:\\.\\d+)?)");

    final SerialLine line;
    private final Map<Integer, Double> settings = new HashMap<>();
    private @Nullable String unanswered;
    private @Nullable GrblStatus report;

    GrblLink(SerialLine line) {
        this.line = line;
    }

    /** Waits for the reboot, or resets a board that has none, and gives the firmware's version. */
    String greet(StopSignal stop) {
        String version = awaitBanner(BOOT_S, stop)
                .or(() -> reset(stop))
                .orElseThrow(() -> new RigException("no GRBL controller answers on " + line.name
                        + "; check its power, stage.port, stage.baud and stage.kind"));
        if (version.startsWith("0.")) {
            throw failure("runs GRBL " + version + "; update it to GRBL 1.1");
        }
        return version;
    }

    /** Empties the controller's queue. It keeps its position only if it stands still. */
    Optional<String> reset(StopSignal stop) {
        line.write(SOFT_RESET);
        unanswered = null;
        return awaitBanner(ANSWER_S, stop);
    }

    private Optional<String> awaitBanner(double seconds, StopSignal stop) {
        for (Deadline deadline = Deadline.in(seconds); !deadline.hasPassed(); ) {
            stop.check();
            Matcher banner = BANNER.matcher(line.read().orElse(""));
            if (banner.find()) {
                return Optional.of(banner.group(1));
            }
        }
        return Optional.empty();
    }

    /** Sends a line, ended by LF alone: CR LF would count as two lines and get two answers. */
    void send(String command) {
        line.write(command + "\n");
        unanswered = command;
    }

    boolean isAnswered() {
        return unanswered == null;
    }

    /** Sends a line and waits for its {@code ok}. */
    void execute(String command, double seconds, StopSignal stop) {
        send(command);
        for (Deadline deadline = Deadline.in(seconds); !isAnswered(); listen()) {
            stop.check();
            if (deadline.hasPassed()) {
                throw silence(command, seconds);
            }
        }
    }

    void feedHold() {
        line.write("!");
    }

    /** A fresh status report. The question is repeated, since GRBL drops one that comes at a bad moment. */
    GrblStatus status(StopSignal stop) {
        line.pending().forEach(this::take);
        report = null;
        Deadline deadline = Deadline.in(ANSWER_S);
        while (!deadline.hasPassed()) {
            line.write("?");
            for (Deadline again = Deadline.in(ANSWER_S / 3); !again.hasPassed(); ) {
                stop.check();
                listen();
                if (report != null) {
                    return report;
                }
            }
        }
        throw silence("a status request", ANSWER_S);
    }

    /** Takes in the next line, if one comes within 100 ms. */
    void listen() {
        line.read().ifPresent(this::take);
    }

    private void take(String text) {
        Matcher setting = SETTING.matcher(text);
        if (text.equals("ok")) {
            unanswered = null;
        } else if (text.startsWith("ALARM:")) {
            String code = text.substring("ALARM:".length());
            throw failure("raised alarm " + code + ": " + GrblCodes.alarm(code));
        } else if (text.startsWith("error:")) {
            String code = text.substring("error:".length());
            String command = unanswered == null ? "a command" : unanswered;
            unanswered = null;
            throw failure("refused " + command + " with error " + code + ": " + GrblCodes.error(code));
        } else if (BANNER.matcher(text).find()) {
            throw failure("was reset, so its position is lost; check the controller's power supply and cable");
        } else if (setting.lookingAt()) {
            settings.put(Integer.valueOf(setting.group(1)), Double.valueOf(setting.group(2)));
        } else {
            GrblStatus.parse(text).ifPresent(status -> report = status);
        }
    }

    /** A setting from the answer to {@code $$}, or the fallback if it is absent or not positive. */
    double setting(int number, double fallback) {
        double value = settings.getOrDefault(number, 0.0);
        return value > 0 ? value : fallback;
    }

    private RigException silence(String question, double seconds) {
        return failure(
                "did not answer " + question + " within " + Text.fixed(seconds, 0) + " s; check its cable and power");
    }

    RigException failure(String what) {
        return new RigException("the GRBL stage on " + line.name + " " + what);
    }
}
