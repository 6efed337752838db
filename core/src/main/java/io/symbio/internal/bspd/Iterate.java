package io.symbio.internal.bspd;

import static io.symbio.internal.bspd.LaneLinks.TINY;
import static io.symbio.internal.lanes.LaneMatrix.ONE;

import io.symbio.internal.lanes.LaneMatrix;
import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Link;

/** θ = (v, u_s, u_1 … u_K). */
final class Iterate {
    /** Beamformers as columns. Each move starts from unit length, so a length differs from 1 only by one step. */
    static final class Beamformers {
        final LaneMatrix value;

        /** Each column's squared length, as a row. */
        final LaneMatrix power;

        /** What brings each column to unit length, as a row. */
        final LaneMatrix shrinkage;

        /** For receivers, F: the running average of the gradient of each one's SINR in it. */
        final LaneMatrix gradient;

        private Beamformers(int rows, int columns) {
            value = LaneMatrix.variable(rows, columns);
            gradient = LaneMatrix.variable(rows, columns);
            power = value.columnPowers().plus(TINY);
            shrinkage = ONE.over(power.sqrt());
        }

        void move(LaneMatrix step) {
            value.becomes(value.times(shrinkage).plus(step));
        }
    }

    /** The direction of v. */
    final Beamformers transmit;

    /** ‖v‖, which is 1 unless the utility chooses the power. */
    final LaneMatrix length;

    /** u_s. */
    final Beamformers primaryReceiver;

    /** The u_k. */
    final Beamformers tagReceivers;

    /** The h_kᴴ times v's direction, as a column. They move with it, which is cheaper than working them out. */
    final LaneMatrix incident;

    Iterate(IterationShape shape) {
        transmit = new Beamformers(shape.dimension(), 1);
        length = shape.choosesPower() ? LaneMatrix.variable(1, 1).real() : ONE;
        primaryReceiver = new Beamformers(shape.userDimension(), 1);
        tagReceivers = new Beamformers(shape.readerDimension(), shape.tags());
        incident = LaneMatrix.variable(shape.tags(), 1);
    }

    /** Sets θ⁰ in one lane: a run's start with its best receivers. */
    void load(Lanes lanes, int lane, BspdRun run) {
        Link link = run.link;
        ComplexVector start =
                run.response.variables.choices(run.start.x()).transmit().column(0);
        lanes.write(lane, length, start.normalize());
        lanes.write(lane, transmit.value, 0, start);
        ComplexVector atTags = new ComplexVector(incident.rows());
        link.forward.adjointTimes(start, atTags);
        lanes.write(lane, incident, 0, atTags);
        lanes.write(lane, primaryReceiver.value, 0, run.response.receiver(0));
        ComplexVector inSpan = new ComplexVector(tagReceivers.value.rows());
        for (int k = 0; k < incident.rows(); k++) {
            if (link.scene.residual > 0) {
                inSpan.set(run.response.receiver(k + 1));
            } else {
                link.reader.tagSpan().basis().adjointTimes(run.response.receiver(k + 1), inSpan);
            }
            lanes.write(lane, tagReceivers.value, k, inSpan);
        }
    }

    /** Moves v by a step, given with h_kᴴ times it. */
    void moveTransmit(LaneMatrix step, LaneMatrix incidentStep) {
        transmit.move(step);
        incident.becomes(incident.times(transmit.shrinkage).plus(incidentStep));
    }
}
