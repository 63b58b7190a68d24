package org.ngfa.core.internal.inference.tile;

/** An {@link EntryPanel} in single precision. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
record SinglePanel(
        float[] means,
        float[] spreads,
        float[] parameters,
        long absent,
        float[] gradients,
        float[] moments,
        int[] heavy,
        float[] triangles) {
    /** Smaller numbers become 0. Their products would lie below the normal range, where a processor may be a hundred times slower. */
    private static final double LEAST = 1e-15;

    static SinglePanel of(EntryPanel panel) {
        EntryPanel.Multiplicands summed = panel.summed();
        return new SinglePanel(
                narrowed(panel.means()),
                narrowed(panel.spreads()),
                narrowed(panel.parameters()),
                panel.absent(),
                narrowed(summed.gradients()),
                narrowed(summed.moments()),
                summed.heavy(),
                narrowed(summed.triangles()));
    }

    private static float[] narrowed(double[] values) {
        float[] narrowed = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            narrowed[i] = Math.abs(values[i]) < LEAST ? 0 : (float) values[i];
        }
        return narrowed;
    }
}
