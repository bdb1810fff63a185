package org.smallarea.estimation.logistic;

import org.smallarea.estimation.linear.Vectors;

/** A log-likelihood with its gradient and its information, the negative of its second derivatives. */
final class Derivatives {
    double value;
    final double[] gradient;

    /** Only the lower triangle: row i has i + 1 entries. */
    final double[][] information;

    Derivatives(int size) {
        gradient = new double[size];
        information = new double[size][];
        for (int i = 0; i < size; i++) {
            information[i] = new double[i + 1];
        }
    }

    void add(Derivatives other) {
        value += other.value;
        Vectors.addScaled(gradient, 1, other.gradient);
        for (int i = 0; i < gradient.length; i++) {
            Vectors.addScaled(information[i], 1, other.information[i]);
        }
    }

    /** information += factor · vv′, in the first rows if the vector is short. */
    void addOuter(double factor, double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            double scaled = factor * vector[i];
            double[] row = information[i];
            for (int j = 0; j < row.length; j++) {
                row[j] += scaled * vector[j];
            }
        }
    }

    /** The information of some parameters, whose positions ascend. */
    double[][] information(int[] positions) {
        double[][] part = new double[positions.length][positions.length];
        for (int i = 0; i < positions.length; i++) {
            for (int j = 0; j <= i; j++) {
                part[i][j] = information[positions[i]][positions[j]];
                part[j][i] = part[i][j];
            }
        }
        return part;
    }
}
