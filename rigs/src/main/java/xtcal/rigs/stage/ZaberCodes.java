package xtcal.rigs.stage;

import java.util.Optional;

/** The Zaber ASCII protocol's warning flags and rejection reasons, as a cause and what to do. */
final class ZaberCodes {
    private ZaberCodes() {}

    /** What is wrong, or nothing if the flag leaves the position trustworthy. */
    static Optional<String> warning(String flag) {
        String words = switch (flag) {
            case "WR" ->
                "it has no reference position, as after a loss of power; set stage.homing = true and"
                        + " stage.centre_mm, or home it before the run";
            case "FS" -> "it stalled; clear its path, or lower stage.speed_mm_s";
            case "FD", "FO" -> "its motor driver is off; let it cool, and check its power and emergency stop";
            case "FE", "WL" ->
                "it met a limit sensor where it expected none, or missed one; clear its path and home it";
            case "FQ" -> "its encoder misread; clean it, then home the stage";
            case "WM" -> "it was pushed out of place; find what touches it";
            case "WV" -> "its supply voltage is out of range; check the power supply";

            default -> flag.startsWith("F") ? "it has a fault; look the flag up in its manual" : "";
        };
        return words.isEmpty() ? Optional.empty() : Optional.of(words);
    }

    static String rejection(String reason) {
        return switch (reason) {
            case "BADDATA" ->
                "the value is out of its range; check stage.microstep_um, stage.centre_mm, stage.travel_cm and"
                        + " stage.speed_mm_s";
            case "BADAXIS" -> "it has no such axis; check stage.zaber_axis";
            case "BADCOMMAND", "DEVICEONLY" -> "it does not know the command; check that stage.zaber_device is a stage";
            case "PARKED" -> "it is parked; unpark it with `tools parking unpark`";
            case "STATUSBUSY", "AGAIN" -> "it is busy; wait until it stands still";
            case "LOCKSTEP" -> "the axis belongs to a lockstep group, which xtcal cannot drive";
            case "DRIVERDISABLED" -> "its motor driver is off; check its power and emergency stop";
            default -> "look the reason up in its manual";
        };
    }
}
