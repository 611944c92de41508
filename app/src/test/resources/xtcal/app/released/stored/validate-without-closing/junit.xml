<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="xtcal, replayed on a simulated rig" tests="3" failures="0" errors="1" skipped="0" time="0">
<properties>
<property name="source" value="replayed"></property>
<property name="simulated" value="true"></property>
<property name="verdict" value="fail"></property>
</properties>
<testcase classname="xtcal.simulated.measurement" name="trusted" time="0">
<error type="untrusted" message="the measurement cannot be trusted">closing: the run lacks 1 take; finish it with --resume</error>
</testcase>
<testcase classname="xtcal.simulated.acceptance" name="min_centre_db, 100 Hz to 6 kHz" time="0">
<system-out>36.6 dB, limit at least 15 dB, margin +21.6 dB (95 %: 36.5 to 36.7 dB)</system-out>
</testcase>
<testcase classname="xtcal.simulated.acceptance" name="max_filter_gain_db, 100 Hz to 6 kHz" time="0">
<system-out>8.0 dB, limit at most 12.5 dB, margin +4.5 dB (95 %: exact)</system-out>
</testcase>
<system-out>FAIL: replayed on a simulated rig, at 1 offset
NOT TRUSTED: closing: the run lacks 1 take; finish it with --resume
band               centre    natural
100 Hz to 1 kHz    22.5 dB   0.2 dB
100 Hz to 6 kHz    36.6 dB   2.5 dB
100 Hz to 20 kHz   41.8 dB   4.2 dB
No sweet spots: they need more offsets than the centre.
pass   separation at the centre, 100 Hz to 6 kHz   36.6 dB   at least 15 dB    (95 %: 36.5 to 36.7 dB)
pass   filter gain, 100 Hz to 6 kHz                8.0 dB    at most 12.5 dB   (95 %: exact)</system-out>
</testsuite>
