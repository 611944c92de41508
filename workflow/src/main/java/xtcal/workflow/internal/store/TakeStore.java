package xtcal.workflow.internal.store;

import xtcal.measure.internal.take.Take;
import xtcal.measure.internal.take.TakeId;

/** Where takes go as they are recorded. */
public interface TakeStore {
    /** For a check of the rig, which keeps nothing. */
    TakeStore NOWHERE = new TakeStore() {
        @Override
        public void save(Take take) {}

        @Override
        public void setAside(TakeId id, Reason reason) {}
    };

    /** Why a take is no part of the result. */
    enum Reason {
        REJECTED,
        PROBES
    }

    /** Returns once the take is on disk. */
    void save(Take take);

    /** Frees a take's name, and keeps its recording. */
    void setAside(TakeId id, Reason reason);
}
