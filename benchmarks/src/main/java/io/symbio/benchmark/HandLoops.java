package io.symbio.benchmark;

import io.symbio.Simulator;
import io.symbio.api.Channel;
import io.symbio.internal.lanes.LaneMatrix;
import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.lanes.Program;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.linalg.HermitianSolver;
import io.symbio.internal.linalg.Qr;
import io.symbio.internal.linalg.RealRows;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.decompose.qr.QRDecompositionHouseholderColumn_ZDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_ZDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Each hand-written loop beside EJML's, at the default scene's sizes. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class HandLoops {
    private static final int LANES = 64;

    private final Channel channel = Simulator.of(1, Map.of()).problem(0).channel();
    private final ComplexMatrix direct = ComplexMatrix.of(channel.direct(), 1);
    private final QRDecompositionHouseholderColumn_ZDRM ejmlQr = new QRDecompositionHouseholderColumn_ZDRM();

    private final ComplexMatrix tags = ComplexMatrix.of(channel.backward(), 1);
    private final ComplexVector receiver = tags.column(0).copy();
    private final ComplexVector result = new ComplexVector(4);
    private final ZMatrixRMaj ejmlReceiver = new ComplexMatrix(16, 1, j -> receiver).toEjml();
    private final ZMatrixRMaj ejmlResult = new ZMatrixRMaj(4, 1);

    private final LaneMatrix laneTags = LaneMatrix.fixed(16, 4);
    private final LaneMatrix laneReceiver = LaneMatrix.variable(16, 1);
    private final Lanes lanes = Lanes.of(new Program(List.of(laneTags.adjoint().dot(laneReceiver))), LANES);

    private final ComplexMatrix gram = tags.gram();
    private final double[] shift = new double[4];
    private final HermitianSolver solver = new HermitianSolver(4);
    private final ZMatrixRMaj ejmlGram = gram.toEjml();
    private final ZMatrixRMaj ejmlScratch = new ZMatrixRMaj(4, 4);
    private final ZMatrixRMaj ejmlRight = new ComplexMatrix(4, 1, gram::column).toEjml();
    private final LinearSolverDense<ZMatrixRMaj> ejmlSolver = LinearSolverFactory_ZDRM.chol(4);

    // The ascent's inverse curvature, times the gradients of the five links.
    private final DMatrixRMaj curvature = RandomMatrices_DDRM.rectangle(40, 40, new Random(1));
    private final DMatrixRMaj gradients = RandomMatrices_DDRM.rectangle(5, 40, new Random(2));
    private final DMatrixRMaj ejmlDirections = new DMatrixRMaj(5, 40);
    private final double[][] curvatureRows = curvature.get2DData();
    private final double[][] gradientRows = gradients.get2DData();
    private final double[][] directions = new double[5][40];

    public HandLoops() {
        for (int lane = 0; lane < lanes.count(); lane++) {
            lanes.write(lane, laneTags, tags);
            lanes.write(lane, laneReceiver, 0, receiver);
        }
    }

    @Benchmark
    public Qr qr() {
        return Qr.of(direct);
    }

    @Benchmark
    public boolean qrEjml() {
        return ejmlQr.decompose(channel.direct());
    }

    @Benchmark
    public ComplexVector product() {
        tags.adjointTimes(receiver, result);
        return result;
    }

    @Benchmark
    public ZMatrixRMaj productEjml() {
        CommonOps_ZDRM.multTransA(channel.backward(), ejmlReceiver, ejmlResult);
        return ejmlResult;
    }

    @Benchmark
    @OperationsPerInvocation(LANES)
    public Lanes productInLanes() {
        for (int done = 0; done < LANES; done += lanes.count()) {
            lanes.run();
        }
        return lanes;
    }

    @Benchmark
    public double[][] realProduct() {
        for (int i = 0; i < directions.length; i++) {
            RealRows.combine(curvatureRows, curvatureRows.length, gradientRows[i], directions[i]);
        }
        return directions;
    }

    @Benchmark
    public DMatrixRMaj realProductEjml() {
        return CommonOps_DDRM.mult(gradients, curvature, ejmlDirections);
    }

    @Benchmark
    public ComplexVector solve() {
        solver.factor(gram, 1, shift, true);
        result.set(gram.column(0));
        solver.solve(result);
        return result;
    }

    @Benchmark
    public ZMatrixRMaj solveEjml() {
        ejmlScratch.setTo(ejmlGram);
        ejmlSolver.setA(ejmlScratch);
        ejmlSolver.solve(ejmlRight, ejmlResult);
        return ejmlResult;
    }
}
