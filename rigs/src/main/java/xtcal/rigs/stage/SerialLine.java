package xtcal.rigs.stage;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import xtcal.measure.rig.RigException;

/** Lines of ASCII text over a serial port, 8N1 without flow control. */
final class SerialLine implements AutoCloseable {
    private static final int READ_TIMEOUT_MS = 100;
    private static final int LONGEST_LINE = 512;
    private static final double TIME_TO_HALT_S = 4;
    private static final AtomicInteger OPEN_LINES = new AtomicInteger();
    private static final AtomicBoolean IS_HOOKED = new AtomicBoolean();

    final String name;
    private final SerialPort port;
    private final StringBuilder partial = new StringBuilder();
    private final Deque<String> lines = new ArrayDeque<>();
    private boolean isClosed;

    private SerialLine(SerialPort port, String name) {
        this.port = port;
        this.name = name;
        OPEN_LINES.incrementAndGet();
    }

    static SerialLine open(String name, int baud) {
        // Given a path that does not exist, jSerialComm would try its last part in /dev: another device.
        if (name.startsWith("/") && !new File(name).exists()) {
            throw missing(name);
        }
        try {
            SerialPort port = SerialPort.getCommPort(name);
            port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
            port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT_MS, 0);
            if (!port.openPort()) {
                throw refused(name, port.getLastErrorCode());
            }
            port.flushIOBuffers();
            if (!IS_HOOKED.getAndSet(true)) {
                SerialPort.addShutdownHook(new Thread(SerialLine::awaitClosing));
            }
            return new SerialLine(port, name);
        } catch (SerialPortInvalidPortException e) {
            throw missing(name);
        } catch (LinkageError e) {
            throw SerialPorts.unavailable(e);
        }
    }

    /** On Ctrl-C jSerialComm closes every port, which would cut off the command that halts the stage. */
    private static void awaitClosing() {
        Deadline deadline = Deadline.in(TIME_TO_HALT_S);
        while (OPEN_LINES.get() > 0 && !deadline.hasPassed()) {
            LockSupport.parkNanos(10_000_000);
        }
    }

    private static RigException missing(String name) {
        String ports = SerialPorts.list().stream().map(SerialPorts.Port::name).collect(Collectors.joining(", "));
        return new RigException("there is no serial port " + name + "; plug the stage in, or correct stage.port ("
                + (ports.isEmpty() ? "no ports were found" : "found: " + ports) + ")");
    }

    private static RigException refused(String name, int code) {
        boolean isWindows = File.separatorChar == '\\';
        if (code == 2 && !new File(name).exists()) {
            return missing(name);
        }
        // The system's own codes, except for 2 on a port that exists: this process has it open already.
        String advice;
        if (isWindows ? code == 5 : Set.of(2, 11, 16, 35).contains(code)) {
            advice = "another program is using it; close that program";
        } else if (!isWindows && code == 13) {
            advice = "permission denied; join the group that owns it (often dialout or uucp) and log in again";
        } else {
            advice = "system error " + code + "; check that stage.port is a serial port and that it takes stage.baud";
        }
        return new RigException("cannot open the serial port " + name + ": " + advice);
    }

    void write(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.US_ASCII);
        if (port.writeBytes(bytes, bytes.length) != bytes.length) {
            throw lost();
        }
    }

    /** The next line that is not blank, or nothing if none is complete after at most 100 ms. */
    Optional<String> read() {
        if (lines.isEmpty()) {
            receive();
        }
        return Optional.ofNullable(lines.poll());
    }

    /** The lines that have come in unasked, without waiting for more. */
    List<String> pending() {
        for (int reads = 0; reads < 64 && port.bytesAvailable() > 0; reads++) {
            receive();
        }
        List<String> pending = List.copyOf(lines);
        lines.clear();
        return pending;
    }

    private void receive() {
        byte[] bytes = new byte[LONGEST_LINE];
        int count = port.readBytes(bytes, bytes.length);
        if (count < 0) {
            throw lost();
        }
        for (int i = 0; i < count; i++) {
            boolean isEnd = bytes[i] == '\n' || bytes[i] == '\r';
            if (!isEnd) {
                partial.append(bytes[i] >= ' ' && bytes[i] <= '~' ? (char) bytes[i] : '?');
            }
            if (isEnd || partial.length() >= LONGEST_LINE) {
                String line = partial.toString().strip();
                partial.setLength(0);
                if (!line.isEmpty()) {
                    lines.add(line);
                }
            }
        }
    }

    private RigException lost() {
        return new RigException("the connection to the stage on " + name + " was lost; check its cable and power");
    }

    @Override
    public void close() {
        if (!isClosed) {
            isClosed = true;
            port.closePort();
            OPEN_LINES.decrementAndGet();
        }
    }
}
