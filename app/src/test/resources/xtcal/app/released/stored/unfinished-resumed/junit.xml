<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="xtcal, replayed on a simulated rig" tests="2" failures="0" errors="0" skipped="0" time="0">
<properties>
<property name="source" value="replayed"></property>
<property name="simulated" value="true"></property>
<property name="verdict" value="pass"></property>
</properties>
<testcase classname="xtcal.simulated.measurement" name="trusted" time="0">
</testcase>
<testcase classname="xtcal.simulated.acceptance" name="min_centre_db, 100 Hz to 6 kHz" time="0">
<system-out>36.6 dB, limit at least 15 dB, margin +21.6 dB (95 %: 36.6 to 36.7 dB)</system-out>
</testcase>
<system-out>PASS: replayed on a simulated rig, at 2 offsets
band               centre    natural   absolute sweet spot      relative sweet spot
100 Hz to 1 kHz    22.5 dB   0.2 dB    &gt;2.0 cm (-2.0 to 0.0)    &gt;2.0 cm (-2.0 to 0.0)
100 Hz to 6 kHz    36.6 dB   2.5 dB    &gt;2.0 cm (-2.0 to 0.0)    &gt;~1.0 cm (-1.0 to 0.0)
100 Hz to 20 kHz   41.9 dB   4.2 dB    &gt;~2.0 cm (-2.0 to 0.0)   &gt;~0.8 cm (-0.8 to 0.0)
Sweet spots: absolute, at least 12 dB; relative, within 12 dB of the centre; worse ear.
&gt; an edge is beyond the scan, so the width is a lower bound
~ an edge is inside the scan's first step, so the width is rough
pass   separation at the centre, 100 Hz to 6 kHz   36.6 dB   at least 15 dB   (95 %: 36.6 to 36.7 dB)</system-out>
</testsuite>
