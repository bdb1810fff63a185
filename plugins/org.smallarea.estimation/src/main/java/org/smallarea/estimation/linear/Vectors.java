package org.smallarea.estimation.linear;

/** Three small loops on plain arrays. They run too often on too few numbers to wrap as matrices. */
public final class Vectors {
    private Vectors() {}

    /** a′b. */
    public static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    /** target += factor · source. */
    public static void addScaled(double[] target, double factor, double[] source) {
        for (int i = 0; i < source.length; i++) {
            target[i] += factor * source[i];
        }
    }

    /** target += factor · vv′, for a square matrix stored row by row. */
    public static void addOuter(double[] target, double factor, double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            double scaled = factor * vector[i];
            if (scaled == 0) {
                continue;
            }
            int start = i * vector.length;
            for (int j = 0; j < vector.length; j++) {
                target[start + j] += scaled * vector[j];
            }
        }
    }

    /** Σ w a b. */
    public static double weightedDot(double[] weights, double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * first[i] * second[i];
        }
        return sum;
    }
}
