<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="xtcal, replayed on a simulated rig" tests="2" failures="1" errors="0" skipped="0" time="0">
<properties>
<property name="source" value="replayed"></property>
<property name="simulated" value="true"></property>
<property name="verdict" value="fail"></property>
</properties>
<testcase classname="xtcal.simulated.measurement" name="trusted" time="0">
</testcase>
<testcase classname="xtcal.simulated.acceptance" name="min_centre_db, 100 Hz to 6 kHz" time="0">
<failure type="min_centre_db" message="2.5 dB, limit at least 20 dB, margin -17.5 dB (95 %: 2.5 to 2.6 dB)"></failure>
<system-out>2.5 dB, limit at least 20 dB, margin -17.5 dB (95 %: 2.5 to 2.6 dB)</system-out>
</testcase>
<system-out>FAIL: replayed on a simulated rig, at 1 offset
band               centre
100 Hz to 1 kHz    0.2 dB
100 Hz to 6 kHz    2.5 dB
100 Hz to 20 kHz   4.2 dB
No sweet spots: they need more offsets than the centre.
FAIL   separation at the centre, 100 Hz to 6 kHz   2.5 dB   at least 20 dB   (95 %: 2.5 to 2.6 dB)
Likely cause: the processor separates by only 2.5 dB; check that it is switched on and set up for this rig, then bypass it and calibrate to see what the room allows.</system-out>
</testsuite>
