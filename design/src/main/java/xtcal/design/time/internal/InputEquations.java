package xtcal.design.time.internal;

/** The equations {@code matrix · filters ≈ wanted} for one input. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
record InputEquations(ConvolutionMatrix matrix, double[] wanted) {}
