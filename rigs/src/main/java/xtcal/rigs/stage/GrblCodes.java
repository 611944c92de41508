package xtcal.rigs.stage;

/** GRBL 1.1's numbered alarms and errors, and its states, as a cause and what to do. */
final class GrblCodes {
    private GrblCodes() {}

    static String alarm(String code) {
        return switch (code) {
            case "1" ->
                "a limit switch tripped, so the position is lost; free the carriage, and check stage.travel_cm"
                        + " and the switch's wiring";
            case "2" ->
                "the move would exceed the controller's soft limits; check stage.centre_mm and stage.travel_cm"
                        + " against its $130 to $132";
            case "3" -> "the controller was reset while moving, so the position is lost; check its power supply";
            case "4", "5" -> "a probing cycle failed; remove it from the controller's start-up lines ($N)";
            case "6" -> "homing was interrupted by a reset; check the controller's power supply";
            case "7" -> "the safety door opened during homing; close it";
            case "8" -> "homing could not back off the switch; raise the pull-off ($27), or check the switch's wiring";
            case "9" ->
                "homing found no switch; check its wiring and the homing direction ($23). Stock firmware homes Z"
                        + " first, so a rig without a Z axis needs HOMING_CYCLE_0 changed in its config.h";
            default -> "GRBL 1.1 has no such alarm; see the controller's manual";
        };
    }

    static String error(String code) {
        return switch (code) {
            case "1", "2", "3", "4", "11", "21", "22", "23", "24", "25", "26", "28", "30", "31", "36" ->
                "the command arrived corrupted; check stage.baud, and keep the cable away from the motor's";
            case "5" -> "homing is switched off in the controller; set $22=1 there, or set stage.homing = false";
            case "7" -> "its stored settings were unreadable and have been reset; enter them again, $100 above all";
            case "8" -> "it is busy; wait until it stands still";
            case "9" -> "an alarm has locked it; find the cause, then switch it off and on";
            case "13" -> "the safety door is open; close it";
            case "15", "33" -> "the target is out of reach; check stage.centre_mm and stage.travel_cm";
            case "20" -> "it does not know the command; check stage.axis, and that the firmware is GRBL 1.1";
            default -> "see this error in the controller's manual";
        };
    }

    static String state(String state) {
        return switch (state) {
            case "Alarm" -> "is locked by an alarm; find the cause, then switch the controller off and on";
            case "Hold" -> "was paused by a feed hold; release the hold button, or check its wiring";
            case "Door" -> "reports an open safety door; close it";
            case "Sleep", "Check" -> "is in its " + state + " mode; switch the controller off and on";
            default -> "is busy (" + state + ") without being told to move; keep other controls off it";
        };
    }
}
