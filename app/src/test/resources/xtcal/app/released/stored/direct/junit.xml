<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="xtcal, replayed on a simulated rig" tests="2" failures="0" errors="0" skipped="0" time="0">
<properties>
<property name="source" value="replayed"></property>
<property name="simulated" value="true"></property>
<property name="verdict" value="pass"></property>
</properties>
<testcase classname="xtcal.simulated.measurement" name="trusted" time="0">
</testcase>
<testcase classname="xtcal.simulated.acceptance" name="max_target_error_db, 100 Hz to 6 kHz" time="0">
<system-out>-36.4 dB, limit at most -6 dB, margin +30.4 dB (95 %: -36.6 to -36.3 dB)</system-out>
</testcase>
<system-out>PASS: replayed on a simulated rig, at 1 offset
band               error from target   centre   natural
100 Hz to 1 kHz    -33.3 dB            1.7 dB   0.2 dB
100 Hz to 6 kHz    -36.4 dB            5.2 dB   2.5 dB
100 Hz to 20 kHz   -38.0 dB            7.6 dB   4.2 dB
No sweet spots: they need more offsets than the centre.
pass   error from the target, 100 Hz to 6 kHz   -36.4 dB   at most -6 dB   (95 %: -36.6 to -36.3 dB)</system-out>
</testsuite>
