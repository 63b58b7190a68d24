package org.ngfa.spark.internal.cluster;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Adds terms in the order of their ranks, whichever task ends first. Both ways give the same bits, so neither the
 * choice between them nor a repeated task changes a result.
 */
@SuppressWarnings("serial") // Spark ships its lambdas, which call members that are not public.
public final class OrderedSums {
    private OrderedSums() {}

    /** Adds the second value to the first, and returns the first. */
    @FunctionalInterface
    public interface Addition<V> extends Serializable {
        V add(V sum, V term);
    }

    /** The sums by place, from terms that are all sent to the driver. */
    public static <V extends Serializable> Map<Integer, V> onDriver(JavaRDD<SumTerm<V>> terms, Addition<V> addition) {
        Map<Integer, V> sums = new HashMap<>();
        terms.collect().stream()
                .sorted(Comparator.comparingInt(SumTerm::rank))
                .forEachOrdered(term -> sums.merge(term.place(), term.value(), addition::add));
        return sums;
    }

    /** The sums by place, added by this many tasks, so that the driver receives each sum once. */
    public static <V extends Serializable> Map<Integer, V> onCluster(
            JavaRDD<SumTerm<V>> terms, Addition<V> addition, int tasks) {
        JavaPairRDD<Long, V> sorted = terms.mapToPair(
                        term -> new Tuple2<>((long) term.place() << Integer.SIZE | term.rank(), term.value()))
                .repartitionAndSortWithinPartitions(new ByPlace(tasks));
        Map<Integer, V> sums = new HashMap<>();
        sorted.mapPartitions(inOrder -> add(inOrder, addition))
                .collect()
                .forEach(sum -> sums.put(sum.place(), sum.value()));
        // Left to the garbage collector, the files of hundreds of passes would fill the executors' disks.
        sorted.rdd().cleanShuffleDependencies(false);
        return sums;
    }

    private static <V extends Serializable> Iterator<SumTerm<V>> add(
            Iterator<Tuple2<Long, V>> inOrder, Addition<V> addition) {
        Map<Integer, V> sums = new HashMap<>();
        inOrder.forEachRemaining(term -> sums.merge(place(term._1()), term._2(), addition::add));
        return sums.entrySet().stream()
                .map(sum -> new SumTerm<>(sum.getKey(), 0, sum.getValue()))
                .iterator();
    }

    private static int place(long key) {
        return (int) (key >> Integer.SIZE);
    }

    private static final class ByPlace extends Partitioner {
        private static final long serialVersionUID = 1L;

        /** Spreads places that are evenly spaced, as those of a batch are. */
        private static final int GOLDEN_RATIO = 0x9E3779B9;

        private final int tasks;

        ByPlace(int tasks) {
            this.tasks = tasks;
        }

        @Override
        public int numPartitions() {
            return tasks;
        }

        @Override
        public int getPartition(Object key) {
            return (int) ((Integer.toUnsignedLong(place((Long) key) * GOLDEN_RATIO) * tasks) >>> Integer.SIZE);
        }
    }
}
