package xtcal.rigs.audio;

import xtcal.measure.internal.Text;

/** Into the computer, or out of it. */
enum StreamDirection {
    INPUT,
    OUTPUT;

    String channelKey() {
        return this == INPUT ? "audio.ears" : "audio.speakers";
    }

    String word() {
        return Text.word(this);
    }

    String deviceKeys() {
        return "audio.device or audio." + word() + "_device";
    }

    int channelsOf(AudioDevice device) {
        return this == INPUT ? device.inputChannels() : device.outputChannels();
    }

    boolean isDefault(AudioDevice device) {
        return this == INPUT ? device.isDefaultInput() : device.isDefaultOutput();
    }
}
