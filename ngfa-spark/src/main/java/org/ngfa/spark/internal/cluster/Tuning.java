package org.ngfa.spark.internal.cluster;

import java.util.List;
import org.apache.spark.SparkConf;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.Spelling;
import scala.Tuple2;

/**
 * How work is cut up. The first two decide the order of sums, and so the last digits; the next two change no number.
 *
 * @param pieceBytes the stretch of a file that one task reads
 * @param shardCells the most entries that one task multiplies; 0 to choose by the size of the data
 * @param directBytes up to this size a pass's sums are added on the driver, which saves a stage
 * @param batchBytes the most sums that the driver takes in at a time
 * @param driverEntries the most entries that the driver analyses itself
 */
public record Tuning(long pieceBytes, long shardCells, long directBytes, long batchBytes, long driverEntries) {
    /** Larger data stay on the executors even if the driver has room, and are then not screened. */
    public static final long MOST_SCREENED = 50_000_000;

    /** The data as fetched, as a view, screened and tiled, and room for the collector. */
    private static final int BYTES_PER_ENTRY = 40;

    private static final String PREFIX = "spark.ngfa.";
    private static final long MEGABYTE = 1 << 20;
    private static final List<String> KEYS =
            List.of("pieceBytes", "shardCells", "directBytes", "batchBytes", "driverEntries");

    /** What {@code spark.ngfa.*} says, and the defaults for the rest. */
    public static Tuning of(SparkConf conf) {
        for (Tuple2<String, String> given : conf.getAllWithPrefix(PREFIX)) {
            if (!KEYS.contains(given._1())) {
                throw new InputException(
                        "There is no setting '" + PREFIX + given._1() + "'. " + Spelling.suggest(given._1(), KEYS));
            }
        }
        long batch = Math.min(512 * MEGABYTE, Runtime.getRuntime().maxMemory() / 16);
        return new Tuning(
                number(conf, "pieceBytes", 64 * MEGABYTE),
                number(conf, "shardCells", 0),
                number(conf, "directBytes", Math.min(32 * MEGABYTE, batch)),
                number(conf, "batchBytes", batch),
                conf.get(PREFIX + "driverEntries", "").strip().equals("0")
                        ? 0
                        : number(conf, "driverEntries", heapEntries()));
    }

    /** What the user must do for the driver to take so many entries. */
    public String moreRoom(long entries) {
        // The heap that Java reports is up to an eighth less than what was asked for.
        long gigabytes = entries * BYTES_PER_ENTRY * 8 / 7 / (1024 * MEGABYTE) + 1;
        return driverEntries == heapEntries()
                ? "Give spark-submit --driver-memory " + gigabytes + "g"
                : "Raise " + PREFIX + "driverEntries";
    }

    private static long heapEntries() {
        return Runtime.getRuntime().maxMemory() / BYTES_PER_ENTRY;
    }

    private static long number(SparkConf conf, String key, long otherwise) {
        if (!conf.contains(PREFIX + key)) {
            return otherwise;
        }
        String text = conf.get(PREFIX + key).strip();
        if (!text.matches("[1-9][0-9]{0,14}")) {
            throw new InputException(PREFIX + key + " takes a whole number from 1 up, not '" + text + "'.");
        }
        return Long.parseLong(text);
    }
}
