package xtcal.rigs.stage;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import xtcal.measure.internal.Text;
import xtcal.measure.rig.RigException;

/** Commands to one axis of a Zaber chain, such as {@code /1 1 get pos}, and their replies. */
record ZaberLink(SerialLine line, int device, int axis) {
    static final double ANSWER_S = 3;

    private static final Pattern REPLY =
            Pattern.compile("@((\\d\\d) (\\d) (OK|RJ) (IDLE|BUSY) (\\S\\S) ([^:]*))(?::(\\p{XDigit}{2}))?");

    /** A reply such as {@code @01 1 OK BUSY -- 0}; the warning is the most urgent flag that is set. */
    record Reply(boolean isBusy, String warning, String data) {}

    /** Sends a command and waits for its reply, skipping alerts, information lines and other devices' replies. */
    Reply ask(String command) {
        line.pending();
        line.write("/" + device + " " + axis + " " + command + "\n");
        for (Deadline deadline = Deadline.in(ANSWER_S); !deadline.hasPassed(); ) {
            Matcher reply = REPLY.matcher(line.read().orElse(""));
            if (reply.matches()
                    && Integer.parseInt(reply.group(2)) == device
                    && Integer.parseInt(reply.group(3)) == axis) {
                return accepted(command, reply);
            }
        }
        throw failure("did not answer within " + Text.plain(ANSWER_S) + " s; check its cable and power,"
                + " stage.zaber_device and stage.baud, and that it is set to the ASCII protocol");
    }

    private Reply accepted(String command, Matcher reply) {
        // The checksum, where the device is set to send one, brings the sum of the bytes to 0 modulo 256.
        String checksum = reply.group(8);
        if (checksum != null && (reply.group(1).chars().sum() + Integer.parseInt(checksum, 16)) % 256 != 0) {
            throw failure("sent a reply with a wrong checksum; check its cable");
        }
        Reply result = new Reply(reply.group(5).equals("BUSY"), reply.group(6), reply.group(7));
        if (reply.group(4).equals("RJ")) {
            throw failure("rejected \"" + command + "\" with " + result.data() + ": "
                    + ZaberCodes.warning(result.warning()).orElse(ZaberCodes.rejection(result.data())));
        }
        return result;
    }

    /** The reply, unless a flag makes the position unreliable. A harmless flag can hide such a flag, so all are read. */
    Reply trusted(Reply reply, String... ignored) {
        if (!reply.warning().equals("--")) {
            for (String flag : (reply.warning() + " " + ask("warnings").data()).split(" ", -1)) {
                Optional<String> fault = ZaberCodes.warning(flag);
                if (fault.isPresent() && !List.of(ignored).contains(flag)) {
                    throw failure("warns " + flag + ": " + fault.get());
                }
            }
        }
        return reply;
    }

    long number(Reply reply) {
        if (!reply.data().matches("-?\\d{1,18}")) {
            throw failure("sent \"" + reply.data() + "\" where a number belongs; check its cable");
        }
        return Long.parseLong(reply.data());
    }

    RigException failure(String what) {
        return new RigException("the Zaber stage (device " + device + ") on " + line.name + " " + what);
    }
}
